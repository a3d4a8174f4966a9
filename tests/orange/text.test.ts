import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { bagOfWords, corpus, documentTokens, preprocessText, tokensOf } from "@kumquat/addon-text";
import { sparseEntries } from "@kumquat/table";
import { logisticRegression, predictions, testAndScore } from "@kumquat/widgets-model";
import { expect, test } from "vitest";

const QUIET = { onMessage() {} };

async function read(name: string) {
  const path = join(process.env.KUMQUAT_ORANGE, "datasets", name);
  return (await corpus({}, { path }, QUIET)).corpus;
}

const bagOf = async (raw) => (await bagOfWords(await preprocessText({ corpus: raw }))).corpus;

test("separates children's books from adults'", async () => {
  const data = await bagOf(await read("book-excerpts.tab"));
  const { learner } = await logisticRegression({});
  const { scores } = await testAndScore({ data, learners: [learner] }, {}, QUIET);
  expect(scores.cells("CA")[0]).toBeGreaterThanOrEqual(0.9);
});

test("classifies raw excerpts that it has not seen", async () => {
  const all = await read("book-excerpts.tab");
  const [unseen, training] = [all.filter((row) => row % 3 === 0), all.filter((row) => row % 3)];
  const { model } = await logisticRegression({ data: await bagOf(training) }, {}, QUIET);
  const { scores } = await predictions({ data: unseen, models: [model] }, {}, QUIET);
  expect(scores.cells("CA")[0]).toBeGreaterThanOrEqual(0.9);
});

const COUNT = `
import json, sys
from sklearn.feature_extraction.text import CountVectorizer
vectorizer = CountVectorizer(analyzer=lambda tokens: tokens)
counts = vectorizer.fit_transform(json.load(sys.stdin.buffer)).tocsc()
ends = counts.indptr
json.dump({word: [counts.indices[ends[i]:ends[i + 1]].tolist(), counts.data[ends[i]:ends[i + 1]].tolist()]
           for word, i in vectorizer.vocabulary_.items()}, sys.stdout)
`;
const python = ["python3", "/usr/bin/python3"].find(
  (command) => spawnSync(command, ["-c", "import sklearn"]).status === 0,
);

test.skipIf(!python).each(["book-excerpts.tab", "election-tweets-2016.tab"])(
  "counts the tokens of %s as an installed scikit-learn does",
  async (name) => {
    const raw = await read(name);
    const bag = await bagOf(raw);
    const documents = Array.from({ length: bag.length }, (_, row) =>
      documentTokens(tokensOf(bag), row),
    );
    const options = { input: JSON.stringify(documents), maxBuffer: 2 ** 28 };
    const expected = JSON.parse(spawnSync(python, ["-c", COUNT], options).stdout.toString());
    const ours = bag.domain.names.slice(raw.domain.names.length).map((column) => {
      const { rows, values } = sparseEntries(bag.column(column).data);
      return [column.replace(/ \(2\)$/, ""), [[...rows], [...values]]];
    });
    expect(ours.length).toBeGreaterThan(5000);
    expect(Object.fromEntries(ours)).toEqual(expected);
  },
);
