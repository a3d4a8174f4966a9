import { expect, test, vi } from "vitest";
import { sameEnvelopes, ValueStore } from "./value-store.js";

const large = () => new Float64Array(new SharedArrayBuffer(8 << 14)).map((_, at) => at);
const seal = (value: unknown) => structuredClone(new ValueStore().seal(value, []));

function opened(envelope) {
  const store = new ValueStore();
  store.add(envelope);
  return store.open(envelope.key) as Float64Array[];
}

test("knows memory that was passed on for the same, without reading it", () => {
  const source = seal([large()]);
  const [first, second] = [0, 1].map(() => seal([...opened(structuredClone(source))]));
  const compare = vi.spyOn(Buffer, "compare");
  const same = sameEnvelopes(first, second);
  const reads = compare.mock.calls.length;
  compare.mockRestore();
  expect([same, reads]).toEqual([true, 0]);
});

test("compares other memory, and other parts of the same, by content", () => {
  expect(sameEnvelopes(seal(large()), seal(large()))).toBe(true);
  expect(sameEnvelopes(seal(large()), seal(large().fill(0, -1)))).toBe(false);
  const [values] = opened(seal([large()]));
  expect(sameEnvelopes(seal(values.subarray(1)), seal(values.subarray(0, -1)))).toBe(false);
  expect(sameEnvelopes(seal(values), seal(values.subarray(0, -1)))).toBe(false);
});

test("lets go of memory with the last value that refers to it", () => {
  const source = seal([large()]);
  const wider = seal([...opened(structuredClone(source)), large(), new Uint8Array(10)]);
  const store = new ValueStore();
  for (const envelope of [source, wider, wider]) store.add(envelope);
  expect(store.release(source.key)).toBe(0);
  expect(store.release(wider.key)).toBe(2 * large().byteLength + 10);
  expect(store.release(wider.key)).toBe(0);
});
