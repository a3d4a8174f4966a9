import { expect, test } from "vitest";
import { decode, encode } from "./wire.js";

test("typed arrays, odd numbers and holes survive the wire", () => {
  const shared = new Float64Array(new SharedArrayBuffer(32)).fill(0.5).subarray(1, 3);
  const message = {
    bytes: new Uint8Array([1, 2, 3]),
    shared,
    list: [NaN, -Infinity, undefined, null, 2n],
    text: "\0wire é",
  };
  expect(decode(encode(message).buffer as ArrayBuffer)).toEqual({
    ...message,
    shared: new Float64Array([0.5, 0.5]),
  });
});

test("a Buffer arrives as bytes", () => {
  expect(decode(encode([Buffer.from("ab")]).buffer as ArrayBuffer)).toEqual([
    new Uint8Array([97, 98]),
  ]);
});

test("dates, maps and sets arrive as they do in a view's test", () => {
  const message = [new Date(5), new Map([["a", new Set([new Date(NaN), Int8Array.of(1)])]])];
  expect(decode(encode(message).buffer as ArrayBuffer)).toEqual(message);
});
