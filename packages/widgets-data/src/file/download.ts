import { posix } from "node:path";
import { UserError } from "@kumquat/core";
import type { DataFile } from "@kumquat/table";

const MOST_BYTES = 2e9;
const PATIENCE_SECONDS = 60;

export const isUrl = (path: string): boolean => /^\s*[a-z][a-z\d+.-]+:\/\//i.test(path);

/** The address of the data, given that of the page which Google, Dropbox or GitHub shows for it. */
export function dataAddress(given: string): string {
  const url = URL.parse(given.trim());
  if (!url) return given;
  const { hostname, pathname } = url;
  const sheet = /^\/spreadsheets\/d\/([\w-]{20,})(\/(edit|view|preview)?)?$/.exec(pathname);
  if (sheet && hostname === "docs.google.com") {
    const tab = /[#?&](gid=\d+)/.exec(url.href);
    return `${url.origin}/spreadsheets/d/${sheet[1]}/export?format=csv${tab ? `&${tab[1]}` : ""}`;
  }
  const stored = /^\/file\/d\/([\w-]+)/.exec(pathname);
  if (stored && hostname === "drive.google.com")
    return `${url.origin}/uc?export=download&id=${stored[1]}`;
  if (/^(www\.)?dropbox\.com$/.test(hostname)) url.searchParams.set("dl", "1");
  if (hostname === "github.com")
    url.pathname = pathname.replace(/^((?:\/[^/]+){2})\/blob\//, "$1/raw/");
  return url.href;
}

/** The name tells the format. The server's own name for the file comes first. */
function nameOf(response: Response, asked: URL): string {
  const header = response.headers.get("content-disposition") ?? "";
  const offered = /filename\*?=(?:[\w-]+'[^']*')?"?([^";]+)/i.exec(header)?.[1];
  const names = [offered ?? "", asked.pathname, new URL(response.url).pathname].map((path) =>
    posix.basename(path),
  );
  return names.find((name) => posix.extname(name)) ?? (names[1] || asked.hostname);
}

/** Fetches a file into memory. `progress` is called only if the server tells the size. */
export async function download(
  address: string,
  options: { signal: AbortSignal; progress(share: number): void },
): Promise<DataFile> {
  const url = URL.parse(address);
  const refusal = (reason: string, cause?: unknown) =>
    new UserError(`Cannot download ${url?.host ? url.host + url.pathname : address}: ${reason}.`, {
      cause,
    });
  if (!url || !/^https?:$/.test(url.protocol)) throw refusal("it is not an http or https address");
  if (url.username || url.password) throw refusal("a password does not belong in a workflow");
  const stop = new AbortController();
  const silence = setTimeout(
    () => stop.abort(refusal(`nothing came for ${PATIENCE_SECONDS} seconds`)),
    PATIENCE_SECONDS * 1000,
  );
  try {
    const response = await fetch(url, { signal: AbortSignal.any([options.signal, stop.signal]) });
    if (!response.ok)
      throw refusal(`the server answered ${response.status} ${response.statusText}`.trim());
    const total = Number(response.headers.get("content-length"));
    const tooLarge = refusal("it has more than 2,000 MB, which is the limit");
    if (total > MOST_BYTES) throw tooLarge;
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
      silence.refresh();
      if ((size += chunk.length) > MOST_BYTES) throw tooLarge;
      chunks.push(chunk);
      if (total > 0) options.progress(Math.min(1, size / total));
    }
    return { name: nameOf(response, url), bytes: Buffer.concat(chunks) };
  } catch (error) {
    options.signal.throwIfAborted();
    if (UserError.is(error)) throw error;
    const { message, code } = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
    throw refusal(message || code || "the connection failed", error);
  } finally {
    clearTimeout(silence);
    stop.abort();
  }
}
