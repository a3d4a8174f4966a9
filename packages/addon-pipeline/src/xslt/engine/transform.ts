import { UserError } from "@kumquat/core";
import type { Bundle } from "../../bundle/bundle.js";
import { withinSeconds } from "../../limits/time.js";
import { asSentences, Diagnostics, losesContent } from "./diagnostics.js";
import { Documents } from "./documents.js";
import { encodeResult, type Method } from "./encode.js";
import { OutOfMemory, startMachine, type Machine } from "./machine.js";
import { mendRounding } from "./rounding.js";

export interface Transformation {
  readonly bundle: Bundle;
  /** The name of the file to transform. */
  readonly source: string;
  /** Its name decides where its relative references start from. */
  readonly stylesheet: { readonly name: string; readonly bytes: Uint8Array };
  readonly parameters: Readonly<Record<string, string>>;
  /** 0 for no limit. */
  readonly seconds: number;
}

export interface Transformed {
  readonly bytes: Uint8Array;
  /** The start of the result, to show. */
  readonly start: string;
  readonly method: Method;
  /** What `exsl:document` wrote, by the path that it gave. */
  readonly extras: ReadonlyMap<string, Uint8Array>;
  /** What `xsl:message` said. */
  readonly messages: readonly string[];
  readonly warnings: readonly string[];
}

/** Where `type` and `encoding` are in libxml2's public `xmlDoc`, and the type of an HTML result. */
const [TYPE_AT, ENCODING_AT, HTML_DOCUMENT] = [4, 60, 13];
const MOST_SHOWN = 20_000;
const SORTS_BY_LANGUAGE = /<[\w.-]+:sort\s[^>]*\b(lang|case-order)\s*=/;

/** Text as an XPath expression. XPath has no escapes, so apostrophes are spliced in. */
const literal = (text: string) => `concat('${text.split("'").join(`', "'", '`)}', '')`;

function apply(machine: Machine, documents: Documents, log: Diagnostics, job: Transformation) {
  const { c, put, putPointers } = machine;
  const failure = (what: string, lines: readonly string[]) =>
    new UserError(`${what} ${asSentences([...lines, ...documents.warnings])}`.trim());

  const sheet = documents.parse(job.stylesheet.name, job.stylesheet.bytes).document;
  const [stylesheet, remarks] = log.during(() => c.xsltParseStylesheetDoc(sheet));
  if (stylesheet === 0) throw failure("The stylesheet has an error.", remarks.slice(0, 4));
  const source = documents.parse(job.source, job.bundle.bytes(job.source)).document;
  const pairs = Object.entries(job.parameters).flatMap(([name, text]) => [name, literal(text)]);
  const parameters = putPointers(pairs.map(put));
  const [result, messages] = log.during(() =>
    c.xsltApplyStylesheet(stylesheet, source, parameters),
  );
  if (result === 0) throw failure("The transformation failed.", messages.slice(-4));
  const lost = messages.find(losesContent);
  if (lost)
    throw failure("Part of the stylesheet is not XSLT 1.0.", [...remarks.slice(0, 2), lost]);
  if (remarks.length > 0) documents.warnings.add(asSentences(remarks.slice(0, 2)));

  const serialize = (document: number) =>
    machine.capture((buffer) => {
      const [written, problems] = log.during(() =>
        c.xsltSaveResultTo(buffer, document, stylesheet),
      );
      if (written < 0) throw failure("The result cannot be written. Check xsl:output.", problems);
    });
  const utf8 = serialize(result);
  // Only the text method writes an element as nothing but its text.
  const probe = serialize(documents.parse("probe", Buffer.from("<p>text</p>")).document);
  const markup = machine.wordAt(result + TYPE_AT) === HTML_DOCUMENT ? "html" : "xml";
  const method: Method = probe.toString() === "text" ? "text" : markup;
  const encoding = machine.wordAt(result + ENCODING_AT);
  return {
    utf8,
    encoding: encoding === 0 ? "UTF-8" : machine.textAt(encoding),
    method,
    messages,
  };
}

function explain(error: unknown): unknown {
  if (error instanceof OutOfMemory) {
    return new UserError("The transformation needs more than the 2 GB of memory that it may have.");
  }
  if (error instanceof RangeError && error.message.includes("call stack")) {
    return new UserError("The stylesheet's recursion goes too deep. Does a template never stop?");
  }
  if (!(error instanceof WebAssembly.RuntimeError)) return error;
  return new UserError(`The XSLT engine failed on this input: ${error.message}.`, { cause: error });
}

/** Applies an XSLT 1.0 stylesheet. It can read the bundle and nothing else, and writes nothing. */
export async function transform(job: Transformation): Promise<Transformed> {
  const { bundle, stylesheet } = job;
  const log = new Diagnostics();
  const created = new Map<string, Uint8Array[]>();
  const machine: Machine = await startMachine({
    load: (url) => documents.load(url),
    report: (chunk) => log.add(chunk),
    create(path) {
      const chunks: Uint8Array[] = [];
      created.set(path, chunks);
      return (chunk) => chunks.push(chunk);
    },
  });
  mendRounding(machine);
  const documents = new Documents(machine, log, (name) => {
    if (name === stylesheet.name) return stylesheet.bytes;
    return bundle.has(name) ? bundle.bytes(name) : undefined;
  });

  let applied: ReturnType<typeof apply>;
  try {
    const tooSlow = () =>
      new UserError(
        `The transformation was still running after ${job.seconds} s. If it needs longer, raise its time limit.`,
      );
    applied = withinSeconds(job.seconds, () => apply(machine, documents, log, job), tooSlow);
  } catch (error) {
    throw explain(error);
  } finally {
    machine.release();
  }
  const { utf8, encoding, method, messages } = applied;
  const bytes = await encodeResult(utf8, encoding, method);
  const start = utf8.toString("utf8", 0, MOST_SHOWN) + (utf8.length > MOST_SHOWN ? "\n…" : "");
  const warnings = [...documents.warnings];
  if (SORTS_BY_LANGUAGE.test(Buffer.from(stylesheet.bytes).toString("latin1"))) {
    warnings.push("Text is sorted by character code, whatever lang and case-order say.");
  }
  const extras = new Map([...created].map(([path, chunks]) => [path, Buffer.concat(chunks)]));
  return { bytes, start, method, extras, messages, warnings };
}
