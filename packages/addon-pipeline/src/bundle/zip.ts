import { isUtf8 } from "node:buffer";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { crc32, inflateRawSync } from "node:zlib";
import { UserError } from "@kumquat/core";
import type { Entry } from "yauzl";
import { startTally, type ReadBundleOptions } from "./limits.js";
import { checkName } from "./names.js";

export type NamedBytes = readonly [name: string, bytes: Uint8Array];

const UTF8_NAME = 0x800;
const [STORED, DEFLATED] = [0, 8];
const isLink = (entry: Entry) => ((entry.externalFileAttributes >>> 16) & 0o170000) === 0o120000;

/** The same bytes as a Buffer, with no copy. */
export const asBuffer = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** In one call, as a stream for each of many small files takes several times as long. */
function unpack(name: string, entry: Entry, packed: Uint8Array): Uint8Array {
  const { compressionMethod: method, uncompressedSize: size } = entry;
  if (method !== STORED && method !== DEFLATED) {
    throw new Error(`"${name}" is compressed by another method than Deflate`);
  }
  let content = packed;
  try {
    if (method === DEFLATED) content = inflateRawSync(packed, { maxOutputLength: size || 1 });
  } catch (error) {
    const tooLarge = (error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE";
    const cause = tooLarge ? "has too many bytes for the size that it declares" : "is damaged";
    throw new Error(`"${name}" ${cause}`, { cause: error });
  }
  if (content.length !== size) throw new Error(`"${name}" is not of the size that it declares`);
  if (crc32(content) !== entry.crc32) throw new Error(`the checksum of "${name}" is wrong`);
  return content;
}

export async function readZip(
  bytes: Uint8Array,
  options: ReadBundleOptions,
): Promise<NamedBytes[]> {
  const { default: yauzl } = await import("yauzl");
  const tally = startTally("The ZIP archive", options);
  function nameOf({ generalPurposeBitFlag, fileNameRaw, extraFields }: Entry): string {
    // Many archivers write UTF-8 without saying so.
    const flags = generalPurposeBitFlag | (isUtf8(fileNameRaw) ? UTF8_NAME : 0);
    return yauzl.getFileNameLowLevel(flags, fileNameRaw, extraFields, false).replace(/^\.\/+/, "");
  }

  try {
    const zip = await yauzl.fromBufferPromise(asBuffer(bytes), { decodeStrings: false });
    const entries: [string, Entry][] = [];
    for await (const entry of zip.eachEntry()) {
      const name = nameOf(entry);
      if (name === "" || name.endsWith("/")) continue;
      // An entry that grows past the size that it declares is refused when it is unpacked.
      tally.add(entry.uncompressedSize);
      if (entry.isEncrypted()) {
        throw new UserError(`"${name}" in the ZIP archive is encrypted. Unpack it yourself first.`);
      }
      if (isLink(entry)) tally.skip(name, "a link");
      else entries.push([checkName(name), entry]);
    }

    const files: NamedBytes[] = [];
    for (const [name, entry] of entries) {
      options.signal?.throwIfAborted();
      const { fileDataStart: start } = await zip.readLocalFileHeaderPromise(entry, {
        minimal: true,
      });
      files.push([name, unpack(name, entry, bytes.subarray(start, start + entry.compressedSize))]);
    }
    return files;
  } catch (error) {
    if (UserError.is(error) || options.signal?.aborted) throw error;
    const cause = (error as Error).message.replace(/\.$/, "");
    throw new UserError(`This is not a ZIP archive that can be read: ${cause}.`, { cause: error });
  }
}

/** Equal files give equal bytes, as every entry has the same date. */
export async function writeZip(files: Iterable<NamedBytes>): Promise<Uint8Array> {
  const { default: yazl } = await import("yazl");
  const zip = new yazl.ZipFile();
  const options = { mtime: new Date(1980, 0, 1), forceDosTimestamp: true };
  // One by one: `addBuffer` starts a compressor for every file at once, at 256 kB each.
  for (const [name, bytes] of files) {
    zip.addReadStreamLazy(name, { ...options, size: bytes.length }, (give) =>
      give(null, Readable.from(asBuffer(bytes))),
    );
  }
  zip.end();
  return buffer(zip.outputStream);
}
