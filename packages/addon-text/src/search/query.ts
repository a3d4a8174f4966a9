import type { Language } from "../language/languages.js";
import { isAscii } from "../tokens/characters.js";
import { canonical, listForm, removePoints } from "../tokens/cleaning.js";
import { changeBy, type Rule } from "../tokens/rules.js";
import { atomsIn } from "./scanning.js";

/** How closely a document must agree with a query. */
export interface SearchOptions {
  readonly matchCase: boolean;
  readonly wholeWords: boolean;
}

type Change = (atom: string) => string;

/** Brings the atoms of documents and of queries to the forms in which they are compared. */
export interface Normalizer {
  /** Evens out only what nobody means as a difference, and case if that is ignored. */
  readonly spelling: Change;
  /** Also applies the corpus's own removal of accents and stemming. */
  readonly key: Change;
}

export function normalizer(
  rules: readonly Rule[],
  language: Language,
  { matchCase, wholeWords }: SearchOptions,
): Normalizer {
  // Part of a word has no stem.
  const own = rules.filter(({ kind }) => kind === "accents" || (kind === "stem" && wholeWords));
  const changes = own.map(changeBy);
  function spelling(atom: string): string {
    const even = isAscii(atom) ? atom : removePoints(canonical(atom).normalize("NFKC")) || atom;
    return matchCase ? even.replaceAll("’", "'") : listForm(even, language);
  }
  function key(atom: string): string {
    const changed = changes.reduce((word, change) => change(word) || word, spelling(atom));
    if (matchCase || isAscii(changed)) return changed;
    return changed.replaceAll("ß", "ss").replaceAll("ς", "σ");
  }
  return { spelling, key };
}

function idsWhere(keys: readonly string[], test: (key: string) => boolean): number[] {
  const ids: number[] = [];
  for (let id = 0; id < keys.length; id++) if (test(keys[id])) ids.push(id);
  return ids;
}

const lookups = new WeakMap<readonly string[], Map<string, number[]>>();

function idsOf(keys: readonly string[], key: string): number[] {
  let lookup = lookups.get(keys);
  if (!lookup) {
    lookups.set(keys, (lookup = new Map()));
    for (const [id, each] of keys.entries()) {
      if (lookup.get(each)?.push(id) === undefined) lookup.set(each, [id]);
    }
  }
  return lookup.get(key) ?? [];
}

/**
 * For each atom of a query, the indices of the `keys` that it matches. With `isToken`, the query
 * came from a list of tokens and may be a stem already, which must not be stemmed again.
 */
export function resolveQuery(
  query: string,
  keys: readonly string[],
  { spelling, key }: Normalizer,
  { wholeWords, isToken }: { wholeWords: boolean; isToken?: boolean },
): number[][] {
  return atomsIn(query).map((atom, at, all) => {
    const [typed, wanted] = [spelling(atom), key(atom)];
    const [first, last] = [at === 0, at === all.length - 1];
    if (!wholeWords && first && last) return idsWhere(keys, (each) => each.includes(wanted));
    if (!wholeWords && first) return idsWhere(keys, (each) => each.endsWith(wanted));
    if (!wholeWords && last) return idsWhere(keys, (each) => each.startsWith(wanted));
    const [asTyped, normalized] = [idsOf(keys, typed), idsOf(keys, wanted)];
    const words = (isToken && asTyped.length > 0) || normalized.length === 0 ? asTyped : normalized;
    return [...new Set([words, ...["#", "@"].map((sign) => idsOf(keys, key(sign + atom)))].flat())];
  });
}
