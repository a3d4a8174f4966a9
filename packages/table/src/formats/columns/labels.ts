import type { Column } from "../../columns/column.js";
import { sharedArray } from "../../columns/storage.js";
import { encodeTexts } from "../../columns/text.js";
import { Variable } from "../../domain/variable.js";
import { listed, quoted } from "../notes.js";
import { isEscapedFormula, isGapWord, ORANGE_GAPS, sortNaturally } from "../values/words.js";
import { overrideFor, textOf, type Entries, type NamedColumn, type Surroundings } from "./raw.js";

const MOST_CATEGORIES = 1000;

/** Categories repeat, and the more there are, the more they must. */
function looksCategorical(distinct: ReadonlySet<string>, known: number): boolean {
  const texts = [...distinct];
  if (texts.every((text) => /^(true|false|yes|no)$/i.test(text))) return true;
  if (distinct.size >= known || texts.some(({ length }) => length > 200)) return false;
  return (
    distinct.size <=
    (distinct.size <= 100 ? Math.round(known ** 0.7) : Math.min(MOST_CATEGORIES, known / 20))
  );
}

/** What reading the labels of a file came across. */
export interface LabelLog {
  /** The words that mark gaps among the file's numbers and times, and so among its labels too. */
  readonly gapWords: readonly string[];
  readonly met: Set<string>;
  unescaped: boolean;
}

/** A function that gives an entry's text, which is empty if it is missing. */
function labelReader(
  { name, declared }: NamedColumn,
  entries: Entries,
  around: Surroundings,
  log: LabelLog,
) {
  const usual = { categorical: ORANGE_GAPS, text: ["?"] }[declared?.type as string] ?? [
    "?",
    ...log.gapWords,
  ];
  const given = around.options.missing;
  const words = given ?? usual.filter((word) => !declared?.values?.includes(word));
  const said = new Set<string>();
  function read(entry: number): string {
    const text = textOf(entries.value(entry));
    if (words.includes(text) && (given || !entries.isLiteral(entry))) {
      if (text !== "?" && !given && !said.has(text))
        around.notes.info(`${quoted(text)} was read as missing.`, name);
      said.add(text);
      log.met.add(text);
      return "";
    }
    if (around.unescape && /^="[^"]+"$/.test(text)) {
      if (!said.has("="))
        around.notes.info('values such as ="007" were read as the text in their quotes.', name);
      said.add("=");
      return text.slice(2, -1);
    }
    if (!around.unescape || !isEscapedFormula(text)) return text;
    log.unescaped = true;
    return text.slice(1);
  }
  return { read, special: [...words, "'", "="] };
}

function toCategories(
  column: NamedColumn,
  entries: Entries,
  texts: string[],
  distinct: Set<string>,
  around: Surroundings,
): Column {
  const { name, declared } = column;
  const known = new Set(declared?.values);
  const extra = sortNaturally([...distinct].filter((text) => !known.has(text)));
  if (declared?.values && extra.length > 0) {
    around.notes.warn(
      `the header's list of categories lacks ${listed(extra)}, which was added.`,
      name,
    );
  }
  const values = [...known, ...extra];
  const indices = new Map(values.map((value, index) => [value, index]));
  const recoded = Int32Array.from(texts, (text) => indices.get(text) ?? -1);
  const { codes } = entries;
  const data = sharedArray(Int32Array, codes.length);
  for (let row = 0; row < codes.length; row++)
    data[row] = codes[row] < 0 ? -1 : recoded[codes[row]];
  return { variable: Variable.categorical(name, values, declared), data };
}

function countKnown(codes: Int32Array, texts: readonly string[]): number {
  const isKnown = Uint8Array.from(texts, (text) => Number(text !== ""));
  let known = 0;
  for (let row = 0; row < codes.length; row++) if (codes[row] >= 0) known += isKnown[codes[row]];
  return known;
}

/** A categorical or a text column. */
export function fromLabels(
  column: NamedColumn,
  entries: Entries,
  given: "text" | "categorical" | undefined,
  around: Surroundings,
  log: LabelLog,
): Column {
  const { name, declared } = column;
  const wanted = overrideFor(around.options, name);
  const isTarget = (wanted.role ?? declared?.role) === "target" && !wanted.type && !declared?.type;
  const type = isTarget
    ? "categorical"
    : (given ?? (entries.count > 3 * MOST_CATEGORIES ? "text" : undefined));
  const { read, special } = labelReader(column, entries, around, log);
  const variable = Variable.text(name, declared);
  const direct = type === "text" && entries.toText?.(special);
  if (direct) return { variable, data: direct };

  const texts = Array.from({ length: entries.count }, (_, entry) => read(entry));
  if (type !== "text") {
    const distinct = new Set(texts.filter(Boolean));
    const known = countKnown(entries.codes, texts);
    if (!type && known === 0) {
      return {
        variable: Variable.numeric(name, declared),
        data: new Float64Array(entries.codes.length).fill(NaN),
      };
    }
    const kept = declared?.type || around.options.missing ? [] : [...distinct].filter(isGapWord);
    if (kept.length > 0) {
      around.notes.info(
        `${listed(kept)} was kept as a value. Add it to the words for missing values if it is none.`,
        name,
      );
    }
    if (type || looksCategorical(distinct, known))
      return toCategories(column, entries, texts, distinct, around);
  }
  return { variable, data: encodeTexts(Array.from(entries.codes, (entry) => texts[entry])) };
}
