import fc from "fast-check";
import { expect, test } from "vitest";
import { sparseColumns } from "../index.js";
import { Variable } from "../domain/variable.js";
import { Table } from "./table.js";
import { decodeTable, encodeTable } from "./crossing.js";

const blockOf = (width: number, value: number) => ({
  width,
  offsets: Int32Array.of(0, 1),
  columns: Int32Array.of(1),
  values: Float64Array.of(value),
});
const steps = ["a", "b"].map((key) => ({
  implementation: "words",
  inputs: [],
  parameters: 1,
  key,
}));

test("sends a block of derived columns as one run", () => {
  const columns = sparseColumns(blockOf(1000, 7)).map((data, index) => ({
    variable: { ...Variable.numeric(`w${index}`), derivation: { step: steps[0], index } },
    data,
  }));
  const table = Table.fromColumns(columns);
  const encoded = structuredClone(encodeTable(table));
  expect(encoded.runs).toHaveLength(1);
  expect(encodeTable(decodeTable(encoded)).runs).toHaveLength(1);
  expect(decodeTable(encoded).cells("w1")).toEqual([7]);
});

test("gives back every column as it was, wherever a run is broken", () => {
  const [own, other] = [7, 8].map((value) => sparseColumns(blockOf(12, value)));
  const changes = [
    () => ({}),
    () => ({ role: "meta" }),
    () => ({ attributes: { unit: "kg" } }),
    () => ({ derivation: undefined }),
    (index) => ({ derivation: { step: steps[1], index } }),
    (index) => ({ derivation: { step: steps[0], index: index + 1 } }),
    (index) => ({ data: other[index] }),
    (index) => ({ data: own[index + 1] }),
    (index) => ({ data: Float64Array.of(index) }),
  ];
  const mostlyNone = fc.oneof(fc.constant(changes[0]), fc.constantFrom(...changes));
  const holds = (chosen) => {
    const columns = chosen.map((change, index) => {
      const { data = own[index], ...fields } = change(index);
      const derivation = { step: steps[0], index };
      return { variable: { ...Variable.numeric(`w${index}`), derivation, ...fields }, data };
    });
    const table = Table.fromColumns(columns);
    expect(decodeTable(encodeTable(table)).toParts()).toEqual(table.toParts());
  };
  fc.assert(fc.property(fc.array(mostlyNone, { maxLength: 10 }), holds), { seed: 1 });
});
