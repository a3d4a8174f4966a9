import { lookup } from "mrmime";
import { nameProblem } from "../bundle/names.js";
import type { Reply } from "./request.js";

/** The types that tell more about the content than an address such as `export.php` does. */
const EXTENSIONS: Record<string, string> = {
  "text/csv": "csv",
  "text/tab-separated-values": "tsv",
  "text/html": "html",
  "text/turtle": "ttl",
  "application/rdf+xml": "rdf",
  "application/zip": "zip",
  "application/x-zip-compressed": "zip",
  "application/vnd.apache.parquet": "parquet",
  "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet": "xlsx",
};

/** Data formats whose files keep their name, whatever type a server gives them. */
const DATA = /\.(tab|tsv|jsonl|ndjson|xlsx?|ods|parquet|arrow|feather)$/i;

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function suggestedBy(disposition: string): string | undefined {
  const encoded = /\bfilename\*=utf-8'[^']*'([^;\s]+)/i.exec(disposition)?.[1];
  const [, quoted, bare] = /\bfilename=(?:"([^"]*)"|([^;\s]+))/i.exec(disposition) ?? [];
  return encoded ? decode(encoded) : Buffer.from(quoted ?? bare ?? "", "latin1").toString();
}

export const mediaTypeOf = (headers: Headers): string =>
  (headers.get("content-type") ?? "").split(";")[0].trim().toLowerCase();

/** A name for a reply: the server's, or the end of the address, with an extension for its type. */
export function fileNameOf({ url, headers }: Pick<Reply, "url" | "headers">): string {
  const candidates = [suggestedBy(headers.get("content-disposition") ?? ""), decode(url.pathname)];
  const lastParts = candidates.map((path) => path?.split(/[/\\]/).at(-1) ?? "");
  const name = lastParts.find((part) => !nameProblem(part)) ?? "result";
  const type = mediaTypeOf(headers);
  const extension = EXTENSIONS[type] ?? /[/+](json|xml)$/.exec(type)?.[1];
  const telling = name.includes(".") && (lookup(name) !== undefined || DATA.test(name));
  return extension && !telling ? `${name}.${extension}` : name;
}
