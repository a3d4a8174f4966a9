import { isUtf8 } from "node:buffer";
import { lookup } from "mrmime";
import type { Bundle } from "../bundle/bundle.js";
import { formatSize } from "../bundle/sizes.js";
import { linkTo } from "../bundle/link.js";

export interface SiteFile {
  readonly type: string;
  readonly body: Uint8Array;
}

/** What browsers show or use as it is. They would offer to download any other text. */
const USABLE = /^(text\/(html|css|javascript|xml)|application\/(json|xml|xhtml\+xml))$|^image\//;

function typeOf(name: string, bytes: Uint8Array): string {
  const type = /\.xslt?$/i.test(name) ? "application/xml" : (lookup(name) ?? "");
  // Without a charset, the browser goes by the encoding that the file declares.
  if (!isUtf8(bytes) || bytes.includes(0)) {
    return /^text\/(csv|tab)/.test(type) ? "text/plain" : type || "application/octet-stream";
  }
  if (/^(application\/(pdf|wasm)|audio|video|font)/.test(type)) return type;
  return `${USABLE.test(type) ? type : "text/plain"}; charset=utf-8`;
}

const escape = (text: string) => text.replace(/[&<>"']/g, (c) => `&#${c.charCodeAt(0)};`);

function listing(bundle: Bundle, folder: string): SiteFile {
  const rows = bundle.names
    .filter((name) => name.startsWith(folder))
    .map((name) => {
      const inner = name.slice(folder.length);
      const link = `<a href="./${escape(linkTo(inner))}">${escape(inner)}</a>`;
      return `<li>${link} (${formatSize(bundle.size(name))})</li>`;
    });
  const page = `<!doctype html><html lang="en"><title>Files</title>
<body style="font: 14px/1.7 system-ui, sans-serif; margin: 16px">
${rows.length > 0 ? `<ul>${rows.join("\n")}</ul>` : "<p>The bundle is empty.</p>"}</body></html>`;
  return { type: "text/html; charset=utf-8", body: new TextEncoder().encode(page) };
}

/** What a web server would send for this path. A folder gives its index page, or a list. */
export function serve(bundle: Bundle, path: string): SiteFile | undefined {
  const wanted = path.replace(/^\//, "").normalize("NFC");
  const isFolder = wanted === "" || wanted.endsWith("/");
  const name = isFolder ? `${wanted}index.html` : wanted;
  if (bundle.has(name)) {
    const body = bundle.bytes(name);
    return { type: typeOf(name, body), body };
  }
  const exists = wanted === "" || bundle.names.some((each) => each.startsWith(wanted));
  return isFolder && exists ? listing(bundle, wanted) : undefined;
}

/** The page to start on when none is chosen. The empty name stands for the list of files. */
export function startPage({ names }: Bundle): string {
  if (names.includes("index.html")) return "index.html";
  const pages = names.filter((name) => /\.x?html?$/i.test(name));
  return [pages, names].find((candidates) => candidates.length === 1)?.[0] ?? "";
}
