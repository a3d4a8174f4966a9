import { createReadStream } from "node:fs";
import { open, stat } from "node:fs/promises";
import { createGunzip } from "node:zlib";
import { UserError } from "@kumquat/core";
import { bombError, checkBytes, LIMITS, megabytes, unpackedLimit } from "./limits.js";
import { listed, quoted, type Notes } from "./notes.js";
import type { DataFile } from "./options.js";

export const asBuffer = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** Do the bytes begin with these, given as Latin-1? */
export const startsWith = (bytes: Uint8Array, magic: string): boolean =>
  asBuffer(bytes).toString("latin1", 0, magic.length) === magic;

/** Gathers a stream, or gives undefined as soon as it passes the limit. */
export async function gather(
  stream: AsyncIterable<Buffer>,
  limit: number,
  signal?: AbortSignal,
): Promise<Buffer | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    signal?.throwIfAborted();
    if ((size += chunk.length) > limit) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Node's own `readFile` goes back to the event loop after every half megabyte. */
async function readWhole(path: string, size: number, signal?: AbortSignal): Promise<Buffer> {
  const bytes = Buffer.allocUnsafeSlow(size);
  const handle = await open(path);
  async function readRange(start: number, end: number): Promise<void> {
    for (let at = start; at < end;) {
      signal?.throwIfAborted();
      const { bytesRead } = await handle.read(bytes, at, Math.min(end - at, 1 << 24), at);
      if (bytesRead === 0)
        throw new UserError("It changed while it was being read. Read it again.");
      at += bytesRead;
    }
  }
  try {
    // Much of the time goes to the system's mapping of new memory, which two threads can share.
    const middle = size > 1 << 22 ? size >>> 1 : size;
    await Promise.all([readRange(0, middle), readRange(middle, size)]);
    return bytes;
  } finally {
    await handle.close();
  }
}

export async function loadFile(path: string, signal?: AbortSignal): Promise<DataFile> {
  const stats = await stat(path);
  checkBytes(stats.size, LIMITS.fileBytes);
  if (stats.isFile() && stats.size > 0)
    return { name: path, bytes: await readWhole(path, stats.size, signal) };
  // A pipe does not tell its size.
  const bytes = await gather(createReadStream(path), LIMITS.fileBytes, signal);
  if (bytes) return { name: path, bytes };
  throw new UserError(`It has more than ${megabytes(LIMITS.fileBytes)}, which is the limit.`);
}

async function gunzip(packed: Uint8Array, signal?: AbortSignal): Promise<Uint8Array> {
  const limit = unpackedLimit(packed.length);
  const stream = createGunzip({ chunkSize: 1 << 20 }).end(packed);
  const bytes = await gather(stream, limit, signal).catch((error: NodeJS.ErrnoException) => {
    signal?.throwIfAborted();
    const fault = error.code === "Z_BUF_ERROR" ? "cut short" : "damaged";
    throw new UserError(`Its gzip data is ${fault}. Download or export it again.`, {
      cause: error,
    });
  });
  if (bytes) return bytes;
  throw bombError(limit);
}

/** Takes a file out of its gzip or zip wrapping. A workbook, which is a zip too, stays as it is. */
export async function unwrap(
  file: DataFile,
  notes: Notes,
  signal?: AbortSignal,
): Promise<DataFile> {
  const name = file.name.replace(/\.gz$/i, "");
  const bytes = startsWith(file.bytes, "\x1f\x8b") ? await gunzip(file.bytes, signal) : file.bytes;
  if (!/\.zip$/i.test(name) || !startsWith(bytes, "PK")) return { name, bytes };
  const { unzip } = await import("./zip.js");
  const isData = (path: string) => !/(^|\/)(\.|__MACOSX|readme|licen[cs]e)/i.test(path);
  const files = await unzip(bytes, LIMITS.fileBytes, isData, signal);
  if (files.length !== 1) {
    const content = files.length > 0 ? listed(files.map((each) => each.name)) : "no file";
    throw new UserError(`The archive holds ${content}. Unpack it and choose one file.`);
  }
  notes.info(`Read ${quoted(files[0].name)} from the archive.`);
  return files[0];
}
