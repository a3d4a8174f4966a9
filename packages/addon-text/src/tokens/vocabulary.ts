/**
 * Numbers words in the order in which they first come. Unlike a `Map`, it looks up a stretch of a
 * text without making a string of it, which is where tokenizing spends most of its time.
 */
export class Vocabulary {
  readonly words: string[] = [];
  /** Open addressing. A slot is a word's hash and then its number plus one, or 0 while it is free. */
  private slots = new Int32Array(2 * 256);

  idOf(text: string, start = 0, end = text.length): number {
    let hash = 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x9e3779b1);
    hash ^= hash >>> 15;
    const { slots, words } = this;
    const mask = slots.length - 2;
    let slot = hash & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      const id = slots[slot + 1] - 1;
      if (slots[slot] === hash && isStretch(words[id], text, start, end)) return id;
    }
    slots[slot] = hash;
    slots[slot + 1] = words.push(text.slice(start, end));
    if (4 * words.length > slots.length) this.grow();
    return words.length - 1;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = old[from] & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}

function isStretch(word: string, text: string, start: number, end: number): boolean {
  if (word.length !== end - start) return false;
  for (let at = 0; at < word.length; at++) {
    if (word.charCodeAt(at) !== text.charCodeAt(start + at)) return false;
  }
  return true;
}
