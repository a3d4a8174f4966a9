import { counted, EmptyState, ViewLayout, type ViewProps } from "@kumquat/ui";
import type { ReactNode } from "react";
import { DOCUMENT_HEIGHT, DocumentEntry, Waiting } from "../parts/documents.js";
import { PagedList } from "../parts/paged-list.js";
import "../parts/parts.css";
import { SearchBar } from "../parts/search-bar.js";
import { useLastDisplay } from "../parts/use-last.js";
import type { Finding, wordFinder } from "./widget.js";

function Verdict({ word, documents, occurrences, total }: Finding): ReactNode {
  if (word === "") return `${counted(total, "document")} to search.`;
  const where = `in ${documents.toLocaleString("en-US")} of ${counted(total, "document")}`;
  return (
    <>
      <strong>{documents > 0 ? "Found." : "Not found."}</strong> “<bdi>{word}</bdi>”{" "}
      {documents > 0
        ? `occurs ${where}, ${counted(occurrences, "time")} in all.`
        : `does not occur in ${total === 1 ? "the" : "any of the"} ${counted(total, "document")}.`}
    </>
  );
}

export default function WordFinderView(props: ViewProps<typeof wordFinder>): ReactNode {
  const { settings, setSettings, queries, running } = props;
  const finding = useLastDisplay(props.display, running);
  const advice = settings.wholeWords ? ", or turn off “Whole words”" : "";
  return (
    <ViewLayout>
      <SearchBar
        label="Word or phrase"
        query={settings.word}
        onQuery={(word) => setSettings({ word })}
        options={settings}
        onOptions={setSettings}
      />
      <div className="kq-text-status" role="status">
        <p>{finding && <Verdict {...finding} />}</p>
      </div>
      {!finding ? (
        <Waiting running={running} />
      ) : finding.documents === 0 ? (
        <EmptyState>
          {finding.word === "" ? "Type a word or a phrase." : `Try another word${advice}.`}
        </EmptyState>
      ) : (
        <PagedList
          label="Matching documents"
          query={queries.documents}
          rowHeight={DOCUMENT_HEIGHT}
          resetOn={finding.word}
        >
          {(entry) => <DocumentEntry {...entry} />}
        </PagedList>
      )}
    </ViewLayout>
  );
}
