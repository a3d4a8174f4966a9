import { useId, type KeyboardEvent, type ReactNode } from "react";

/** The body of a widget's window: controls on the left, content on the right. Either may be absent. */
export function ViewLayout(props: { controls?: ReactNode; children?: ReactNode }): ReactNode {
  return (
    <div className="kq-layout">
      {props.controls && <div className="kq-controls">{props.controls}</div>}
      {props.children && <div className="kq-content">{props.children}</div>}
    </div>
  );
}

/** A group of controls under a heading. */
export function Section(props: { title: string; children?: ReactNode }): ReactNode {
  return (
    <fieldset className="kq-section">
      <legend>{props.title}</legend>
      {props.children}
    </fieldset>
  );
}

/** Controls side by side. */
export function Row(props: { children?: ReactNode }): ReactNode {
  return <div className="kq-row">{props.children}</div>;
}

/** Fills an area that has nothing to show. Say what to do next. While `busy`, it says to wait. */
export function EmptyState(props: { children: ReactNode; busy?: boolean }): ReactNode {
  return (
    <div className="kq-empty" aria-busy={props.busy || undefined}>
      {props.busy ? "Working…" : props.children}
    </div>
  );
}

/** One of several things to choose from. */
export interface Choice<T extends string | number = string> {
  readonly value: T;
  readonly label: string;
}

/** A row of tabs above `children`, which show the chosen one. */
export function Tabs<T extends string>(props: {
  label: string;
  tabs: readonly Choice<T>[];
  value: T;
  onChange: (value: T) => void;
  children?: ReactNode;
}): ReactNode {
  const { tabs, value, onChange } = props;
  const id = useId();
  const current = tabs.findIndex((tab) => tab.value === value);
  function move(event: KeyboardEvent): void {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    const next = (current + step + tabs.length) % tabs.length;
    onChange(tabs[next].value);
    (event.currentTarget.children[next] as HTMLElement).focus();
  }
  return (
    <div className="kq-tabs">
      <div role="tablist" aria-label={props.label} onKeyDown={move}>
        {tabs.map((tab, index) => (
          <button
            key={tab.value}
            id={`${id}-${index}`}
            type="button"
            role="tab"
            aria-selected={index === current}
            tabIndex={index === Math.max(current, 0) ? 0 : -1}
            onClick={() => onChange(tab.value)}
          >
            {tab.label}
          </button>
        ))}
      </div>
      <div role="tabpanel" aria-labelledby={current < 0 ? undefined : `${id}-${current}`}>
        {props.children}
      </div>
    </div>
  );
}
