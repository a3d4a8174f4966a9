// Word Finder and Bag of Words on 100,000 short documents.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { bagOfWords, toCorpus, tokensOf } from "@kumquat/addon-text";
import { Table } from "@kumquat/table";
import { median, medianOf, openFlow, python, report, scratch, timed } from "./support/index.js";

const [DOCUMENTS, VOCABULARY] = [100_000, 50_000];

let state = 1;
const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
const letter = () => String.fromCharCode(97 + Math.floor(26 * uniform()));
// As in a language, frequencies follow Zipf's law and the frequent words are short.
const words = Array.from({ length: VOCABULARY }, (_, rank) =>
  Array.from({ length: 3 + Math.floor(Math.log10(rank + 1) + 2 * uniform()) }, letter).join(""),
);
const anyWord = () => words[Math.floor(VOCABULARY ** uniform()) - 1];
const text = Array.from({ length: DOCUMENTS }, () => {
  const sentence = Array.from({ length: 10 + Math.floor(21 * uniform()) }, anyWord).join(" ");
  return `${sentence[0].toUpperCase()}${sentence.slice(1)}.`;
});
const table = Table.from({ text });
const path = join(scratch, "documents.csv");
writeFileSync(path, `text\n${text.join("\n")}\n`);

async function heldMemory() {
  setFlagsFromString("--expose-gc");
  for (let round = 0; round < 3; round++) await sleep(100, runInNewContext("gc")());
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1e6;
}

const before = await heldMemory();
const { corpus: bag } = await bagOfWords({ corpus: table });
const held = (await heldMemory()) - before;
const { values, width } = bag.column(words[0]).data.block;

const theirs = python(
  `
import json, sys, time
from sklearn.feature_extraction.text import CountVectorizer
documents = open(sys.argv[1]).read().splitlines()[1:]
times = []
for _ in range(3):
    start = time.perf_counter()
    counts = CountVectorizer().fit_transform(documents)
    times.append(1000 * (time.perf_counter() - start))
print(json.dumps({"ms": sorted(times)[1], "shape": [counts.shape[1], counts.nnz, int(counts.sum())]}))`,
  path,
);
const counting = await openFlow(
  { corpus: ["addon-text/corpus", { path }], bag: ["addon-text/bag-of-words"] },
  ["corpus.corpus > bag.corpus"],
);
// Another language makes a new corpus of the text that was read, so it is tokenized again.
const recount = (round) => counting.change("corpus", { language: ["de", "fr", "it"][round] });
report({
  work: "Tokenizing and Bag of Words through the engine, 100,000 documents",
  ours: await medianOf(3, recount),
  against: "CountVectorizer",
  baseline: theirs.ms,
  target: 1,
  holds:
    `${theirs.shape}` === `${[width, values.length, values.reduce((sum, count) => sum + count)]}`,
  notes: `${width.toLocaleString("en-US")} words`,
});
await counting.close();
report({
  work: "Memory of that bag, with its vocabulary",
  ours: held,
  against: "12 bytes for each count above 0",
  baseline: (12 * values.length) / 1e6,
  unit: "MB",
  target: 3,
  notes: `dense, it would take ${Math.round((8 * width * DOCUMENTS) / 1e9)} GB`,
});

const tokenizing = await medianOf(3, () => timed(() => tokensOf(toCorpus(table))));
const flow = await openFlow(
  { corpus: ["addon-text/corpus", { path }], finder: ["addon-text/word-finder"] },
  ["corpus.corpus > finder.corpus"],
);
const type = (word) => flow.change("finder", { word });
const found = () => flow.engine.status("finder").display.documents;
const holding = (word) => text.filter((each) => new RegExp(`\\b${word}\\b`, "i").test(each)).length;

await type(words[1][0]);
const keystrokes = [];
for (const word of [words[3], words[30], words[3000], `${words[2]} ${words[20]}`]) {
  for (let length = 1; length <= word.length; length++)
    keystrokes.push(await type(word.slice(0, length)));
}
const against = { against: "tokenizing", baseline: tokenizing, target: 1 / 20 };
report({
  work: "Word Finder, a keystroke through the engine",
  ours: median(keystrokes),
  ...against,
  holds: found() === holding(`${words[2]} ${words[20]}`),
  notes: `median of ${keystrokes.length}; the slowest took ${Math.round(Math.max(...keystrokes))} ms`,
});
const commonest = await medianOf(7, async () => {
  await type(words[0].slice(0, -1));
  return type(words[0]);
});
report({
  work: "Word Finder, the keystroke that completes the commonest word",
  ours: commonest,
  ...against,
  holds: found() === holding(words[0]),
  notes: `outputs ${found().toLocaleString("en-US")} documents`,
});
await flow.close();
