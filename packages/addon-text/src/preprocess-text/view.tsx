import { counted, Button, Select, ViewLayout, type ViewProps } from "@kumquat/ui";
import { ArrowDown, ArrowUp, X } from "lucide-react";
import type { ReactNode } from "react";
import { Waiting } from "../parts/documents.js";
import "../parts/parts.css";
import { TokenList } from "../parts/token-list.js";
import { useLastDisplay } from "../parts/use-last.js";
import { newStep, STEP_NAMES, titleOf, withStep } from "./catalog.js";
import type { Yield } from "./preprocess.js";
import { StepOptions } from "./step-options.js";
import type { Step } from "./steps.js";
import "./view.css";
import type { preprocessText } from "./widget.js";

function StepCard(props: {
  steps: readonly Step[];
  index: number;
  left?: Yield;
  onChange: (steps: Step[]) => void;
}): ReactNode {
  const { steps, index, left, onChange } = props;
  const [step, others] = [steps[index], steps.toSpliced(index, 1)];
  const title = titleOf(step);
  const moveTo = (place: number) => () => onChange(others.toSpliced(place, 0, step));
  return (
    <li aria-label={title}>
      <header>
        <strong>
          {index + 1}. {title}
        </strong>
        <Button
          variant="quiet"
          aria-label={`Move up: ${title}`}
          disabled={index === 0}
          onClick={moveTo(index - 1)}
        >
          <ArrowUp aria-hidden />
        </Button>
        <Button
          variant="quiet"
          aria-label={`Move down: ${title}`}
          disabled={index === others.length}
          onClick={moveTo(index + 1)}
        >
          <ArrowDown aria-hidden />
        </Button>
        <Button variant="quiet" aria-label={`Delete: ${title}`} onClick={() => onChange(others)}>
          <X aria-hidden />
        </Button>
      </header>
      <StepOptions step={step} onChange={(changed) => onChange(steps.with(index, changed))} />
      {left && (
        <p className="kq-hint">
          {counted(left.tokens, "token")}, {left.words.toLocaleString("en-US")} distinct
        </p>
      )}
    </li>
  );
}

export default function PreprocessTextView(props: ViewProps<typeof preprocessText>): ReactNode {
  // A workflow file that was written by hand may leave out a step's options.
  const steps = props.settings.steps.map((step) => ({ ...newStep(step.step), ...step }));
  const outcome = useLastDisplay(props.display, props.running);
  const setSteps = (changed: Step[]) => props.setSettings({ steps: changed });
  const tokenized = steps.some(({ step }) => step === "tokenize");
  const offered = STEP_NAMES.filter((step) => step !== "tokenize" || !tokenized);
  // A key that follows its step, so that a button keeps the focus when the step moves.
  const keyOf = ({ step }: Step, index: number) =>
    step + steps.slice(0, index).filter((other) => other.step === step).length;

  const controls = (
    <>
      <Select<Step["step"] | "">
        label="Add a step"
        hideLabel
        value=""
        choices={[
          { value: "", label: "Add a step…" },
          ...offered.map((step) => ({ value: step, label: titleOf({ step }) })),
        ]}
        onChange={(name) => name && setSteps(withStep(steps, newStep(name)))}
      />
      <ol className="kq-text-steps" aria-label="Steps">
        {steps.map((step, index) => (
          <StepCard
            key={keyOf(step, index)}
            {...{ steps, index }}
            left={outcome?.yields[index]}
            onChange={setSteps}
          />
        ))}
      </ol>
    </>
  );
  return (
    <ViewLayout controls={controls}>
      {outcome ? (
        <section className="kq-text-preview" aria-label="Preview" tabIndex={0}>
          {outcome.preview.map(({ title, text, tokens, count }, row) => (
            <article key={row}>
              <strong dir="auto">{title}</strong>
              <p dir="auto">{text}</p>
              <TokenList tokens={tokens} count={count} />
            </article>
          ))}
        </section>
      ) : (
        <Waiting running={props.running} />
      )}
    </ViewLayout>
  );
}
