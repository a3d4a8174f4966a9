import { counted, EmptyState, Section, ViewLayout, type ViewProps } from "@kumquat/ui";
import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { EntryButtons } from "../editors/entries.js";
import { CATALOG } from "./catalog.js";
import { StepOptions } from "./step-options.js";
import type { Step } from "./steps.js";
import type { preprocess } from "./widget.js";
import "./view.css";

export default function PreprocessView({
  settings,
  setSettings,
  display,
}: ViewProps<typeof preprocess>): ReactNode {
  const { steps } = settings;
  const setSteps = (changed: Step[]) => setSettings({ steps: changed });
  const palette = (
    <Section title="Add a step">
      <div>
        {Object.values(CATALOG).map(({ title, about, fresh }) => (
          <button
            key={title}
            type="button"
            className="kq-add-step"
            onClick={() => setSteps([...steps, fresh])}
          >
            <Plus size={15} role="img" aria-label="Add" />
            <span>
              {title}
              <span className="kq-hint">{about}</span>
            </span>
          </button>
        ))}
      </div>
    </Section>
  );
  return (
    <ViewLayout controls={palette}>
      {steps.length === 0 ? (
        <EmptyState>Add steps from the left. They are applied from top to bottom.</EmptyState>
      ) : (
        <div className="kq-editor">
          {steps.map((step, index) => {
            const size = display?.[index];
            return (
              <div
                key={index}
                className="kq-entry kq-step"
                role="group"
                aria-label={`Step ${index + 1}`}
              >
                <div className="kq-row">
                  <h3 className="kq-entry-title">
                    {index + 1}. {CATALOG[step.step].title}
                  </h3>
                  {size && (
                    <span className="kq-hint">
                      {counted(size.rows, "row")}, {counted(size.features, "feature")}
                    </span>
                  )}
                  <EntryButtons
                    name={`step ${index + 1}`}
                    list={steps}
                    index={index}
                    onChange={setSteps}
                    movable
                  />
                </div>
                <div className="kq-row">
                  <StepOptions
                    step={{ ...CATALOG[step.step].fresh, ...step } as Step}
                    onChange={(changed) => setSteps(steps.with(index, changed))}
                  />
                </div>
              </div>
            );
          })}
        </div>
      )}
    </ViewLayout>
  );
}
