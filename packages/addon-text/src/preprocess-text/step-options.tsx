import { Checkbox, NumberInput, PathInput, Row, Select, TextInput } from "@kumquat/ui";
import type { ControlProps } from "@kumquat/ui";
import type { ReactNode } from "react";
import { languageChoices } from "../language/languages.js";
import type { Step, StepNamed } from "./steps.js";

interface Props<S extends Step> {
  readonly step: S;
  readonly onChange: (step: Step) => void;
}

const choices = <T extends string>(labels: Record<T, string>) =>
  Object.entries<string>(labels).map(([value, label]) => ({ value: value as T, label }));

const LANGUAGES = [{ value: "" as const, label: "Corpus language" }, ...languageChoices()];
const TOKENIZERS = choices({
  words: "Words",
  whitespace: "At white space",
  pattern: "By pattern",
  tweets: "Tweets",
  sentences: "Sentences",
});
const ALGORITHMS = choices({ snowball: "Snowball", porter: "Porter (English)" });
const UNITS = choices({ documents: "Number of documents", percent: "Percent of documents" });

/** The value and the handler of a control for one option. */
function bind<S extends Step, K extends keyof S>(step: S, key: K, onChange: (step: Step) => void) {
  return { value: step[key], onChange: (value: S[K]) => onChange({ ...step, [key]: value }) };
}

function WordsInput(props: ControlProps<string[]>): ReactNode {
  const split = (text: string) => text.split(/[,;]/).flatMap((word) => word.trim() || []);
  return (
    <TextInput
      label={props.label}
      placeholder="Separated by commas"
      value={props.value.join(", ")}
      onChange={(text) => props.onChange(split(text))}
      waitForEnter
    />
  );
}

function WordSources({ step, onChange }: Props<StepNamed<"stopWords" | "keepWords">>): ReactNode {
  return (
    <>
      <Row>
        <WordsInput
          label={step.step === "stopWords" ? "Also remove" : "Words"}
          {...bind(step, "words", onChange)}
        />
        {step.step === "stopWords" && step.builtIn && (
          <WordsInput label="But keep" {...bind(step, "except", onChange)} />
        )}
      </Row>
      <PathInput
        label="File of words"
        placeholder="One on each line"
        {...bind(step, "file", onChange)}
      />
    </>
  );
}

/** The controls for one step's options. */
export function StepOptions({ step, onChange }: Props<Step>): ReactNode {
  switch (step.step) {
    case "tokenize":
      return (
        <Row>
          <Select
            label="Tokens"
            hideLabel
            choices={TOKENIZERS}
            {...bind(step, "method", onChange)}
          />
          {step.method === "pattern" && (
            <TextInput
              label="Pattern"
              hideLabel
              monospace
              waitForEnter
              {...bind(step, "pattern", onChange)}
            />
          )}
        </Row>
      );
    case "stopWords":
      return (
        <>
          <Row>
            <Checkbox label="Built-in list" {...bind(step, "builtIn", onChange)} />
            <Select
              label="Language of the stop words"
              hideLabel
              choices={LANGUAGES}
              disabled={!step.builtIn}
              {...bind(step, "language", onChange)}
            />
          </Row>
          <WordSources step={step} onChange={onChange} />
        </>
      );
    case "keepWords":
      return <WordSources step={step} onChange={onChange} />;
    case "removeNumbers":
      return (
        <Checkbox label="Also words that contain a digit" {...bind(step, "anyDigit", onChange)} />
      );
    case "removePattern":
      return (
        <TextInput
          label="Remove tokens that contain"
          placeholder="Regular expression"
          monospace
          waitForEnter
          {...bind(step, "pattern", onChange)}
        />
      );
    case "stem":
      return (
        <Row>
          <Select
            label="Stemmer"
            hideLabel
            choices={ALGORITHMS}
            {...bind(step, "algorithm", onChange)}
          />
          {step.algorithm === "snowball" && (
            <Select
              label="Language of the stemmer"
              hideLabel
              choices={LANGUAGES}
              {...bind(step, "language", onChange)}
            />
          )}
        </Row>
      );
    case "ngrams":
      return (
        <Row>
          <NumberInput label="Shortest" integer min={1} max={10} {...bind(step, "min", onChange)} />
          <NumberInput label="Longest" integer min={1} max={10} {...bind(step, "max", onChange)} />
        </Row>
      );
    case "frequency":
      return (
        <>
          <Select label="Unit" hideLabel choices={UNITS} {...bind(step, "unit", onChange)} />
          <Row>
            <NumberInput label="At least" min={0} {...bind(step, "min", onChange)} />
            <NumberInput
              label="At most"
              min={0}
              placeholder="No limit"
              onClear={() => onChange({ ...step, max: null })}
              {...bind(step, "max", onChange)}
            />
          </Row>
          {step.unit === "percent" && (
            <Checkbox
              label="Round the lower limit down to whole documents"
              value={step.roundDown === true}
              onChange={(roundDown) => onChange({ ...step, roundDown })}
            />
          )}
        </>
      );
    case "mostFrequent":
      return (
        <NumberInput
          label="Number of distinct tokens"
          integer
          min={1}
          {...bind(step, "count", onChange)}
        />
      );
    default:
      return null;
  }
}
