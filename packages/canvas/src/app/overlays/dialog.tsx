import { Button } from "@kumquat/ui";
import { X } from "lucide-react";
import { useId, useLayoutEffect, useRef, type ReactNode } from "react";
import { showDialog } from "./state.js";

interface DialogProps {
  readonly title: string;
  readonly close: () => void;
  /** What Enter does in a field. */
  readonly onSubmit?: () => unknown;
  readonly width?: number;
  readonly buttons?: ReactNode;
  readonly children: ReactNode;
}

/** A modal dialog. The focus starts on its first field, or else on its primary button. */
export function Dialog({
  title,
  close,
  onSubmit,
  width = 460,
  buttons,
  children,
}: DialogProps): ReactNode {
  const [ref, id] = [useRef<HTMLDialogElement>(null), useId()];
  useLayoutEffect(() => {
    const dialog = ref.current as HTMLDialogElement;
    dialog.showModal();
    const first =
      dialog.querySelector("[data-focus], input[type=text]") ?? dialog.querySelector(".kq-primary");
    (first as HTMLElement | null)?.focus();
  }, [ref]);
  return (
    <dialog
      ref={ref}
      className="app-dialog"
      style={{ width }}
      aria-labelledby={id}
      onClose={() => close()}
    >
      <form onSubmit={(event) => (event.preventDefault(), onSubmit?.())}>
        <div className="app-dialog-head">
          <h2 id={id}>{title}</h2>
          <Button variant="quiet" aria-label="Close dialog" onClick={() => close()}>
            <X />
          </Button>
        </div>
        <div className="app-dialog-body">{children}</div>
        {buttons && <div className="app-dialog-foot">{buttons}</div>}
      </form>
    </dialog>
  );
}

/** Asks a question. Resolves to the chosen answer, of which the last is the usual one. */
export function ask<Answer extends string>(
  title: string,
  text: string,
  answers: readonly Answer[],
) {
  return showDialog<Answer>((close) => (
    <Dialog
      title={title}
      close={close}
      buttons={
        <>
          <Button onClick={() => close()}>Cancel</Button>
          {answers.map((answer) => (
            <Button
              key={answer}
              variant={answer === answers.at(-1) ? "primary" : "plain"}
              onClick={() => close(answer)}
            >
              {answer}
            </Button>
          ))}
        </>
      }
    >
      <p>{text}</p>
    </Dialog>
  ));
}

/** Cancel, and the button that submits the dialog. */
export function Confirm(props: {
  label: string;
  close: () => void;
  disabled?: boolean;
}): ReactNode {
  return (
    <>
      <Button onClick={() => props.close()}>Cancel</Button>
      <Button type="submit" variant="primary" disabled={props.disabled}>
        {props.label}
      </Button>
    </>
  );
}
