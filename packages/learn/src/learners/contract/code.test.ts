import { inspect } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as learn from "../../index.js";
import { literal } from "./code.js";

const run = (code) =>
  new Function(...Object.keys(learn), `return ${code}`)(...Object.values(learn));
const makers = Object.entries(learn).filter(([, value]) =>
  ["learner", "preprocessor"].includes(value.kind),
);

test("a learner prints only what differs from the defaults", () => {
  const forest = learn.randomForestLearner({ trees: 50, seed: 0, maxDepth: undefined });
  expect(String(forest)).toBe("randomForestLearner({ trees: 50 })");
  expect(inspect({ forest })).toBe("{ forest: randomForestLearner({ trees: 50 }) }");
  expect(`${learn.treeLearner({ maxDepth: null }, { name: "Deep" })}`).toBe(
    'treeLearner({ maxDepth: null }, { name: "Deep" })',
  );
  expect(`${learn.neuralNetworkLearner({ layers: [100] })}`).toBe("neuralNetworkLearner()");
});

test("a learner prints its preprocessor, also after crossing threads", () => {
  const preprocessor = learn.chainPreprocessors(learn.impute(), undefined, learn.normalize());
  const learner = learn.knnLearner({}, { preprocessor });
  const code = "knnLearner({}, { preprocessor: chainPreprocessors(impute(), normalize()) })";
  const { encode, decode } = learn.LearnerSignal;
  expect(inspect(learner)).toBe(code);
  expect(inspect(decode(structuredClone(encode(learner))))).toBe(code);
  expect(run(code)).toEqual(learner);
});

test.each(makers)("%s prints as code that recreates it, with any option", (name, maker) => {
  expect(String(maker())).toBe(`${name}()`);
  const candidates = [true, false, null, 0.75, 7, [3, 2]];
  for (const [key, field] of Object.entries(maker.options.shape)) {
    const values = [...candidates, ...(field.unwrap?.().options ?? [])];
    for (const value of values.filter((each) => maker.options.safeParse({ [key]: each }).success)) {
      const made = maker({ [key]: value });
      expect(run(String(made))).toEqual(made);
    }
  }
});

test("no name or value breaks out of its quotes", () => {
  const awkward = fc.constantFrom('"', "\\", "\n", "\u2028", "${", "`", "*/", "__proto__", "a");
  const text = fc.string({ unit: awkward });
  const value = fc.oneof(fc.jsonValue(), fc.dictionary(text, text), fc.double());
  fc.assert(
    fc.property(text, value, (name, option) => {
      const learner = learn.constantLearner({}, { name });
      expect(run(String(learner))).toEqual(learner);
      expect(run(literal(option))).toEqual(option);
    }),
    { seed: 1, numRuns: 150 },
  );
});
