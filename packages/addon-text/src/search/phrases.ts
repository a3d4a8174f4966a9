/** For each place of a phrase, the words that may stand there, as indices into a vocabulary. */
export type Phrase = readonly (readonly number[])[];

/**
 * Gives the function that says where a phrase ends if it starts at `first`, or else -1. Words that
 * are marked in `gaps` may stand between its own.
 */
export function phraseMatcher(phrase: Phrase, gaps?: Uint8Array) {
  const allowed = phrase.map((ids) => new Set(ids));
  return (items: ArrayLike<number>, first: number, limit: number): number => {
    let at = first;
    for (let place = 0; place < allowed.length; place++, at++) {
      while (place > 0 && at < limit && gaps?.[items[at]] && !allowed[place].has(items[at])) at++;
      if (at >= limit || !allowed[place].has(items[at])) return -1;
    }
    return at;
  };
}
