import { posix } from "node:path";
import { UserError } from "@kumquat/core";
import { Bundle } from "../bundle/bundle.js";
import { foldersOf } from "../bundle/names.js";

export const RULES = ["rename", "first", "last", "error"] as const;

export interface Part {
  /** The node or the path that it came from. */
  readonly from: string;
  readonly bundle: Bundle;
}

/** A file of the merged bundle, as the window lists it. */
export interface Listed {
  readonly name: string;
  readonly size: number;
  readonly from: string;
}

/** `clashes` are the names that came more than once. */
export function merge(parts: readonly Part[], rule: (typeof RULES)[number]) {
  const files = new Map<string, { bytes: Uint8Array; from: string }>();
  const clashes = new Set<string>();
  // A new name must not take one that a later part brings.
  const taken = new Set(
    parts.flatMap(({ bundle }) => bundle.names.flatMap((n) => [n, ...foldersOf(n)])),
  );
  function freeName(name: string): string {
    const extension = posix.extname(name);
    const stem = name.slice(0, name.length - extension.length);
    let count = 2;
    while (taken.has(`${stem} (${count})${extension}`)) count++;
    taken.add(`${stem} (${count})${extension}`);
    return `${stem} (${count})${extension}`;
  }

  for (const { from, bundle } of parts) {
    for (const [name, bytes] of bundle.toParts()) {
      const earlier = files.get(name);
      if (earlier) clashes.add(name);
      if (earlier && rule === "error") {
        throw new UserError(
          `Both ${earlier.from} and ${from} have "${name}". Rename one, or choose another rule.`,
        );
      }
      if (!earlier || rule === "last") files.set(name, { bytes, from });
      else if (rule === "rename") files.set(freeName(name), { bytes, from });
    }
  }
  const listed = [...files].map(([name, { bytes, from }]) => ({ name, size: bytes.length, from }));
  const bundle = Bundle.fromParts([...files].map(([name, { bytes }]) => [name, bytes]));
  return { bundle, listed, clashes: [...clashes] };
}
