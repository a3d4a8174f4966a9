import { defineWidget, display, info, output, warning, z } from "@kumquat/core";
import { counted } from "@kumquat/table";
import { corpusInput, corpusMessages, receiveCorpus } from "../documents/input.js";
import { documentReader, titleReader } from "../documents/reading.js";
import { CorpusSignal } from "../documents/signal.js";
import { reportTokens, tokenMessages } from "../documents/token-messages.js";
import { tokensOf } from "../documents/tokens.js";
import { oneLine } from "../search/excerpts.js";
import { documentTokens } from "../tokens/tokens.js";
import { newStep, titleOf } from "./catalog.js";
import { fromOrange } from "./orange.js";
import { preprocess, type Yield } from "./preprocess.js";
import { stepSchema } from "./steps.js";
import { readWordFiles } from "./word-files.js";

/** What the steps did. */
export interface Outcome {
  readonly yields: readonly Yield[];
  /** The start of the first documents. */
  readonly preview: readonly { title: string; text: string; tokens: string[]; count: number }[];
}

/** Cleans and tokenizes documents. The text itself stays as it was. */
export const preprocessText = defineWidget({
  id: "preprocess-text",
  name: "Preprocess Text",
  description: "Clean, tokenize, stem and filter documents, step by step.",
  keywords: ["tokenize", "stem", "stop words", "n-grams", "lowercase", "normalize"],
  priority: 30,
  view: "./preprocess-text/view.js",
  size: { width: 820, height: 560 },
  replaces: ["orangecontrib.text.widgets.owpreprocess.OWPreprocess"],
  inputs: { corpus: corpusInput() },
  outputs: { corpus: output(CorpusSignal, { replaces: ["Corpus", "corpus"] }) },
  settings: z.object({
    steps: z
      .array(stepSchema)
      .default((["lowercase", "tokenize", "stopWords"] as const).map(newStep))
      .meta({ title: "Steps" }),
  }),
  messages: {
    ...corpusMessages,
    ...tokenMessages,
    emptied: warning("No tokens are left after step {number}, {title}. Loosen or remove it."),
    someEmptied: info("No tokens are left in {documents}."),
    restarted: info("Tokenize replaces the incoming tokens. Remove that step to go on from them."),
  },
  display: display<Outcome>(),
  fromOrange,
  async run(inputs, settings, ctx) {
    const steps = await readWordFiles(settings.steps, ctx);
    const { corpus, yields, restarted } = preprocess(receiveCorpus(inputs.corpus, ctx), steps, {
      memo: ctx.memo,
      progress: (share) => ctx.progress.set(100 * share),
    });
    const tokens = tokensOf(corpus);
    const { offsets } = tokens;
    const last = yields.findIndex((left) => left?.tokens === 0);
    const bare = offsets.subarray(1).filter((end, row) => end === offsets[row]).length;
    if (last >= 0 && corpus.length > 0) {
      ctx.messages.emptied({ number: last + 1, title: titleOf(steps[last]) });
    } else if (bare === corpus.length) reportTokens(tokens, ctx.messages);
    else if (bare > 0) ctx.messages.someEmptied({ documents: counted(bare, "document") });
    ctx.messages.restarted({}, { shown: restarted });

    const [textIn, nameOf] = [documentReader(corpus), titleReader(corpus)];
    const preview = Array.from({ length: Math.min(corpus.length, 10) }, (_, row) => ({
      title: oneLine(nameOf(row).slice(0, 200)),
      text: oneLine(textIn(row).slice(0, 400)),
      tokens: documentTokens(tokens, row)
        .slice(0, 40)
        .map((token) => oneLine(token.slice(0, 200))),
      count: offsets[row + 1] - offsets[row],
    }));
    ctx.display({ yields, preview });
    return { corpus };
  },
});
