import { useCallback, type KeyboardEvent, type ReactNode } from "react";
import { setApp } from "../session/store.js";

interface Props {
  readonly label: string;
  readonly text: string;
  /** Enter then makes a new line, instead of ending the edit. */
  readonly multiline?: boolean;
  onDone(text: string): void;
}

/** Edits a text in place. Leaving it keeps the new text, and Escape the old one. */
export function TextEditor({ label, text, multiline, onDone }: Props): ReactNode {
  const start = useCallback((field: HTMLTextAreaElement | null) => {
    // React Flow shows a new node only after it has measured it.
    const focus = () => (field?.focus(), field?.select());
    focus();
    requestAnimationFrame(() => document.activeElement !== field && focus());
  }, []);
  function onKeyDown(event: KeyboardEvent<HTMLTextAreaElement>): void {
    const { key, currentTarget: field } = event;
    event.stopPropagation();
    if (key === "Escape") field.value = text;
    else if (key !== "Enter" || (multiline && !event.ctrlKey && !event.metaKey)) return;
    event.preventDefault();
    field.closest<HTMLElement>(".react-flow__node")?.focus();
  }
  return (
    <textarea
      ref={start}
      className="app-text-editor nodrag nowheel"
      aria-label={label}
      defaultValue={text}
      onKeyDown={onKeyDown}
      onDoubleClick={(event) => event.stopPropagation()}
      onBlur={({ target }) => (setApp({ renaming: undefined }), onDone(target.value))}
    />
  );
}
