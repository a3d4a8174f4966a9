import type { Machine } from "./machine.js";

/*
 * This release of libxslt often rounds a half down: format-number(7.75, '0.0') gives 7.7, where
 * Debian's xsltproc gives 7.8. So a number that lies on a half is moved off it, by a few units in
 * its last place, before libxslt formats it. The comparison with xsltproc guards all of this.
 */

/** Where the pinned build keeps these XPath functions, in its table of function pointers. */
const SLOTS = { number: 118, string: 121, formatNumber: 179 };
/** Offsets in libxml2's public `xmlXPathParserContext` and `xmlXPathObject`. */
const CONTEXT = { top: 16, count: 20, stack: 28 };
const OBJECT = { number: 16, text: 24 };
const NUDGE = 2 ** -50;

type XPathFunction = (context: number, argumentCount: number) => void;

/** A table takes only WebAssembly functions. This module exports the `(i32, i32)` one it imports. */
const ADAPTER = Uint8Array.from(
  [
    [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    [1, 6, 1, 0x60, 2, 0x7f, 0x7f, 0],
    [2, 7, 1, 1, 0x66, 1, 0x66, 0, 0],
    [7, 5, 1, 1, 0x66, 0, 0],
  ].flat(),
);

function offTheHalf(value: number, pattern: string): number {
  const [positive] = pattern.split(";");
  const decimals = /([0#]*)[^0#]*$/.exec(positive)?.[1].length ?? 0;
  const multiplier = positive.includes("%") ? 100 : positive.includes("‰") ? 1000 : 1;
  const scaled = Math.abs(value) * multiplier * 10 ** decimals;
  const onHalf = scaled < 1e13 && Math.abs((scaled % 1) - 0.5) <= scaled * NUDGE;
  if (!onHalf) return value;
  return value * (Math.floor(scaled + 0.5) > scaled ? 1 + 2 * NUDGE : 1 - 2 * NUDGE);
}

/** Makes `format-number` round a half away from zero. */
export function mendRounding({ c, heap, textAt, wordAt }: Machine): void {
  const table = c.__indirect_function_table;
  const [toNumber, toText, original] = [SLOTS.number, SLOTS.string, SLOTS.formatNumber].map(
    (slot) => table.get(slot) as XPathFunction,
  );

  /** Converts the argument that has `above` others on top of it, and returns its address. */
  function convert(context: number, above: number, conversion: XPathFunction): number {
    const count = wordAt(context + CONTEXT.count);
    const objectAt = (height: number) => wordAt(wordAt(context + CONTEXT.stack) + 4 * (height - 1));
    const setHeight = (height: number) => {
      heap().writeInt32LE(height, context + CONTEXT.count);
      heap().writeUInt32LE(objectAt(height), context + CONTEXT.top);
    };
    setHeight(count - above);
    conversion(context, 1);
    setHeight(count);
    return objectAt(count - above);
  }

  const formatNumber: XPathFunction = (context, count) => {
    if (count === 2 || count === 3) {
      const pattern = textAt(wordAt(convert(context, count - 2, toText) + OBJECT.text));
      const at = convert(context, count - 1, toNumber) + OBJECT.number;
      heap().writeDoubleLE(offTheHalf(heap().readDoubleLE(at), pattern), at);
    }
    original(context, count);
  };
  const adapter = new WebAssembly.Module(ADAPTER);
  const { exports } = new WebAssembly.Instance(adapter, { f: { f: formatNumber } });
  table.set(SLOTS.formatNumber, exports.f);
}
