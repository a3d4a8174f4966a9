import { z } from "@kumquat/core";
import { languageSetting } from "../language/setting.js";

const step = <const Name extends string, Shape extends z.ZodRawShape>(name: Name, shape: Shape) =>
  z.strictObject({ step: z.literal(name), ...shape });

const language = languageSetting("The corpus's language");
const wordSources = {
  words: z.array(z.string()).default([]),
  /** A text file with a word on each line. */
  file: z.string().default("").meta({ kind: "path" }),
};

export const stepSchema = z.discriminatedUnion("step", [
  step("lowercase", {}),
  step("removeAccents", {}),
  step("removeHtml", {}),
  step("removeUrls", {}),
  step("tokenize", {
    method: z.enum(["words", "whitespace", "pattern", "tweets", "sentences"]).default("words"),
    pattern: z.string().default("\\w+"),
  }),
  step("stopWords", {
    builtIn: z.boolean().default(true),
    language,
    ...wordSources,
    /** Words of the built-in list that stay, such as "not". */
    except: z.array(z.string()).default([]),
  }),
  step("keepWords", wordSources),
  step("removeNumbers", { anyDigit: z.boolean().default(false) }),
  step("removePattern", { pattern: z.string().default("") }),
  step("stem", { algorithm: z.enum(["snowball", "porter"]).default("snowball"), language }),
  step("ngrams", {
    min: z.int().min(1).max(10).default(1),
    max: z.int().min(1).max(10).default(2),
  }),
  step("frequency", {
    unit: z.enum(["documents", "percent"]).default("documents"),
    min: z.number().min(0).default(2),
    max: z.number().min(0).nullable().default(null),
    /** Rounds the lower limit down to whole documents, as Orange does. */
    roundDown: z.boolean().optional(),
  }),
  step("mostFrequent", { count: z.int().min(1).default(1000) }),
]);

/** One step of Preprocess Text, with every option filled in. */
export type Step = z.output<typeof stepSchema>;
/** The same as one writes it, where options may be left out. */
export type GivenStep = z.input<typeof stepSchema>;
export type StepNamed<Name extends Step["step"]> = Extract<Step, { step: Name }>;
