import { sharedArray } from "@kumquat/table";

/**
 * A list of words as bytes in shared memory. An array of 50,000 strings would be copied each time
 * that a corpus crosses threads, which is on every keystroke in a search.
 */
export type WordList = Uint8Array;

const unpacked = new WeakMap<WordList, readonly string[]>();

export function packWords(words: readonly string[]): WordList {
  const text = JSON.stringify(words);
  const list = sharedArray(Uint8Array, Buffer.byteLength(text));
  Buffer.from(list.buffer).write(text);
  return list;
}

export function unpackWords(list: WordList): readonly string[] {
  let words = unpacked.get(list);
  if (!words) {
    const text = Buffer.from(list.buffer, list.byteOffset, list.byteLength).toString();
    unpacked.set(list, (words = Object.freeze(JSON.parse(text) as string[])));
  }
  return words;
}

const lookups = new WeakMap<WordList, ReadonlyMap<string, number>>();

/** Each word's index in its list. */
export function wordIds(list: WordList): ReadonlyMap<string, number> {
  const ids = lookups.get(list) ?? new Map(unpackWords(list).map((word, id) => [word, id]));
  lookups.set(list, ids);
  return ids;
}
