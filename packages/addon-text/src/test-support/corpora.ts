import { Table } from "@kumquat/table";
import { documentTokens, preprocessText, toCorpus, tokensOf } from "../index.js";

export const QUIET = { onMessage() {} };

export const corpusOf = (text, options = {}) =>
  toCorpus(Table.from({ text }, { text: { type: "text" } }), options);

export const allTokens = (corpus) =>
  Array.from({ length: corpus.length }, (_, row) => documentTokens(tokensOf(corpus), row));

/** Preprocesses with steps, of which those without options may be given by name. */
export async function prepared(corpus, ...steps) {
  const settings = { steps: steps.map((step) => (typeof step === "string" ? { step } : step)) };
  return (await preprocessText({ corpus }, settings, QUIET)).corpus;
}

/** A widget's settings from Orange's, with the warnings. */
export function converted(widget, stored, locate = () => undefined) {
  const warnings = [];
  const { definition } = widget;
  const given = definition.fromOrange(stored, { warn: (text) => warnings.push(text), locate });
  return { settings: definition.settings.parse(given), warnings };
}
