import fc from "fast-check";
import { expect, test } from "vitest";
import { moments } from "./moments.js";

test("agrees with the definitions, wherever the gaps are", () => {
  const gap = fc.tuple(fc.nat(999), fc.constantFrom(NaN, Infinity, -Infinity));
  const holds = (length, gaps, zeros, shift) => {
    const values = Float64Array.from(
      { length },
      (_, at) => shift + 50 * Math.sin(at * at + length),
    );
    for (const [at, value] of gaps) if (at > 0) values[at] = value;
    const known = [...values.filter(Number.isFinite), ...new Array(zeros).fill(0)];
    const mean = known.reduce((a, b) => a + b) / known.length;
    const squares = known.reduce((sum, value) => sum + (value - mean) ** 2, 0);
    expect(moments(values, zeros, length + zeros)).toEqual({
      mean: expect.closeTo(mean, 6),
      deviation: expect.closeTo(Math.sqrt(squares / (length + zeros)), 6),
      low: Math.min(...known),
      high: Math.max(...known),
    });
  };
  const length = fc.integer({ min: 1, max: 1000 });
  const gaps = fc.array(gap, { maxLength: 3 });
  fc.assert(fc.property(length, gaps, fc.nat(2), fc.constantFrom(0, 1e6), holds), { seed: 1 });
});

test("finds no deviation in a constant, and nothing among gaps", () => {
  expect(moments(new Float64Array(600).fill(0.1), 0, 600)).toMatchObject({
    mean: 0.1,
    deviation: 0,
  });
  expect(moments(new Float64Array(600).fill(NaN), 0, 600)).toBeUndefined();
});
