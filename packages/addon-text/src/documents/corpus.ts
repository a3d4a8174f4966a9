import { UserError } from "@kumquat/core";
import { Table, type Subtype, type Variable } from "@kumquat/table";
import type { Language } from "../language/languages.js";
import type { Rule } from "../tokens/rules.js";
import type { WordList } from "../tokens/word-list.js";

export const CORPUS = "@kumquat/addon-text/corpus";

/** What a corpus knows besides its columns. */
export interface CorpusInfo {
  /** The columns that make up a document, in order. */
  readonly text: readonly string[];
  /** The column that names a document, or `""`. */
  readonly title: string;
  readonly language: Language;
}

/** What only this package reads: how the stored tokens were made, and their vocabulary. */
export interface CorpusData extends CorpusInfo {
  readonly preprocessing?: { readonly rules: readonly Rule[]; readonly words: WordList };
}

/** A table of documents. Row operations give a corpus again, with its tokens aligned. */
export type Corpus = Table & { readonly subtype: Subtype<CorpusInfo> };

/** Is this a table that knows its text columns? */
export function isCorpus(value: unknown): value is Corpus {
  return Table.is(value) && value.subtype?.id === CORPUS;
}

export const dataOf = (corpus: Corpus): CorpusData => corpus.subtype.data;

/** A reader takes a column of few distinct sentences for categories. */
function holdsSentences({ type, values }: Variable): boolean {
  const long = values.filter((value) => /\S\s+\S+\s+\S|\p{Lo}{6}/u.test(value));
  return type === "categorical" && long.length > values.length / 2;
}

/** The columns that could hold the documents. */
export function textCandidates({ domain }: Table): Variable[] {
  const texts = domain.variables.filter(({ type }) => type === "text");
  return [...texts, ...domain.variables.filter((v) => v.role !== "target" && holdsSentences(v))];
}

/** A column as a view offers it. */
export type OfferedColumn = Pick<Variable, "name" | "type" | "role" | "values" | "colors">;

/** All columns but those of a bag of words. */
export const denseColumns = (table: Table): OfferedColumn[] =>
  table.domain.variables
    .filter(({ name }) => !table.isSparse(name))
    .map(({ name, type, role }) => ({ name, type, role, values: [], colors: [] }));

const isFlagged = ({ attributes }: Variable, flag: string) =>
  attributes?.[flag]?.toLowerCase() === "true";

function sizeOf(table: Table, { name, values }: Variable): number {
  const { data } = table.column(name);
  if ("offsets" in data) return data.offsets[table.length] - data.offsets[0];
  return table.codes(name).reduce((sum, code) => sum + (values[code]?.length ?? 0), 0);
}

/** The columns that an Orange file marks as the text, or else the one with the most text. */
function guessText(table: Table): string[] {
  const candidates = textCandidates(table);
  if (candidates.length === 0) {
    // Without rows, a reader cannot tell that a column is text.
    if (table.length === 0) throw new UserError("The table has no rows, so it has no documents.");
    throw new UserError(
      "The table has no text column. Connect one that has, or set a column's type to text in File.",
    );
  }
  const marked = candidates.filter((variable) => isFlagged(variable, "include"));
  if (marked.length > 0) return marked.map(({ name }) => name);
  const sizes = candidates.map((variable) => sizeOf(table, variable));
  return [candidates[sizes.indexOf(Math.max(...sizes))].name];
}

const TITLE = /^(title|headline|heading|subject)$/i;

/** Could the text that was guessed for this table be the wrong column? */
export function isDoubtful(table: Table, { text, title }: CorpusInfo): boolean {
  if (isCorpus(table) || isFlagged(table.domain.get(text[0]), "include")) return false;
  const rivals = textCandidates(table).filter(({ name }) => name !== text[0] && name !== title);
  return rivals.length > 0 || TITLE.test(text[0]);
}

function guessTitle({ domain }: Table, text: readonly string[]): string {
  const others = domain.variables.filter(({ name }) => !text.includes(name));
  const title =
    others.find((variable) => isFlagged(variable, "title")) ??
    others.find(({ name }) => TITLE.test(name)) ??
    others.find(({ name, type }) => type === "text" && /^(file ?)?name$/i.test(name));
  return title?.name ?? "";
}

/**
 * A table as a corpus. What `options` leaves out is kept if it is a corpus already, and otherwise
 * guessed; the language is then English. Other text columns or another language drop the tokens.
 */
export function toCorpus(table: Table, options: Partial<CorpusInfo> = {}): Corpus {
  const before = isCorpus(table) ? dataOf(table) : undefined;
  const text = options.text?.length ? options.text : (before?.text ?? guessText(table));
  const title = options.title ?? before?.title ?? guessTitle(table, text);
  const language = options.language ?? before?.language ?? "en";
  for (const { name, type } of text.map((each) => table.domain.get(each))) {
    if (type === "text" || type === "categorical") continue;
    throw new UserError(`The column "${name}" is ${type}, not text. Choose another.`);
  }
  if (before?.language === language && JSON.stringify(before.text) === JSON.stringify(text)) {
    if (before.title === title) return table as Corpus;
    const { subtype } = table as Corpus;
    return table.withSubtype({ ...subtype, data: { ...before, title } }) as Corpus;
  }
  const data: CorpusData = { text: [...text], title, language };
  return table.withSubtype({ id: CORPUS, data, requires: data.text }) as Corpus;
}
