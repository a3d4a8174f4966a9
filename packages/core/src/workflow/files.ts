import { readFile, stat } from "node:fs/promises";
import { dirname, extname, resolve } from "node:path";
import type { Installation } from "../discovery/installation.js";
import type { ImportReport } from "../orange/import.js";
import type { Workflow } from "../scheme/records.js";
import { Scheme } from "../scheme/scheme.js";
import { fileError, writeFileAtomic } from "../system/files.js";
import { UserError } from "../widget/user-error.js";
import { formatWorkflow, parseWorkflow } from "./format.js";
import { rebaseChanges } from "./rebase.js";

const MOST_BYTES = 128 << 20;

/** A workflow that has been read from a file. */
export interface LoadedWorkflow {
  readonly scheme: Scheme;
  /** The folder that its relative paths start from. */
  readonly baseDir: string;
  /** For an `.ows` file: what came over and what did not. */
  readonly report?: ImportReport;
}

export const isOrangeFile = (path: string): boolean => extname(path).toLowerCase() === ".ows";

/** Honours a byte-order mark or an XML declaration, and refuses bytes that fit neither nor UTF-8. */
function decode(bytes: Buffer): string {
  const mark = { fffe: "utf-16le", feff: "utf-16be", "7b00": "utf-16le", "3c00": "utf-16le" };
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString("latin1", 0, 200))?.[1];
  const encoding = mark[bytes.toString("hex", 0, 2) as keyof typeof mark] ?? declared ?? "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new UserError(`It is not text in ${encoding.toUpperCase()}. Save it as UTF-8.`);
  }
}

/** A scheme in which Orange's placeholders have come to life, if their add-ons are now installed. */
export async function reviveWorkflow(
  workflow: Workflow,
  installation: Installation,
  places: { baseDir: string; dataDirs?: readonly string[] },
): Promise<Scheme> {
  const { registry } = installation;
  if (!workflow.nodes.some(({ orange, widget }) => orange && registry.resolve(widget))) {
    return new Scheme(registry, workflow);
  }
  return (await import("../orange/import.js")).adoptOrangeNodes(workflow, installation, places);
}

/** Reads a `.kq.json` or an `.ows` file. It runs nothing in it, and never changes it. */
export async function loadWorkflow(
  path: string,
  installation: Installation,
  options: { dataDirs?: readonly string[] } = {},
): Promise<LoadedWorkflow> {
  const baseDir = dirname(resolve(path));
  try {
    if ((await stat(path)).size > MOST_BYTES) throw new UserError("It is larger than 128 MB.");
    const text = decode(await readFile(path));
    const places = { baseDir, dataDirs: options.dataDirs ?? [] };
    if (!isOrangeFile(path)) {
      const { workflow } = parseWorkflow(text, installation.registry);
      return { scheme: await reviveWorkflow(workflow, installation, places), baseDir };
    }
    const { parseOrange } = await import("../orange/parse.js");
    const { adoptOrangeNodes, reportOn } = await import("../orange/import.js");
    const scheme = await adoptOrangeNodes(parseOrange(text), installation, places);
    return { scheme, baseDir, report: reportOn(scheme) };
  } catch (error) {
    if (error instanceof RangeError)
      throw new UserError(`Cannot open ${path}. It is nested too deeply.`);
    if (UserError.is(error)) throw new UserError(`Cannot open ${path}. ${error.message}`);
    throw fileError(error, "open", path);
  }
}

/**
 * Writes a `.kq.json` or an `.ows` file, in one step. Relative paths are rewritten to lead from the
 * file's folder to where they led from `baseDir`.
 */
export async function saveWorkflow(path: string, scheme: Scheme, baseDir?: string): Promise<void> {
  const folder = dirname(resolve(path));
  const moved = new Scheme(scheme.registry, scheme.workflow);
  moved.apply(...rebaseChanges(moved, baseDir ?? folder, folder));
  const format = isOrangeFile(path)
    ? (await import("../orange/export.js")).formatOrange
    : formatWorkflow;
  await writeFileAtomic(path, format(moved));
}
