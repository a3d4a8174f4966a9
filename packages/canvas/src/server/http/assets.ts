import { readFile, realpath } from "node:fs/promises";
import type { ServerResponse } from "node:http";
import { extname, join, sep } from "node:path";

/** Only these kinds of file are served from the app's folder and from add-ons. */
const TYPES: Record<string, string | undefined> = {
  ".js": "text/javascript",
  ".mjs": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".map": "application/json",
  ".md": "text/markdown; charset=utf-8",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".jpg": "image/jpeg",
  ".gif": "image/gif",
  ".webp": "image/webp",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

export function refuse(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { "content-type": "text/plain; charset=utf-8" }).end(`${text}\n`);
}

/** Sends a file from below a folder. Neither `..` nor a link leads out of it. */
export async function sendAsset(
  response: ServerResponse,
  folder: string | undefined,
  segments: readonly string[],
): Promise<void> {
  const type = TYPES[extname(segments.at(-1) ?? "").toLowerCase()];
  try {
    if (folder && type) {
      const [root, path] = [await realpath(folder), await realpath(join(folder, ...segments))];
      const body = path.startsWith(root + sep) && (await readFile(path));
      if (body) return void response.writeHead(200, { "content-type": type }).end(body);
    }
  } catch {
    // What cannot be read is not there.
  }
  refuse(response, 404, "There is no such file.");
}
