import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import { languageName } from "../language/languages.js";
import { asList, asNumber, asText, filePath, languageOf } from "../orange/values.js";
import type { GivenStep } from "./steps.js";

/** The list that `methods` indexes has grown twice, once without a new settings version. */
function filterNames(options: OrangeSettings, version: number): string[] {
  if (version < 3) return ["stop", "lexicon", "pattern", "frequency", "most"];
  const rest = ["pattern", "frequency", "frequency", "most", "tags"];
  const hasNumbers = version > 3 || "incl_num" in options;
  return ["stop", "lexicon", ...(hasNumbers ? ["numbers"] : []), ...rest];
}

/** The signs that Orange's pattern filter removes unless told otherwise. */
const PUNCTUATION = String.raw`[.,:;!?()|+'"‘’“”…\-–—$&*><\/\[\]]`;

/** What turns our English stop words into NLTK's, which Orange uses. */
const ENGLISH_DIFFERENCES = {
  words: ["just", "now", "o", "y", "ma", "ain", "mightn", "needn"],
  except: ["us", "would", "shall", "could", "may", "might", "must", "ought", "cannot", "let"],
};

/** The further differences, for a tokenizer that does not cut at an apostrophe. */
const CONTRACTIONS = {
  words: ["should've", "that'll", "mightn't", "needn't"],
  except: "can't let's that's who's what's here's there's when's where's why's how's".split(" "),
};

function englishDifferences(keepsContractions: boolean): typeof ENGLISH_DIFFERENCES {
  if (!keepsContractions) return ENGLISH_DIFFERENCES;
  const { words, except } = ENGLISH_DIFFERENCES;
  return { words: [...words, ...CONTRACTIONS.words], except: [...except, ...CONTRACTIONS.except] };
}

function frequency(options: OrangeSettings, version: number): GivenStep[] {
  const older = version < 3;
  const absolute = older ? asNumber(options.end, 0.9) > 1 : options.freq_type === 1;
  const prefix = older ? "" : absolute ? "abs_" : "rel_";
  const min = asNumber(options[`${prefix}start`], absolute ? 1 : 0.1);
  const max = asNumber(options[`${prefix}end`], absolute ? 10 : 0.9);
  const [step, unit] = ["frequency", "percent"] as const;
  if (absolute && (min >= 1 || min === 0)) return [{ step, min, max: max > min ? max : null }];
  const percent = (share: number) => Number((100 * share).toPrecision(12));
  const lower: GivenStep =
    min < 1 ? { step, unit, min: percent(min), roundDown: true } : { step, min };
  if (!absolute && min < 1) return [{ ...lower, max: percent(max) }];
  // Older files may give one limit as a count and the other as a share.
  return [lower, absolute ? { step, min: 0, max } : { step, unit, min: 0, max: percent(max) }];
}

export function filterSteps(
  options: OrangeSettings,
  { version, keepsContractions }: { version: number; keepsContractions: boolean },
  ctx: OrangeContext,
): GivenStep[] {
  const names = filterNames(options, version);
  const chosen = new Set(asList(options.methods ?? [0]).map((index) => names[asNumber(index, -1)]));
  const steps: GivenStep[] = [];
  if (chosen.has("stop")) {
    const language = languageOf("language" in options ? options.language : "en", ctx);
    const file = filePath(options.sw_path, ctx);
    if (language && language !== "en") {
      ctx.warn(`The list of stop words for ${languageName(language)} is not the same as Orange's.`);
    }
    const differences = language === "en" && englishDifferences(keepsContractions);
    steps.push({
      step: "stopWords",
      builtIn: language !== undefined,
      language,
      file,
      ...differences,
    });
  }
  const lexicon = chosen.has("lexicon") ? filePath(options.lx_path, ctx) : "";
  if (lexicon) steps.push({ step: "keepWords", file: lexicon });
  if (chosen.has("numbers"))
    steps.push({ step: "removeNumbers", anyDigit: options.incl_num === true });
  if (chosen.has("pattern")) {
    // Orange looks for the pattern at the start of a token only.
    steps.push({ step: "removePattern", pattern: `^(?:${asText(options.pattern, PUNCTUATION)})` });
  }
  if (chosen.has("frequency")) steps.push(...frequency(options, version));
  if (chosen.has("most"))
    steps.push({ step: "mostFrequent", count: asNumber(options.n_tokens, 100) });
  if (chosen.has("tags")) ctx.warn("Tokens cannot be filtered by part of speech, so all are kept.");
  if (chosen.has(undefined as never)) ctx.warn("A filter that Kumquat does not know is left out.");
  return steps;
}
