import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import { asList, asNumber, asRecord, asText, languageOf } from "../orange/values.js";
import { needsTokens } from "./catalog.js";
import { filterSteps } from "./orange-filters.js";
import type { GivenStep } from "./steps.js";

type Stage = readonly [name: string, options: OrangeSettings];

/** The first version had a fixed panel for each stage, with other names for the options. */
function firstVersionStages(settings: OrangeSettings): Stage[] {
  const panel = (key: string, name: string, rename: (own: OrangeSettings) => object): Stage[] => {
    const own = asRecord(settings[key]);
    return own.enabled
      ? [[name, { ...own, method: own.method_index, methods: own.checked, ...rename(own) }]]
      : [];
  };
  const none = () => ({});
  return [
    ...panel("transformers", "preprocess.transform", none),
    ...panel("tokenizer", "preprocess.tokenize", none),
    ...panel("normalizer", "preprocess.normalize", none),
    ...panel("filters", "preprocess.filter", (own) => ({
      language: own.stopwords_language,
      sw_path: asList(own.recent_sw_files)[0],
      lx_path: asList(own.recent_lexicon_files)[0],
      start: own.min_df,
      end: own.max_df,
      n_tokens: own.keep_n,
    })),
    ...panel("ngrams_range", "preprocess.ngrams", (own) => {
      const [start, end] = asList(own.ngrams_range);
      return { start, end };
    }),
    ...panel("pos_tagger", "tag.pos", none),
  ];
}

function stagesOf(settings: OrangeSettings): Stage[] {
  if ("tokenizer" in settings && !settings.storedsettings) return firstVersionStages(settings);
  const usual = ["transform", "tokenize", "filter"].map((name) => [`preprocess.${name}`]);
  const stored = asList(asRecord(settings.storedsettings).preprocessors ?? usual).map(asList);
  return stored.map(([name, options]) => [asText(name), asRecord(options)]);
}

const TRANSFORMS = ["lowercase", "removeAccents", "removeHtml", "removeUrls"] as const;
const TOKENIZERS = ["pattern", "whitespace", "sentences", "pattern", "tweets"] as const;
const WORDS_AND_SIGNS: GivenStep = {
  step: "tokenize",
  method: "pattern",
  pattern: "\\w+|[^\\w\\s]+",
};

function tokenizer({ method, pattern }: OrangeSettings, ctx: OrangeContext): GivenStep {
  if (method === 0) return WORDS_AND_SIGNS;
  if (method === 2) ctx.warn("Sentences are split by Unicode's rules, which differ from Orange's.");
  const name = TOKENIZERS[asNumber(method, 3)];
  return { step: "tokenize", method: name, pattern: asText(pattern, "\\w+") };
}

function stemmer(options: OrangeSettings, ctx: OrangeContext): GivenStep[] {
  const method = asNumber(options.method, 0);
  if (method === 0) return [{ step: "stem", algorithm: "porter" }];
  const key = ["snowball", "wordnet", "udpipe", "lemmagen"][method - 1];
  const language = languageOf(options[`${key}_language`] ?? "en", ctx);
  if (method > 1) ctx.warn("There is no lemmatizer, so words are stemmed instead.");
  return language ? [{ step: "stem", language }] : [];
}

export function fromOrange(settings: OrangeSettings, ctx: OrangeContext): { steps: GivenStep[] } {
  const version = asNumber(settings.__version__, 1);
  const stages = stagesOf(settings);
  const method = stages.findLast(([name]) => name === "preprocess.tokenize")?.[1].method;
  const keepsContractions = ["whitespace", "tweets"].includes(TOKENIZERS[asNumber(method, 3)]);
  function stepsFor([name, options]: Stage): GivenStep[] {
    switch (name) {
      case "preprocess.transform":
        return asList(options.methods ?? [0]).flatMap((index) => {
          const step = TRANSFORMS[asNumber(index, -1)];
          return step ? { step } : [];
        });
      case "preprocess.tokenize":
        return [tokenizer(options, ctx)];
      case "preprocess.normalize":
        return stemmer(options, ctx);
      case "preprocess.filter":
        return filterSteps(options, { version, keepsContractions }, ctx);
      case "preprocess.ngrams":
        return [{ step: "ngrams", min: asNumber(options.start, 1), max: asNumber(options.end, 2) }];
      default:
        ctx.warn(
          `${name === "tag.pos" ? "Part-of-speech tagging" : `The step "${name}"`} is left out.`,
        );
        return [];
    }
  }
  const listed = stages.flatMap(stepsFor);
  // Orange forms n-grams last, wherever the step stands.
  const ngrams = listed.filter(({ step }) => step === "ngrams");
  const all = [...listed.filter((each) => !ngrams.includes(each)), ...ngrams.slice(-1)];
  // Orange's last tokenizer starts over from the text, which undoes whatever was done to tokens.
  const last = all.findLastIndex(({ step }) => step === "tokenize");
  const steps = all.filter(
    (each, at) => at >= last || !(needsTokens(each) || each.step === "tokenize"),
  );
  const onText = ({ step }: GivenStep) => step === "removeHtml" || step === "removeUrls";
  const first = steps.findIndex((each) => each.step === "tokenize" || needsTokens(each));
  if (first < 0 || !steps.slice(first).some(onText)) return { steps };
  ctx.warn("HTML and web addresses are removed before tokenizing here, not after it.");
  return { steps: [...steps.filter(onText), ...steps.filter((each) => !onText(each))] };
}
