import * as XLSX from "@e965/xlsx";
import * as codePages from "@e965/xlsx/dist/cpexcel.full.mjs";
import { UserError } from "@kumquat/core";
import { guarded } from "../guard.js";
import { checkBytes, LIMITS } from "../limits.js";
import { asBuffer, startsWith } from "../source.js";

XLSX.set_cptable(codePages);

/** Stands as the last author of what we write. A spreadsheet that saves the file replaces it. */
export const AUTHOR = "Kumquat";

const WHAT = "an Excel workbook";

/** The library trusts the sizes in a zip, so it gets one that was unpacked and checked here. */
async function repack(bytes: Uint8Array, signal?: AbortSignal): Promise<Buffer> {
  const { unzip } = await import("../zip.js");
  const parts = await unzip(
    bytes,
    LIMITS.documentBytes,
    (name) => !/\/(media|embeddings)\//.test(name),
    signal,
  );
  if (!parts.some(({ name }) => /workbook\d*\.(xml|bin)$/i.test(name))) {
    throw new UserError(
      `It is a zip archive, but not ${WHAT}. Unpack it, or save it as .xlsx or .csv.`,
    );
  }
  const archive = XLSX.CFB.utils.cfb_new();
  for (const part of parts)
    XLSX.CFB.utils.cfb_add(archive, part.name, part.bytes, { unsafe: true });
  return XLSX.CFB.write(archive, { fileType: "zip", type: "buffer" }) as Buffer;
}

/** Gives a function that parses the workbook, with the cells of one sheet or of none. */
export async function openWorkbook(
  bytes: Uint8Array,
  signal?: AbortSignal,
): Promise<(sheet?: string) => XLSX.WorkBook> {
  checkBytes(bytes.length, LIMITS.documentBytes);
  const isZip = startsWith(bytes, "PK");
  const content = isZip ? await repack(bytes, signal) : asBuffer(bytes);
  let whole: XLSX.WorkBook | undefined;
  const parse = (sheets: string[]) =>
    guarded(WHAT, content.length, () => {
      const isMarkup = /^\W*</.test(content.toString("latin1", 0, 100));
      if (!isZip && !isMarkup && content[0] !== 0xd0 && content[0] !== 0x09)
        throw new Error("unknown signature");
      try {
        const cells = { cellNF: true, cellText: false, cellHTML: false, sheetStubs: true };
        return XLSX.read(content, {
          type: "buffer",
          dense: true,
          nodim: true,
          raw: true,
          UTC: true,
          sheets,
          ...cells,
        });
      } catch (error) {
        if (!/password|encrypt/i.test(String(error))) throw error;
        throw new UserError("It is protected by a password. Save a copy without one.");
      }
    });
  // Only the zipped formats can be read a sheet at a time.
  return (sheet) => (isZip ? parse(sheet === undefined ? [] : [sheet]) : (whole ??= parse([])));
}
