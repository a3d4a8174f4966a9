import { promisify } from "node:util";
import { crc32 } from "node:zlib";
import { UserError } from "@kumquat/core";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { bombError, unpackedLimit } from "./limits.js";
import type { DataFile } from "./options.js";
import { asBuffer, gather } from "./source.js";

function entriesOf(zip: ZipFile): Promise<Entry[]> {
  const entries: Entry[] = [];
  return new Promise((resolve, reject) => {
    zip.on("entry", (entry: Entry) => entries.push(entry));
    zip.on("end", () => resolve(entries)).on("error", reject);
  });
}

/** Unpacks the wanted files into memory. Sizes are checked before, and held to while unpacking. */
export async function unzip(
  packed: Uint8Array,
  mostBytes: number,
  isWanted: (name: string) => boolean,
  signal?: AbortSignal,
): Promise<DataFile[]> {
  const limit = unpackedLimit(packed.length, mostBytes);
  try {
    const zip = await promisify<Buffer, ZipFile>(yauzl.fromBuffer)(asBuffer(packed));
    const entries = (await entriesOf(zip)).filter(
      ({ fileName }) => !fileName.endsWith("/") && isWanted(fileName),
    );
    if (entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0) > limit)
      throw bombError(limit);
    if (entries.some((entry) => entry.isEncrypted())) {
      throw new UserError("It is protected by a password. Save a copy without one.");
    }
    const files: DataFile[] = [];
    for (const entry of entries) {
      const stream = await promisify(zip.openReadStream.bind(zip))(entry);
      const bytes = await gather(stream, entry.uncompressedSize, signal);
      if (!bytes || crc32(bytes) !== entry.crc32) throw new Error("The checksum is wrong.");
      files.push({ name: entry.fileName, bytes });
    }
    return files;
  } catch (error) {
    signal?.throwIfAborted();
    if (UserError.is(error)) throw error;
    throw new UserError("Its zip data is damaged or cut short. Download or export it again.", {
      cause: error,
    });
  }
}
