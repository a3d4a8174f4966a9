import type { Preview } from "@kumquat/core";
import type { LiveValue } from "@kumquat/core/internal/browser";
import { Tabs } from "@kumquat/ui";
import { useState, type ReactNode } from "react";
import { Dialog } from "../overlays/dialog.js";
import { showDialog } from "../overlays/state.js";
import { useCall } from "../session/use-call.js";

type Named = LiveValue & { name: string };

function Shown({ preview }: { preview: Preview }): ReactNode {
  if ("text" in preview)
    return (
      <pre className="app-code" tabIndex={0}>
        {preview.text}
      </pre>
    );
  const cells = (row: readonly string[], Cell: "th" | "td") =>
    row.map((cell, index) => <Cell key={index}>{cell}</Cell>);
  return (
    <div className="app-table" tabIndex={0}>
      <table>
        {preview.caption && <caption>{preview.caption}</caption>}
        <thead>
          <tr>{cells(preview.columns, "th")}</tr>
        </thead>
        <tbody>
          {preview.rows.map((row, index) => (
            <tr key={index}>{cells(row, "td")}</tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function Values({ node, values }: { node: string; values: readonly Named[] }): ReactNode {
  const [tab, setTab] = useState("0");
  const { key, summary } = values[Number(tab)] ?? values[0];
  const { data, error, loading } = useCall("preview", { node, key });
  return (
    <Tabs
      label="Channels"
      tabs={values.map(({ name }, index) => ({ value: String(index), label: name }))}
      value={tab}
      onChange={setTab}
    >
      <p className="app-detail">{summary.detail ?? summary.text}</p>
      {data ? (
        <Shown preview={data} />
      ) : (
        !loading && <p>{error ?? "The value has changed meanwhile."}</p>
      )}
    </Tabs>
  );
}

export const showValues = (title: string, node: string, values: readonly Named[]) =>
  showDialog((close) => (
    <Dialog title={title} close={close} width={760}>
      <Values node={node} values={values} />
    </Dialog>
  ));

export const showText = (title: string, text: string) =>
  showDialog((close) => (
    <Dialog title={title} close={close} width={760}>
      <Shown preview={{ text }} />
    </Dialog>
  ));
