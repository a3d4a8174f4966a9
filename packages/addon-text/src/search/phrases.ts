/** For each place of a phrase, the words that may stand there, as indices into a vocabulary. */
export type Phrase = readonly (readonly number[])[];

/** Says where a phrase ends if it starts at `first`, or else -1. */
export type Matcher = (items: ArrayLike<number>, first: number, limit: number) => number;

/** Words that are marked in `gaps` may stand between those of the phrase. */
export function phraseMatcher(phrase: Phrase, gaps?: Uint8Array): Matcher {
  const allowed = phrase.map((ids) => new Set(ids));
  return (items, first, limit) => {
    let at = first;
    for (let place = 0; place < allowed.length; place++, at++) {
      while (place > 0 && at < limit && gaps?.[items[at]] && !allowed[place].has(items[at])) at++;
      if (at >= limit || !allowed[place].has(items[at])) return -1;
    }
    return at;
  };
}

/** For each word, the matchers of the phrases that can start with it. */
export function matchersByStart(
  phrases: readonly Phrase[],
  gaps?: Uint8Array,
): Map<number, Matcher[]> {
  const matchers = new Map<number, Matcher[]>();
  for (const phrase of phrases) {
    const matcher = phraseMatcher(phrase, gaps);
    for (const id of phrase[0]) {
      if (matchers.get(id)?.push(matcher) === undefined) matchers.set(id, [matcher]);
    }
  }
  return matchers;
}
