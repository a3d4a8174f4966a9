import { Button } from "@kumquat/ui";
import { ArrowDown, ArrowUp, X } from "lucide-react";
import type { ReactNode } from "react";
import "./editors.css";

/** An object without its undefined fields, as settings are stored. */
export function compact<T extends object>(value: T): T {
  return Object.fromEntries(Object.entries(value).filter(([, field]) => field !== undefined)) as T;
}

/** The choices of a list or of radio buttons, from their labels by value. */
export function choicesOf<T extends string>(labels: Partial<Record<T, string>>) {
  return Object.entries(labels).map(([value, label]) => ({ value: value as T, label: `${label}` }));
}

/** The buttons that remove one entry of a list and, if its order matters, move it. */
export function EntryButtons<T>(props: {
  /** Names the entry, as in "step 2". */
  name: string;
  list: readonly T[];
  index: number;
  onChange: (list: T[]) => void;
  movable?: boolean;
  removable?: boolean;
}): ReactNode {
  const { name, list, index, onChange, removable = true } = props;
  const others = list.toSpliced(index, 1);
  const mover = (words: string, to: number, icon: ReactNode) => (
    <Button
      variant="quiet"
      aria-label={`Move ${name} ${words}`}
      disabled={to < 0 || to >= list.length}
      onClick={() => onChange(others.toSpliced(to, 0, list[index]))}
    >
      {icon}
    </Button>
  );
  return (
    <>
      {props.movable && mover("up", index - 1, <ArrowUp />)}
      {props.movable && mover("down", index + 1, <ArrowDown />)}
      {removable && (
        <Button variant="quiet" aria-label={`Remove ${name}`} onClick={() => onChange(others)}>
          <X />
        </Button>
      )}
    </>
  );
}
