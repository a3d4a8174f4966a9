import { UserError } from "@kumquat/core";

/**
 * Text in the encoding that `xsl:output` names, which this build of libxslt cannot be asked to do.
 * A character that the encoding lacks becomes a reference such as `&#8364;`, and is `lacking`.
 */
export async function encodeResult(utf8: Buffer, encoding: string) {
  const lacking: string[] = [];
  if (/^utf-?8$/i.test(encoding)) return { bytes: utf8, lacking };
  const { default: iconv } = await import("iconv-lite");
  const unknown = new UserError(`The output encoding "${encoding}" is not known. Try UTF-8.`);
  if (!iconv.encodingExists(encoding)) throw unknown;

  const written = new Map<string, string>();
  const text = utf8.toString().replace(/\P{ASCII}/gu, (character) => {
    if (!written.has(character)) {
      const fits = iconv.decode(iconv.encode(character, encoding), encoding) === character;
      if (!fits) lacking.push(character);
      written.set(character, fits ? character : `&#${character.codePointAt(0)};`);
    }
    return written.get(character) as string;
  });
  return { bytes: iconv.encode(text, encoding), lacking };
}
