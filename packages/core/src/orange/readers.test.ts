import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readLiteral } from "./literal.js";
import { parseOrange } from "./parse.js";
import { readPickle } from "./pickle.js";

const LITERAL = String.raw`{'name': 'caf\xe9 "x"', 'geometry': b'\x01\xd9', 'pair': (1, -2.5e3), 'set': {3}, 'none': None, 'by number': {1: True}}`;

// What Python's pickle.dumps gives, in protocols 3 and 4, for the value below.
const PICKLES = [
  "gAN9cQAoWAQAAAB0ZXh0cQFYBQAAAGNhZsOpcQJYBwAAAG51bWJlcnNxA11xBChLAUqQ7v7/igYAAAAAAAFHP+AAAAAAAABlWAMAAABzZXRxBWNidWlsdGlucwpzZXQKcQZdcQdLA2GFcQhScQlYBAAAAHBhdGhxCmNfX21haW5fXwpSZWNlbnRQYXRoCnELKYFxDH1xDVgEAAAAbmFtZXEOWAgAAABpcmlzLnRhYnEPc2JYBAAAAGNhbGxxEGNidWlsdGlucwpwcmludApxEVgMAAAAbmV2ZXIgY2FsbGVkcRKFcRNScRR1Lg==",
  "gASVrwAAAAAAAAB9lCiMBHRleHSUjAVjYWbDqZSMB251bWJlcnOUXZQoSwFKkO7+/4oGAAAAAAABRz/gAAAAAAAAZYwDc2V0lI+UKEsDkIwEcGF0aJSMCF9fbWFpbl9flIwKUmVjZW50UGF0aJSTlCmBlH2UjARuYW1llIwIaXJpcy50YWKUc2KMBGNhbGyUjAhidWlsdGluc5SMBXByaW50lJOUjAxuZXZlciBjYWxsZWSUhZRSlHUu",
].map((text) => Buffer.from(text, "base64"));

const OWS = `<?xml version='1.0' encoding='utf-8'?>
<scheme version="2.0" title="A &amp; B" description="">
  <nodes>
    <node id="0" name="File" qualified_name="a.File" title="Sales" position="(80.0, 160.0)" />
    <node id="1" name="Table" qualified_name="a.Table" title="Sales" position="(240, 160)" />
  </nodes>
  <links><link id="0" source_node_id="0" sink_node_id="1" source_channel="Data" sink_channel="Data" enabled="false" /></links>
  <annotations>
    <text id="0" type="text/plain" rect="(0, 0, 80, 40)" font-size="16">Note</text>
    <arrow id="1" start="(0, 0)" end="(8, 8)" fill="#C1272D" />
  </annotations>
  <node_properties><properties node_id="0" format="literal">{'a': 1}</properties></node_properties>
</scheme>`;

test("a Python literal becomes plain data", () => {
  expect(readLiteral(LITERAL)).toEqual({
    name: 'café "x"',
    geometry: new Uint8Array([1, 0xd9]),
    pair: [1, -2500],
    set: [3],
    none: null,
    "by number": new Map([[1, true]]),
  });
});

test.each(PICKLES)("a pickle becomes inert data, whatever it names", (bytes) => {
  expect(readPickle(bytes)).toMatchObject({
    text: "café",
    numbers: [1, -70000, 2 ** 40, 0.5],
    set: [3],
    path: { $class: "__main__.RecentPath", name: "iris.tab" },
    call: { $class: "builtins.print", $args: ["never called"] },
  });
});

test("an .ows file gives its nodes, links and annotations", () => {
  expect(parseOrange(OWS)).toMatchObject({
    title: "A & B",
    nodes: [{ id: "sales", widget: "a.File", position: { x: 100, y: 200 } }, { id: "sales-2" }],
    links: [{ source: "sales", sink: "sales-2", enabled: false }],
    annotations: [
      { type: "text", text: "Note" },
      { type: "arrow", color: "#C1272D" },
    ],
  });
});

test.each([
  ["a deep literal", () => readLiteral("[".repeat(100_000))],
  ["code in a literal", () => readLiteral("__import__('os')")],
  [
    "a deep pickle",
    () => readPickle(Buffer.from(`\x80\x03${"]".repeat(5000)}${"a".repeat(4999)}.`, "latin1")),
  ],
  [
    "a pickle that doubles forty times",
    () => readPickle(Buffer.from(`\x80\x03]${"q\x00h\x00\x86".repeat(40)}.`, "latin1")),
  ],
  ["an XML entity", () => parseOrange('<!DOCTYPE s [<!ENTITY a "aaaa">]><scheme title="&a;"/>')],
  ["deep XML", () => parseOrange(`<scheme>${"<a>".repeat(100_000)}`)],
])("%s is refused with a message", (_name, read) => {
  expect(read).toThrow(expect.objectContaining({ name: "UserError" }));
});

describe("mutated input ends in a value or a message", () => {
  const edits = fc.array(
    fc.record({ at: fc.nat(), drop: fc.nat(3), add: fc.uint8Array({ maxLength: 2 }) }),
    { minLength: 1, maxLength: 4 },
  );
  test.each([
    ["literal", Buffer.from(LITERAL), (bytes: Buffer) => readLiteral(bytes.toString())],
    ["pickle 3", PICKLES[0], readPickle],
    ["pickle 4", PICKLES[1], readPickle],
    ["XML", Buffer.from(OWS), (bytes: Buffer) => parseOrange(bytes.toString())],
  ])("%s", (_name, original, read) => {
    const property = fc.property(edits, (changes) => {
      let bytes = original;
      for (const { at, drop, add } of changes) {
        const index = at % bytes.length;
        bytes = Buffer.concat([bytes.subarray(0, index), add, bytes.subarray(index + drop)]);
      }
      try {
        read(bytes);
      } catch (error) {
        expect(error).toMatchObject({ name: "UserError" });
      }
    });
    fc.assert(property, { seed: 3, numRuns: 3000 });
  });
});
