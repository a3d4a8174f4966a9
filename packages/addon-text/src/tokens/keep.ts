import type { Memo } from "@kumquat/core";
import type { Tokens } from "./tokens.js";
import { packWords, unpackWords } from "./word-list.js";

/** Keeps tokens in a node's memo, all in shared memory, so that the next run copies nothing. */
export function keepTokens(
  memo: Memo,
  dependencies: readonly unknown[],
  make: () => Tokens,
): Tokens {
  const kept = memo("tokens", dependencies, () => {
    const made = make();
    return { ...made, words: packWords(made.words) };
  });
  return { ...kept, words: unpackWords(kept.words) };
}
