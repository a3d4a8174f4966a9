import { counted, EmptyState, useInputShape } from "@kumquat/ui";
import type { ReactNode } from "react";
import type { Listed, Marked } from "../search/excerpts.js";

export const DOCUMENT_HEIGHT = 48;

/** A text with its hits highlighted. */
export function MarkedText({ parts }: { parts: Marked }): ReactNode {
  return parts.map((part, index) => (index % 2 ? <mark key={index}>{part}</mark> : part));
}

/** A document in a list: its title and a line of its text. */
export function DocumentEntry({ title, hits, excerpt }: Listed): ReactNode {
  return (
    <div className="kq-text-document">
      <strong dir="auto">{title}</strong>
      <span>{hits > 0 && counted(hits, "hit")}</span>
      <p dir="auto">{excerpt.join("") ? <MarkedText parts={excerpt} /> : <i>No text</i>}</p>
    </div>
  );
}

function NextStep(): ReactNode {
  return useInputShape()
    ? "There is no result. Follow the message above, or change a setting to run again."
    : "Connect a corpus, or a table with a text column.";
}

/** Stands in for content while there is no result. */
export function Waiting({ running }: { running: boolean }): ReactNode {
  return <EmptyState>{running ? "Reading the documents…" : <NextStep />}</EmptyState>;
}
