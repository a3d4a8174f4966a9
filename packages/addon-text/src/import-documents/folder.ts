import { readdir, readFile, realpath, stat } from "node:fs/promises";
import { extname, join } from "node:path";
import { fileError, UserError } from "@kumquat/core";
import { decodeText } from "@kumquat/table";

const EXTENSIONS = new Set(["", ".txt", ".text", ".md", ".markdown", ".mdown", ".mkd"]);
const LEFT_BY_SYSTEMS = /^(\.|(thumbs\.db|desktop\.ini|__MACOSX)$)/i;
const AT_ONCE = 32;

/** Paths are relative to the folder, with forward slashes. */
export interface Imported {
  readonly documents: { path: string; text: string; encoding: string; doubt?: string }[];
  readonly skipped: { path: string; reason: string }[];
}

export interface FolderOptions {
  readonly encoding?: string;
  progress(share: number): void;
}

function reasonFor(error: unknown): string {
  const known = fileError(error, "read", "it");
  if (UserError.is(known)) return known.message;
  if (/TOO_L(ARGE|ONG)/.test((error as NodeJS.ErrnoException).code ?? ""))
    return "It is too large.";
  throw error;
}

// A fixed locale, so that rows get the same order and identity on every machine.
const collator = new Intl.Collator("en", { numeric: true });
const byName = (a: string, b: string) => collator.compare(a, b) || (a < b ? -1 : 1);

async function listFiles(root: string, skipped: Imported["skipped"]): Promise<string[]> {
  const files: string[] = [];
  async function visit(folder: string, above: readonly string[]): Promise<void> {
    const real = await realpath(join(root, folder));
    if (above.includes(real)) throw new UserError("It is a link to a folder that contains it.");
    const names = (await readdir(real)).filter((name) => !LEFT_BY_SYSTEMS.test(name));
    for (const name of names.sort(byName)) {
      const path = folder ? `${folder}/${name}` : name;
      try {
        const stats = await stat(join(root, path));
        if (stats.isDirectory()) await visit(path, [...above, real]);
        else if (stats.isFile() && EXTENSIONS.has(extname(name).toLowerCase())) files.push(path);
        else throw new UserError("It is not a text or Markdown file.");
      } catch (error) {
        skipped.push({ path, reason: reasonFor(error) });
      }
    }
  }
  await visit("", []).catch((error: unknown) => {
    if ((error as NodeJS.ErrnoException).code !== "ENOTDIR") throw fileError(error, "read", root);
    throw new UserError(`${root} is not a folder. Choose a folder, or read a table with Corpus.`);
  });
  return files;
}

async function readDocument(path: string, given: string | undefined) {
  const { text, encoding, notes } = await decodeText(await readFile(path), { encoding: given });
  if (/^(%PDF-|\{\\rtf)/.test(text)) {
    throw new UserError("It is PDF or RTF under another name. Save it as plain text.");
  }
  const doubt = notes.find(({ level }) => level === "warning")?.text;
  return { text: text.replace(/\r+\n|\r/g, "\n"), encoding, doubt };
}

/** Reads every text and Markdown file in a folder and below it. Hidden files are passed over. */
export async function readFolder(root: string, options: FolderOptions): Promise<Imported> {
  const { documents, skipped }: Imported = { documents: [], skipped: [] };
  const files = await listFiles(root, skipped);
  for (let done = 0; done < files.length; done += AT_ONCE) {
    options.progress(done / files.length);
    const paths = files.slice(done, done + AT_ONCE);
    const reading = paths.map((path) => readDocument(join(root, path), options.encoding));
    for (const [at, result] of (await Promise.allSettled(reading)).entries()) {
      if (result.status === "fulfilled") documents.push({ path: paths[at], ...result.value });
      else skipped.push({ path: paths[at], reason: reasonFor(result.reason) });
    }
  }
  return { documents, skipped: skipped.sort((a, b) => byName(a.path, b.path)) };
}
