import { UserError } from "@kumquat/core";
import { quotedNames } from "@kumquat/table";
import type { Bundle } from "./bundle.js";

/** The chosen file or, with no choice, the only one that could be meant. It never picks among several. */
export function chooseFile(
  bundle: Bundle,
  chosen: string,
  isLikely: (name: string) => boolean,
): string {
  if (chosen !== "") return chosen.normalize("NFC");
  const fitting = bundle.names.filter(isLikely);
  const candidates = fitting.length > 0 ? fitting : bundle.names;
  if (candidates.length === 1) return candidates[0];
  if (candidates.length === 0) throw new UserError("The bundle is empty.");
  throw new UserError(`Choose which file to read: ${quotedNames(candidates)}.`);
}
