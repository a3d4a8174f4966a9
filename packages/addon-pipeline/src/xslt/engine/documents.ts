import { UserError } from "@kumquat/core";
import { asBuffer } from "../../bundle/zip.js";
import { asSentences, Diagnostics, losesContent, nameAt, urlOf } from "./diagnostics.js";
import type { Machine } from "./machine.js";

/** libxml2's parser options. HUGE allows long texts, and leaves the guard on entity expansion on. */
const [NOENT, DTDATTR, NOCDATA, HUGE, BIG_LINES] = [2, 8, 1 << 14, 1 << 19, 1 << 22];
const WITHOUT_DTD = NOENT | NOCDATA | HUGE | BIG_LINES;

/** libxml2 looks here before it opens any path. */
const SYSTEM_CATALOG = "/usr/local/etc/xml/catalog";
const NOTHING = new Uint8Array();

/** Decides what libxslt may read: the files that it is given, and no external entity or DTD. */
export class Documents {
  readonly warnings = new Set<string>();
  /** While we parse a file ourselves: what it has asked for. */
  private requests?: string[];
  /** The DTD that libxslt will ask for next, on parsing the file that it has just been given. */
  private comingDtd?: string;

  constructor(
    private readonly machine: Machine,
    private readonly diagnostics: Diagnostics,
    private readonly find: (name: string) => Uint8Array | undefined,
  ) {}

  /** Parses a file, or throws a `UserError` that says what is wrong with it. */
  parse(name: string, bytes: Uint8Array): { document: number; dtd: string | undefined } {
    const { document, lines, requests } = this.attempt(name, bytes, WITHOUT_DTD | DTDATTR);
    // Whatever it asks for when its DTD is not wanted is an entity.
    const [entity] = requests.length > 0 ? this.attempt(name, bytes, WITHOUT_DTD).requests : [];
    if (entity !== undefined) {
      throw new UserError(
        `"${name}" uses the external entity ${nameAt(entity) ?? entity}, and those are never ` +
          `expanded. Put its text in the file, or read it with document().`,
      );
    }
    const [dtd] = requests;
    const unread = dtd && `The external DTD of "${name}" is not read.`;
    const error = lines.find(losesContent) ?? lines[0] ?? "It is empty";
    if (/amplification|entity reference loop/i.test(error)) {
      throw new UserError(`"${name}" is refused: its entities would expand without bound.`);
    }
    const depth = /Excessive depth in document: (\d+)/.exec(error)?.[1];
    if (depth) throw new UserError(`"${name}" is refused: it nests more than ${depth} elements.`);
    if (document === 0 || lines.some(losesContent)) {
      const cause = asSentences([
        error.replace(`${name}, line`, "Line"),
        ...(unread ? [unread] : []),
      ]);
      throw new UserError(`"${name}" is not well-formed XML. ${cause}`);
    }
    if (unread) this.warnings.add(`${unread} Default attributes that it declares are absent.`);
    const remarks = lines.filter((line) => !line.includes("I/O warning"));
    if (remarks.length > 0) this.warnings.add(asSentences(remarks.slice(0, 2)));
    return { document, dtd };
  }

  /** Answers libxslt's request for a URL. */
  load(url: string): Uint8Array | undefined {
    if (url === SYSTEM_CATALOG) return undefined;
    if (this.requests) {
      this.requests.push(url);
      return NOTHING;
    }
    const { comingDtd } = this;
    this.comingDtd = undefined;
    if (url === comingDtd) return NOTHING;

    const name = nameAt(url);
    if (name === undefined) {
      throw new UserError(
        `The stylesheet asks for ${url}, which is outside the bundle. ` +
          `Add that file to the bundle, and refer to it by a relative name.`,
      );
    }
    const bytes = this.find(name);
    if (!bytes) {
      this.warnings.add(`The stylesheet asks for "${name}", which is not in the bundle.`);
      return undefined;
    }
    // libxslt would expand this file's external entities, so make sure that it has none.
    const { document, dtd } = this.parse(name, bytes);
    const { c, capture, put } = this.machine;
    // Entities are expanded beforehand, as libxml2 would count their text twice in string(/).
    const expanded = asBuffer(bytes).includes("<!ENTITY")
      ? capture((buffer) => c.xmlNodeDumpOutput(buffer, document, document, 0, 0, put("UTF-8")))
      : bytes;
    c.xmlFreeDoc(document);
    this.comingDtd = dtd;
    return expanded;
  }

  private attempt(name: string, bytes: Uint8Array, options: number) {
    const { c, put } = this.machine;
    const requests: string[] = (this.requests = []);
    const content = put(bytes);
    const [document, lines] = this.diagnostics.during(() =>
      c.xmlReadMemory(content, bytes.length, put(urlOf(name)), 0, options),
    );
    c.free(content);
    this.requests = undefined;
    return { document, lines, requests };
  }
}
