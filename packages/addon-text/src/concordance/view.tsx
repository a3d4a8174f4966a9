import { counted, Button, EmptyState, Slider, ViewLayout, type ViewProps } from "@kumquat/ui";
import type { ReactNode } from "react";
import { Waiting } from "../parts/documents.js";
import { PagedList } from "../parts/paged-list.js";
import "../parts/parts.css";
import { SearchBar } from "../parts/search-bar.js";
import { useLastDisplay } from "../parts/use-last.js";
import { usePicking } from "../parts/use-picking.js";
import "./view.css";
import type { concordance, Hits, Line } from "./widget.js";

const NONE = {};
const UNSELECTED = { selection: NONE, selectedFor: "", importedLines: [] };
const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]/u;

function LineEntry({ cells: [title, before, match, after] }: Line): ReactNode {
  const letter = /\p{L}/u.exec(match + before + after)?.[0] ?? "";
  return (
    <div className="kq-text-line">
      <cite dir="auto">{title}</cite>
      <div dir={RIGHT_TO_LEFT.test(letter) ? "rtl" : "ltr"}>
        <div>
          <span>{before}</span>
        </div>
        <div>
          <mark>{match}</mark>
          {after}
        </div>
      </div>
    </div>
  );
}

function summary({ lines, documents, selected, fromInput }: Hits): string {
  const found = `${counted(lines, "hit")} in ${counted(documents, "document")}`;
  const source = fromInput ? " The query comes from the input." : "";
  return `${found}${selected > 0 ? `, ${selected.toLocaleString("en-US")} selected` : ""}.${source}`;
}

export default function ConcordanceView(props: ViewProps<typeof concordance>): ReactNode {
  const { settings, setSettings, queries, running } = props;
  const hits = useLastDisplay(props.display, running);
  const query = hits?.query ?? "";
  const stored = (settings.importedLines.length > 0 && hits?.imported) || settings.selection;
  const selection = settings.selectedFor === query ? stored : NONE;
  const pick = usePicking(queries.pick, selection, (picked) =>
    setSettings({ ...UNSELECTED, selection: picked, selectedFor: query }),
  );
  return (
    <ViewLayout>
      <SearchBar
        label="Word or phrase"
        query={hits?.fromInput ? query : settings.word}
        onQuery={(word) => setSettings({ ...UNSELECTED, word })}
        disabled={hits?.fromInput}
        options={settings}
        onOptions={setSettings}
      >
        <div className="kq-text-width">
          <Slider
            label="Words on each side"
            min={1}
            max={Math.max(20, settings.width)}
            value={settings.width}
            onChange={(width) => setSettings({ width })}
          />
        </div>
      </SearchBar>
      <div className="kq-text-status">
        <p role="status">{hits && query !== "" && summary(hits)}</p>
        {!!hits?.selected && (
          <Button onClick={() => setSettings(UNSELECTED)}>Clear selection</Button>
        )}
      </div>
      {!hits ? (
        <Waiting running={running} />
      ) : hits.lines === 0 ? (
        <EmptyState>
          {query === "" ? "Type a word or a phrase." : "It does not occur. Try another word."}
        </EmptyState>
      ) : (
        <PagedList
          label="Lines"
          query={queries.lines}
          args={{ selection }}
          rowHeight={28}
          resetOn={query}
          isSelected={(line) => line.selected}
          onPick={pick}
        >
          {(line) => <LineEntry {...line} />}
        </PagedList>
      )}
    </ViewLayout>
  );
}
