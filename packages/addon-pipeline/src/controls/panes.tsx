import { Button, ResultGrid } from "@kumquat/ui";
import { Play } from "lucide-react";
import type { MouseEvent, ReactNode, Ref } from "react";
import { formatSize } from "../bundle/sizes.js";
import "./controls.css";

/** Text under an editor, with a heading. It scrolls by keyboard too. */
export function Pane(props: {
  title: string;
  ref?: Ref<HTMLDivElement>;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="kq-pipeline-pane">
      <h3>{props.title}</h3>
      <div ref={props.ref} role="group" aria-label={props.title} tabIndex={0}>
        {props.children}
      </div>
    </div>
  );
}

/** A line above a list. */
export function Caption(props: { children: ReactNode }): ReactNode {
  return <p className="kq-pipeline-caption">{props.children}</p>;
}

/**
 * A field reports its text when it loses the focus. Were that on pressing the button, it would start
 * one run and the click another, so a request would be made twice. Here both come together.
 */
export function RunButton(props: { label: string; disabled?: boolean; onRun(): void }): ReactNode {
  function click(event: MouseEvent<HTMLButtonElement>): void {
    if (!document.activeElement?.closest(".cm-editor")) event.currentTarget.focus();
    props.onRun();
  }
  return (
    <Button
      variant="primary"
      disabled={props.disabled}
      onMouseDown={(event) => event.preventDefault()}
      onClick={click}
    >
      <Play aria-hidden />
      {props.label}
    </Button>
  );
}

interface FileRow {
  readonly name: string;
  readonly size: number;
  readonly from?: string;
}

const COLUMNS = [
  { name: "File", value: (file: FileRow) => file.name },
  { name: "Size", value: (file: FileRow) => file.size, text: (f: FileRow) => formatSize(f.size) },
];
const WITH_ORIGIN = [...COLUMNS, { name: "From", value: (file: FileRow) => file.from ?? null }];

export function FileList({ files }: { files: readonly FileRow[] }): ReactNode {
  const columns = files[0]?.from === undefined ? COLUMNS : WITH_ORIGIN;
  return <ResultGrid label="Files" rows={files} columns={columns} />;
}
