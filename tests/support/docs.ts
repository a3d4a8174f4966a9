import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./project.js";

/** The code blocks of a page, by file name: the one after the block's language, or else a number. */
export function codeOf(page: string): Record<string, string> {
  const text = readFileSync(join(ROOT, page), "utf8");
  const blocks = [...text.matchAll(/^```(tsx?|js)(?: (\S+))?\n([^]*?)^```$/gm)];
  return Object.fromEntries(
    blocks.map(([, language, name, code], index) => [
      name ?? `block-${index + 1}.${language}`,
      code,
    ]),
  );
}
