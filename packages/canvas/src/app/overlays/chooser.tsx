import type { Point } from "@kumquat/core/scheme";
import {
  useId,
  useLayoutEffect,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactNode,
} from "react";
import { placeAt } from "./placing.js";
import { showDialog } from "./state.js";

export interface Option<T> {
  readonly value: T;
  readonly label: string;
  readonly note?: string;
  readonly hint?: string;
  readonly icon: ReactNode;
}

interface Request<T> {
  readonly label: string;
  readonly at: Point;
  /** What the user has already typed. */
  readonly text?: string;
  search(text: string): readonly Option<T>[];
}

function Chooser<T>({
  label,
  at,
  close,
  ...request
}: Request<T> & { close(value?: T): void }): ReactNode {
  const [ref, id] = [useRef<HTMLDialogElement>(null), useId()];
  const [text, setText] = useState(request.text ?? "");
  const [active, setActive] = useState(0);
  const options = request.search(text);
  useLayoutEffect(() => {
    const dialog = ref.current as HTMLDialogElement;
    dialog.showModal();
    placeAt(dialog, at);
    dialog.querySelector("input")?.setSelectionRange(99, 99);
  }, [at, ref]);

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1, Enter: 0 }[event.key];
    if (step === undefined || options.length === 0) return;
    event.preventDefault();
    if (step === 0) return close(options[active].value);
    const next = (active + step + options.length) % options.length;
    setActive(next);
    document.getElementById(`${id}-${next}`)?.scrollIntoView({ block: "nearest" });
  }
  return (
    <dialog
      ref={ref}
      className="app-chooser"
      aria-label={label}
      onClose={() => close()}
      onPointerDown={({ target }) => target === ref.current && close()}
    >
      <input
        className="kq-input"
        role="combobox"
        aria-label={label}
        aria-expanded
        aria-controls={id}
        aria-activedescendant={options.length > 0 ? `${id}-${active}` : undefined}
        placeholder={`${label}…`}
        value={text}
        onChange={({ target }) => (setText(target.value), setActive(0))}
        onKeyDown={onKeyDown}
      />
      <div id={id} role="listbox" aria-label={label} tabIndex={0} onKeyDown={onKeyDown}>
        {options.map((option, index) => (
          <div
            key={index}
            id={`${id}-${index}`}
            role="option"
            aria-selected={index === active}
            onPointerMove={() => setActive(index)}
            onClick={() => close(option.value)}
          >
            {option.icon}
            <span>{option.label}</span>
            <small>{option.note}</small>
          </div>
        ))}
      </div>
      <p className="kq-hint">
        {options.length > 0 ? options[active]?.hint : "Nothing fits. Try another word."}
      </p>
    </dialog>
  );
}

/** Lets the user search a list, at a point of the screen. */
export const choose = <T,>(request: Request<T>): Promise<T | undefined> =>
  showDialog<T>((close) => <Chooser {...request} close={close} />);
