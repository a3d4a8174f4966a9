import { linkTo } from "../../bundle/link.js";

/** Bundles are addressed by URL, so that libxslt resolves relative references between their files. */
const ROOT = "bundle://files/";

export const urlOf = (name: string): string => ROOT + linkTo(name);

/** The name of the file that a URL points at, or undefined if it points outside the bundle. */
export function nameAt(url: string): string | undefined {
  if (!url.startsWith(ROOT)) return undefined;
  const path = url.slice(ROOT.length).replace(/#.*/, "");
  try {
    return decodeURIComponent(path).normalize("NFC");
  } catch {
    return path;
  }
}

const MOST_BYTES = 100_000;

/** Collects what libxslt prints. Of a flood it keeps both ends, as the cause of a failure comes last. */
export class Diagnostics {
  private head = "";
  private tail = "";

  add(chunk: Uint8Array): void {
    const text = Buffer.from(chunk).toString("latin1");
    if (this.head.length < MOST_BYTES) this.head += text;
    else this.tail += text;
    if (this.tail.length > 2 * MOST_BYTES) this.tail = `\n…\n${this.tail.slice(-MOST_BYTES)}`;
  }

  /** Runs `work` and returns, beside its result, the lines that it printed. */
  during<T>(work: () => T): [result: T, lines: string[]] {
    const outer = { head: this.head, tail: this.tail };
    this.head = this.tail = "";
    const result = work();
    const lines = readable(Buffer.from(this.head + this.tail, "latin1").toString());
    Object.assign(this, outer);
    return [result, lines];
  }
}

/** One line for each diagnostic, without the excerpts and the dumps of libxslt's state. */
function readable(text: string): string[] {
  return text
    .replace(/^.*\n[ \t]*\^\n/gm, "")
    .replace(/^You can adjust xsltMax[^]*/m, "")
    .replace(/^(error: fetchExternalEntity|Entity: line \d+: $).*\n/gm, "")
    .replace(/^(?:compilation|runtime) error: file (\S+) line (\d+) element \S+\n/gm, "$1:$2: ")
    .replace(/(bundle:\/\/files\/[^\s:]+)(?::(\d+):)?/g, (_all, url: string, line?: string) =>
      line ? `${nameAt(url)}, line ${line}:` : `${nameAt(url)}`,
    )
    .split("\n")
    .filter((line) => line.trim() !== "");
}

/** libxslt goes on after these, with part of the input or of the stylesheet left out. */
export const losesContent = (line: string): boolean =>
  /: parser error : |^xsltApplySequenceConstructor: .* was not compiled/.test(line);

/** Lines as part of a message. */
export function asSentences(lines: readonly string[]): string {
  const tidy = (line: string) => line.replace(/parser error : |xslt[A-Z]\w+ ?: /, "").slice(0, 300);
  return [...new Set(lines.map(tidy))].map((line) => line.replace(/[.\s]*$/, ".")).join(" ");
}
