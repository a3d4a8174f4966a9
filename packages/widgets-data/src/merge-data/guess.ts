import { quotedNames, type Table, type Variable } from "@kumquat/table";

/** So many rows of the data are enough to see whether a column holds keys. */
const SAMPLE = 1000;
/** The share of a column's values that must be keys. Real references have a few strays. */
const LEAST_FOUND = 0.9;

/** Categories and texts can match each other. */
const kindOf = ({ type }: Variable) => (type === "categorical" ? "text" : type);

/** Times are compared as numbers, and categories by name. */
const valuesOf = (table: Table, name: string): unknown[] =>
  kindOf(table.domain.get(name)) === "text"
    ? table.cells(name)
    : Array.from(table.numbers(name), (value) => (Number.isNaN(value) ? null : value));

const known = (values: unknown[]) => values.filter((value) => value !== null);

function spanOf(values: Iterable<unknown>): number {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values as Iterable<number>) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return high - low;
}

/** Why `guessJoin` found no key, and what to do about it. */
export function whyNoKey(data: Table, extra: Table): string {
  const choose = "Choose how to match the rows.";
  if (data.length === 0 || extra.length === 0)
    return `The ${data.length === 0 ? "data" : "extra data"} has no rows to find a key in. ${choose}`;
  const shared = data.domain.names.filter((name) => extra.domain.has(name));
  if (shared.length === 0) return `The tables have no column name in common. ${choose}`;
  const keys = shared
    .filter((name) => !data.isSparse(name))
    .slice(0, 20)
    .filter((name) => {
      const values = known(valuesOf(extra, name));
      const isMeasure =
        extra.domain.get(name).type === "numeric" && !values.every(Number.isInteger);
      return !isMeasure && values.length > 0 && new Set(values).size === values.length;
    });
  for (const name of keys) {
    const [left, right] = [data.domain.get(name), extra.domain.get(name)];
    if (kindOf(left) === kindOf(right)) continue;
    return (
      `"${name}" is ${left.type} in the data but ${right.type} in the extra data, so it cannot ` +
      `match rows. Give both one type, in File or Edit Domain.`
    );
  }
  return keys.length > 0
    ? `The tables have no value of ${quotedNames(keys)} in common. ${choose}`
    : `No column that both tables have tells the extra data's rows apart. ${choose}`;
}

/**
 * The other columns of the data whose values are those of `key` in the extra data. Numbers must
 * also span half the range of the keys, or any small count would pass for a reference to an id.
 */
function rivalKeys(data: Table, extra: Table, key: string): string[] {
  const kind = kindOf(extra.domain.get(key));
  const names = data.domain.variables
    .filter((variable) => kindOf(variable) === kind)
    .map(({ name }) => name)
    .filter((name) => !extra.domain.has(name) && !data.isSparse(name));
  if (names.length === 0) return [];
  const count = Math.min(SAMPLE, data.length);
  const rows = Array.from({ length: count }, (_, at) => Math.floor((at * data.length) / count));
  const sample = data.select([key, ...names]).take(rows);
  const own = valuesOf(sample, key);
  const keys = kind === "text" ? extra.cells(key) : extra.numbers(key);
  const leastSpan = kind === "text" ? 0 : spanOf(keys) / 2;
  const isNumeric = extra.domain.get(key).type === "numeric";
  const candidates = names.flatMap((name) => {
    const all = valuesOf(sample, name);
    if (all.every((value, row) => value === null || value === own[row])) return [];
    const values = known(all);
    if (isNumeric && !values.every(Number.isInteger)) return [];
    return kind === "text" || spanOf(values) >= leastSpan ? [{ name, values }] : [];
  });
  // A set of the sampled values is far smaller than one of the keys.
  const strays = new Set<unknown>(candidates.flatMap(({ values }) => values));
  for (let row = 0; row < keys.length && strays.size > 0; row++) strays.delete(keys[row]);
  return candidates
    .filter(({ values }) => {
      const found = values.filter((value) => !strays.has(value));
      return found.length >= LEAST_FOUND * values.length;
    })
    .map(({ name }) => name);
}

/** What speaks against a guessed key, if anything. `renamed` is that of the join by it. */
export function doubtAbout(
  data: Table,
  extra: Table,
  key: string,
  renamed: readonly string[],
): string | undefined {
  const rivals = rivalKeys(data, extra, key);
  if (rivals.length > 0)
    return `the extra data's "${key}" also fits ${quotedNames(rivals)} of the data`;
  return renamed.length > 0
    ? "other columns that both tables have differ in those rows"
    : undefined;
}
