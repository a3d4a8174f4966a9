import { UserError } from "@kumquat/core";

export type Method = "xml" | "html" | "text";

const NOT_ASCII = /\P{ASCII}/gu;

/** The stretches of a result in which a reference such as `&#8364;` would be read as it stands. */
const LITERAL: Record<Method, RegExp> = {
  text: /[^]+/g,
  xml: /<!\[CDATA\[[^]*?\]\]>|<!--[^]*?-->|<\?[^]*?\?>|<[^\s>]+/g,
  html: /<(script|style)[\s>][^]*?<\/\1>|<!--[^]*?-->|<[^\s>]+/gi,
};

/**
 * Text in the encoding that `xsl:output` names, which this build of libxslt cannot be asked to do.
 * A character that the encoding lacks becomes a reference, or an error where none can stand.
 */
export async function encodeResult(utf8: Buffer, encoding: string, method: Method) {
  if (/^utf-?8$/i.test(encoding)) return utf8;
  const { default: iconv } = await import("iconv-lite");
  const unknown = new UserError(`The output encoding "${encoding}" is not known. Try UTF-8.`);
  if (!iconv.encodingExists(encoding)) throw unknown;

  const text = utf8.toString();
  const fits = (character: string) =>
    iconv.decode(iconv.encode(character, encoding), encoding) === character;
  const lacking = new Set([...new Set(text.match(NOT_ASCII))].filter((each) => !fits(each)));
  if (lacking.size === 0) return iconv.encode(text, encoding);

  const mend = (part: string, change: (character: string) => string) =>
    part.replace(NOT_ASCII, (character) =>
      lacking.has(character) ? change(character) : character,
    );
  const reference = (character: string) => `&#${character.codePointAt(0)};`;
  const checked = text.replace(LITERAL[method], (part) =>
    mend(part, (character) => {
      if (method === "xml" && part.startsWith("<![CDATA[")) return `]]>${character}<![CDATA[`;
      throw new UserError(`The output encoding ${encoding} has no "${character}". Try UTF-8.`);
    }),
  );
  return iconv.encode(mend(checked, reference), encoding);
}
