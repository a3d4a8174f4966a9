import { defineWidget, error, info, output, z } from "@kumquat/core";
import { counted } from "@kumquat/table";
import { corpusInput, corpusMessages, receiveCorpus } from "../documents/input.js";
import { CorpusSignal } from "../documents/signal.js";
import { tokensOf } from "../documents/tokens.js";
import { tokenCount } from "../tokens/tokens.js";
import { addBag, isWordColumn } from "../vectors/bag.js";
import { fromOrange } from "./orange.js";

/** Adds a sparse feature for each distinct token. Models trained on them apply to raw text. */
export const bagOfWords = defineWidget({
  id: "bag-of-words",
  name: "Bag of Words",
  description: "Turn each document's tokens into numeric features.",
  keywords: ["tf-idf", "vectorize", "counts", "bow", "term frequency"],
  priority: 80,
  replaces: ["orangecontrib.text.widgets.owbagofwords.OWTBagOfWords"],
  inputs: { corpus: corpusInput() },
  outputs: { corpus: output(CorpusSignal, { replaces: ["Corpus", "corpus"] }) },
  settings: z.object({
    termFrequency: z
      .enum(["count", "binary", "sublinear"])
      .default("count")
      .meta({
        title: "Term frequency",
        labels: {
          count: "Count",
          binary: "Binary: 1 if present",
          sublinear: "Sublinear: 1 + ln(count)",
        },
      }),
    documentFrequency: z
      .enum(["none", "idf", "smooth", "scikit-learn"])
      .default("none")
      .meta({
        title: "Document frequency",
        description: "Lowers the weight of a word that is in many (n) of the N documents.",
        labels: {
          none: "None",
          idf: "IDF: ln(N / n)",
          smooth: "Smooth IDF: ln(1 + N / n)",
          "scikit-learn": "IDF as in scikit-learn",
        },
      }),
    normalization: z
      .enum(["none", "l1", "l2"])
      .default("none")
      .meta({
        title: "Normalization",
        description: "Makes long and short documents comparable.",
        labels: { none: "None", l1: "L1: the values sum to 1", l2: "L2: the squares sum to 1" },
      }),
  }),
  messages: {
    ...corpusMessages,
    noTokens: error(
      "There are no tokens to count. Check the text, and loosen the filters in Preprocess Text.",
    ),
    replaced: info("The columns of an earlier bag of words are replaced."),
  },
  fromOrange,
  run(inputs, settings, ctx) {
    const given = receiveCorpus(inputs.corpus, ctx);
    if (given.length === 0) return { corpus: given };
    const tokens = tokensOf(given, (share) => ctx.progress.set(80 * share));
    if (tokenCount(tokens) === 0) return ctx.messages.noTokens();
    ctx.messages.replaced({}, { shown: given.domain.variables.some(isWordColumn) });
    const { corpus, block } = addBag(given, tokens, settings);
    const size = `${counted(corpus.length, "document")}, ${counted(block.width, "word")}`;
    ctx.summary.output({
      text: size,
      detail: `${size}, ${counted(block.values.length, "value")} above 0`,
    });
    return { corpus };
  },
});
