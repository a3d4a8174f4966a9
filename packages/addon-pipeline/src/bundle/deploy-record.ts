import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { UserError, writeFileAtomic, z } from "@kumquat/core";
import { nameProblem } from "./names.js";

/** Kept in a deployed folder, so that the next deploy knows its own files from anyone else's. */
export const RECORD_NAME = ".kumquat-deploy.json";

/** A file that a deploy wrote. While one is under way, a name can have two: the old and the new. */
export interface Written {
  readonly name: string;
  readonly sha256: string;
}

const schema = z.object({
  files: z.array(
    z.object({ name: z.string().refine((name) => !nameProblem(name)), sha256: z.string() }),
  ),
});

export const hashOf = (bytes: Uint8Array): string =>
  createHash("sha256").update(bytes).digest("hex");

export async function readRecord(folder: string): Promise<Written[]> {
  const path = join(folder, RECORD_NAME);
  const text = await readFile(path, "utf8");
  try {
    return schema.parse(JSON.parse(text)).files;
  } catch {
    throw new UserError(`${path} is damaged. Remove it, or choose another folder.`);
  }
}

export async function writeRecord(folder: string, files: readonly Written[]): Promise<void> {
  await writeFileAtomic(join(folder, RECORD_NAME), `${JSON.stringify({ files }, null, 2)}\n`);
}
