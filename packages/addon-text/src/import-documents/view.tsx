import { counted, Button, DataGrid, EmptyState, SettingsForm, Tabs, ViewLayout } from "@kumquat/ui";
import type { ViewProps } from "@kumquat/ui";
import { useState, type ReactNode } from "react";
import { DOCUMENT_HEIGHT, DocumentEntry } from "../parts/documents.js";
import { PagedList } from "../parts/paged-list.js";
import "../parts/parts.css";
import { EncodingSelect } from "../parts/encoding-select.js";
import { useLastDisplay } from "../parts/use-last.js";
import type { importDocuments } from "./widget.js";

export default function ImportDocumentsView(props: ViewProps<typeof importDocuments>): ReactNode {
  const { settings, queries, running } = props;
  const tally = useLastDisplay(props.display, running);
  const [tab, setTab] = useState<"documents" | "skipped">();
  const controls = (
    <>
      <SettingsForm only={["path", "language"]} />
      <EncodingSelect
        value={settings.encoding}
        onChange={(encoding) => props.setSettings({ encoding })}
      />
      <Button disabled={settings.path === ""} onClick={() => props.act("reload")}>
        Reload
      </Button>
      {tally && (
        <p className="kq-hint" role="status">
          {counted(tally.documents, "document")}
          {tally.categories > 0 && ` in ${counted(tally.categories, "category", "categories")}`}.
        </p>
      )}
    </>
  );
  if (!tally) {
    const next = "Choose a folder of text or Markdown files. Its subfolders become categories.";
    return (
      <ViewLayout controls={controls}>
        <EmptyState>{running ? "Reading the folder…" : next}</EmptyState>
      </ViewLayout>
    );
  }
  const shown = tab ?? (tally.documents > 0 ? "documents" : "skipped");
  const tabs = [
    { value: "documents", label: `Documents (${tally.documents.toLocaleString("en-US")})` },
    { value: "skipped", label: `Skipped (${tally.skipped.toLocaleString("en-US")})` },
  ] as const;
  return (
    <ViewLayout controls={controls}>
      <Tabs label="Files" tabs={tabs} value={shown} onChange={setTab}>
        {shown === "documents" ? (
          <PagedList
            label="Documents"
            query={queries.documents}
            rowHeight={DOCUMENT_HEIGHT}
            resetOn={settings.path}
          >
            {(entry) => <DocumentEntry {...entry} />}
          </PagedList>
        ) : tally.skipped > 0 ? (
          <DataGrid label="Skipped files" query={queries.skipped} />
        ) : (
          <EmptyState>No file was skipped.</EmptyState>
        )}
      </Tabs>
    </ViewLayout>
  );
}
