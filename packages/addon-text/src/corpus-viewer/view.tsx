import {
  counted,
  Button,
  Checkbox,
  ColumnList,
  EmptyState,
  ViewLayout,
  type ViewProps,
} from "@kumquat/ui";
import { useState, type ReactNode } from "react";
import { DOCUMENT_HEIGHT, DocumentEntry, Waiting } from "../parts/documents.js";
import { PagedList } from "../parts/paged-list.js";
import "../parts/parts.css";
import { SearchBar } from "../parts/search-bar.js";
import { useLastDisplay } from "../parts/use-last.js";
import { usePicking } from "../parts/use-picking.js";
import { DocumentPage } from "./document-page.js";
import "./view.css";
import type { corpusViewer, Overview } from "./widget.js";

function summary(total: number, { documents, hits, selected }: NonNullable<Overview["found"]>) {
  const all = counted(total, "document");
  const parts = [
    documents === total && hits === 0 ? all : `${documents.toLocaleString("en-US")} of ${all}`,
    hits > 0 && counted(hits, "hit"),
    selected > 0 && `${selected.toLocaleString("en-US")} selected`,
  ];
  return `${parts.filter(Boolean).join(", ")}.`;
}

export default function CorpusViewerView(props: ViewProps<typeof corpusViewer>): ReactNode {
  const { settings, setSettings, queries, running } = props;
  const overview = useLastDisplay(props.display, running);
  const found = useLastDisplay(props.display?.found, running);
  const selection = (settings.importedRows.length > 0 && overview?.imported) || settings.selection;
  const select = (picked: typeof selection) => setSettings({ selection: picked, importedRows: [] });
  const pick = usePicking(queries.pick, selection, select);
  const listed = JSON.stringify([settings.filter, found?.documents]);
  const [visited, setVisited] = useState({ listed, index: 0 });
  const index = visited.listed === listed ? visited.index : 0;

  const controls = overview && (
    <>
      <ColumnList
        label="Search in"
        columns={overview.columns}
        value={settings.searchIn.length > 0 ? settings.searchIn : overview.searched}
        onChange={(names) => setSettings({ searchIn: [...names] })}
      />
      <ColumnList
        label="Show"
        columns={overview.columns}
        value={settings.show.length > 0 ? settings.show : overview.shownByDefault}
        onChange={(names) => setSettings({ show: [...names] })}
      />
      <Checkbox
        label="Show tokens"
        value={settings.showTokens}
        onChange={(showTokens) => setSettings({ showTokens })}
      />
    </>
  );
  return (
    <ViewLayout controls={controls}>
      <SearchBar
        label="Filter"
        query={settings.filter}
        onQuery={(filter) => setSettings({ filter })}
        options={settings}
        onOptions={setSettings}
      >
        <Checkbox
          label="Regular expression"
          value={settings.pattern}
          onChange={(pattern) => setSettings({ pattern })}
        />
      </SearchBar>
      <div className="kq-text-status">
        <p role="status">{overview && found && summary(overview.total, found)}</p>
        {!!found?.selected && <Button onClick={() => select({})}>Clear selection</Button>}
      </div>
      {!overview || (!found && running) ? (
        <Waiting running={running} />
      ) : !found?.documents ? (
        <EmptyState>
          {overview.total > 0
            ? "No document matches. Change the filter."
            : "Connect a corpus that has documents."}
        </EmptyState>
      ) : (
        <div className="kq-text-reader">
          <PagedList
            label="Documents"
            query={queries.documents}
            args={{ selection }}
            rowHeight={DOCUMENT_HEIGHT}
            resetOn={listed}
            isSelected={(entry) => entry.selected}
            onPick={pick}
            onVisit={(at) => setVisited({ listed, index: at })}
          >
            {(entry) => <DocumentEntry {...entry} />}
          </PagedList>
          <DocumentPage
            query={queries.document}
            request={{ index, show: settings.show, tokens: settings.showTokens }}
          />
        </div>
      )}
    </ViewLayout>
  );
}
