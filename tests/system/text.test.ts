import {
  bagOfWords,
  corpus,
  documentTokens,
  isCorpus,
  preprocessText,
  tokensOf,
} from "@kumquat/addon-text";
import { selectionOf } from "@kumquat/table";
import { dataSampler, dataTable, selectRows } from "@kumquat/widgets-data";
import { distances, hierarchicalClustering, kMeans } from "@kumquat/widgets-model";
import { expect, test } from "vitest";

const QUIET = { onMessage() {} };

const steps = [{ step: "lowercase" }, { step: "tokenize", method: "whitespace" }];
const notes = await corpus({}, { sample: "notes" }, QUIET);
const { corpus: data } = await bagOfWords(await preprocessText(notes, { steps }));
const conditions = [{ column: "topic", operator: "=", value: "sky" }];

test.each([
  ["Select Rows", 20, async () => (await selectRows({ data }, { conditions })).selected],
  [
    "Select Rows, dropping unused columns",
    40,
    async () => (await selectRows({ data }, { conditions, removeUnused: true })).unmatched,
  ],
  ["Data Sampler", 60, async () => (await dataSampler({ data }, { method: "bootstrap" })).sample],
  [
    "Data Table",
    2,
    async () => (await dataTable({ data }, { selection: selectionOf(data, [5, 50]) })).selected,
  ],
  ["k-Means", 60, async () => (await kMeans({ data }, {}, QUIET)).annotated],
  [
    "Hierarchical Clustering",
    60,
    async () =>
      (await hierarchicalClustering(await distances({ data }, { metric: "cosine" }))).selected,
  ],
])("a corpus comes out of %s as a corpus, with its tokens aligned", async (_name, rows, run) => {
  const result = await run();
  expect([isCorpus(result), result.length]).toEqual([true, rows]);
  const texts = result.cells("text");
  expect(texts.map((_, row) => documentTokens(tokensOf(result), row))).toEqual(
    texts.map((text) => text.toLowerCase().split(" ")),
  );
  expect(result.isSparse("the")).toBe(true);
});
