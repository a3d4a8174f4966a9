import { sharedArray, Table, Variable } from "@kumquat/table";
import { dataOf, toCorpus, type Corpus } from "../documents/corpus.js";
import { documentReader, titleReader } from "../documents/reading.js";
import { oneLine } from "../search/excerpts.js";
import type { Search } from "../search/search.js";
import { UNSPACED } from "../tokens/characters.js";
import type { OnProgress } from "../tokens/tokens.js";

/** Every hit with its context. */
export interface Lines {
  readonly table: Corpus;
  /** The document that each line is from. */
  readonly rows: Int32Array;
}

const unspaced = new RegExp(UNSPACED, "v");
const isSpace = (code: number) =>
  code <= 32 || (code >= 128 && /\s/.test(String.fromCharCode(code)));
/** Ends the context in a text that has hardly any spaces. */
const LONGEST_WORD = 40;

/** Where the context ends that goes `width` words from `from`, forwards (1) or backwards (-1). */
function reach(text: string, from: number, direction: 1 | -1, width: number): number {
  const behind = direction < 0 ? 1 : 0;
  const limit = Math.max(0, Math.min(text.length, from + direction * width * LONGEST_WORD));
  // What clings to the hit, such as a comma, is not a word of its own.
  let [at, words, inWord] = [from, 0, true];
  for (; at !== limit; at += direction) {
    const code = text.charCodeAt(at - behind);
    const space = isSpace(code);
    // Two characters of Chinese or Japanese count as a word.
    if (code >= 0xe00 && unspaced.test(text[at - behind])) words += 0.5;
    else if (!space && !inWord) words++;
    if (words > width) break;
    inWord = !space;
  }
  return at;
}

export function concordanceLines(
  corpus: Corpus,
  found: Search,
  width: number,
  progress: OnProgress,
): Lines {
  const [textIn, titleOf] = [documentReader(corpus), titleReader(corpus)];
  const [titles, before, hits, after, lines]: string[][] = [[], [], [], [], []];
  const rows = sharedArray(Int32Array, found.total);
  for (const [done, row] of found.rows.entries()) {
    progress(done / found.rows.length);
    const [text, title] = [textIn(row), titleOf(row)];
    for (const { start, end } of found.spansIn(text)) {
      const left = oneLine(text.slice(reach(text, start, -1, width), start)).trimStart();
      const right = oneLine(text.slice(end, reach(text, end, 1, width))).trimEnd();
      const hit = oneLine(text.slice(start, end));
      rows[hits.length] = row;
      titles.push(title);
      before.push(left);
      hits.push(hit);
      after.push(right);
      lines.push(left + hit + right);
    }
  }
  const texts = Object.entries({ document: titles, before, match: hits, after, line: lines });
  const own = texts.map(([name, data]) => ({ variable: Variable.text(name), data }));
  const table = Table.fromColumns(own);
  const targets = corpus
    .select(corpus.domain.targets.map(({ name }) => name))
    .withSubtype(undefined)
    .take(rows);
  const labels = targets.domain.variables.map((variable) => ({
    variable: { ...variable, name: table.domain.uniqueName(variable.name) },
    data: targets.column(variable.name).data,
  }));
  const { language } = dataOf(corpus);
  return {
    table: toCorpus(table.withColumns(labels), { text: ["line"], title: "document", language }),
    rows,
  };
}
