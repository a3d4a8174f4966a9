import type { Surroundings } from "./raw.js";

const inWords = (name: string) => name.replace(/([a-z])([A-Z])/g, "$1 $2");

const DATE_WORD =
  /(^|[^a-z])(date|day|datum|fecha|created|updated|joined|born|start|end)($|[^a-z])/i;

/** A spreadsheet that lost a column's date format saves the day's number instead. */
export function noteSerialDates(name: string, data: Float64Array, { notes }: Surroundings): void {
  const isNamedSo = DATE_WORD.test(inWords(name));
  // With such a name, from 1954 to 2064 will do. Otherwise they must be whole days of 2000 to 2035.
  const [first, last] = isNamedSo ? [20_000, 60_000] : [36_526, 49_674];
  if (data.some((value) => value < first || value > last || (!isNamedSo && value % 1 > 0))) return;
  if (data.filter((value) => value >= first).length < (isNamedSo ? 1 : 4)) return;
  const text = "these numbers may be a spreadsheet's dates. Set the type to time to read them so.";
  notes.add(isNamedSo ? "warning" : "info", text, name);
}

const ID_NAME =
  /^id[^\p{L}]|(^|[^\p{L}])(u?id|identifier|key|no|nr|number)\.?$|^(#|index|row|unnamed: 0)$/iu;
/** Fewer rows are distinct by chance, and more add nothing to a hint. */
const ID_ROWS = { least: 5, most: 10_000 };

/** Identifiers often follow the order of the outcome, which a model then learns from them. */
export function noteIdentifier(name: string, data: Float64Array, { notes }: Surroundings): void {
  if (!ID_NAME.test(inWords(name))) return;
  const known = data.subarray(0, ID_ROWS.most).filter((value) => !Number.isNaN(value));
  if (known.length < ID_ROWS.least || !known.every(Number.isInteger)) return;
  if (new Set(known).size < known.length) return;
  notes.info(
    "these numbers seem to identify rows. Set the role to meta, or models will learn from them.",
    name,
  );
}
