import { Field } from "@kumquat/ui";
import { useLayoutEffect, useRef, type ReactNode } from "react";
import { FUNCTIONS, spelled } from "./reference.js";
import type { Outcome } from "./widget.js";

const MOST_IN_MENU = 2000;

/** The mistake in words, under the part of the expression in which it is marked. */
function Mistake({ expression, problem, position }: Outcome): ReactNode {
  const at = position ?? 0;
  const [fault] = /^([\p{L}\p{N}_]+|.)/su.exec(expression.slice(at)) ?? [" "];
  return (
    <div className="kq-mistake">
      {position !== undefined && (
        <code className="kq-code">
          {at > 40 && "…"}
          {expression.slice(Math.max(0, at - 40), at)}
          <mark>{fault}</mark>
          {expression.slice(at + fault.length, at + fault.length + 30)}
        </code>
      )}
      <p className="kq-problem">{problem}</p>
    </div>
  );
}

/** The field for an expression, with menus that insert at the cursor, and what came of it. */
export function Expression(props: {
  number: number;
  value: string;
  columns: readonly string[];
  outcome: Outcome | undefined;
  onChange: (value: string) => void;
}): ReactNode {
  const { number, value, outcome, onChange } = props;
  const field = useRef<HTMLTextAreaElement>(null);
  const pending = useRef<{ text: string; cursor: number }>(undefined);
  useLayoutEffect(() => {
    if (pending.current?.text !== value) return;
    field.current?.focus();
    field.current?.setSelectionRange(pending.current.cursor, pending.current.cursor);
    pending.current = undefined;
  }, [value]);

  /** Replaces the selected text with `before`, or wraps it if there is an `after`. */
  function insert(before: string, after = ""): void {
    const { selectionStart: start = 0, selectionEnd: end = 0 } = field.current ?? {};
    const head = value.slice(0, start) + before + (after && value.slice(start, end));
    pending.current = { text: head + after + value.slice(end), cursor: head.length };
    onChange(pending.current.text);
  }

  return (
    <>
      <Field label={`Expression ${number}`} hideLabel>
        {(id) => (
          <textarea
            id={id}
            ref={field}
            className="kq-input kq-code"
            rows={2}
            spellCheck={false}
            placeholder="price * quantity"
            aria-invalid={outcome?.problem !== undefined}
            value={value}
            onChange={({ target }) => onChange(target.value)}
          />
        )}
      </Field>
      {outcome?.problem !== undefined && <Mistake {...outcome} />}
      <div className="kq-row kq-inserts">
        <select
          className="kq-input"
          aria-label={`Insert a column into expression ${number}`}
          value=""
          onChange={({ target }) => insert(spelled(target.value))}
        >
          <option value="">Insert column…</option>
          {props.columns.slice(0, MOST_IN_MENU).map((name) => (
            <option key={name} value={name}>
              {name}
            </option>
          ))}
        </select>
        <select
          className="kq-input"
          aria-label={`Insert a function into expression ${number}`}
          value=""
          onChange={({ target }) => insert(`${target.value.split("(")[0]}(`, ")")}
        >
          <option value="">Insert function…</option>
          {Object.entries(FUNCTIONS).map(([heading, calls]) => (
            <optgroup key={heading} label={heading}>
              {calls.map((call) => (
                <option key={call}>{call}</option>
              ))}
            </optgroup>
          ))}
        </select>
        {outcome?.examples && <span className="kq-pick-note">{outcome.examples.join(" · ")}</span>}
      </div>
    </>
  );
}
