import {
  counted,
  Button,
  EmptyState,
  Figure,
  formatNumber,
  SettingsForm,
  useQuery,
  ViewLayout,
} from "@kumquat/ui";
import type { ViewProps } from "@kumquat/ui";
import type { ReactNode } from "react";
import { Waiting } from "../parts/documents.js";
import { PagedList } from "../parts/paged-list.js";
import "../parts/parts.css";
import { useLastDisplay } from "../parts/use-last.js";
import { usePicking } from "../parts/use-picking.js";
import { Cloud } from "./cloud.js";
import { pickWords } from "./picking.js";
import "./view.css";
import type { Census, wordCloud } from "./widget.js";

const HEADINGS = { count: "Occurrences", documents: "Documents", weight: "Mean in the bag" };

const summary = ({ words, selectedWords, selectedDocuments }: Census): string =>
  selectedWords === 0
    ? `${counted(words, "distinct word")}. Click one to select it.`
    : `${counted(selectedWords, "word")} selected, in ${counted(selectedDocuments, "document")}.`;

export default function WordCloudView(props: ViewProps<typeof wordCloud>): ReactNode {
  const { settings, setSettings, queries, running } = props;
  const census = useLastDisplay(props.display, running);
  const { data: top } = useQuery(queries.words, { start: 0, count: settings.limit });
  const select = (words: string[]) => setSettings({ words });
  const pick = usePicking(queries.pick, settings.words, select);
  const selected = new Set(settings.words);

  const controls = (
    <>
      <SettingsForm only={["sizeBy", "limit", "tilt", "colored"]} />
      {!!census?.words && (
        <div className="kq-text-ranking">
          <header className="kq-text-weighted">
            <span>Word</span>
            <span>{HEADINGS[census.measure]}</span>
          </header>
          <PagedList
            label="Words"
            query={queries.words}
            rowHeight={24}
            resetOn={census.measure}
            isSelected={({ word }) => selected.has(word)}
            onPick={pick}
          >
            {({ word, weight }) => (
              <div className="kq-text-weighted">
                <bdi>{word.slice(0, 200)}</bdi>
                <span>
                  {Number.isInteger(weight)
                    ? weight.toLocaleString("en-US")
                    : formatNumber(+weight.toPrecision(3))}
                </span>
              </div>
            )}
          </PagedList>
        </div>
      )}
    </>
  );
  const toolbar = census && (
    <>
      <span className="kq-text-census" role="status">
        {summary(census)}
      </span>
      {selected.size > 0 && (
        <Button variant="quiet" onClick={() => select([])}>
          Clear selection
        </Button>
      )}
    </>
  );
  return (
    <ViewLayout controls={controls}>
      {!census ? (
        <Waiting running={running} />
      ) : census.words === 0 ? (
        <EmptyState>There are no words to show. Check the text and its preprocessing.</EmptyState>
      ) : (
        <Figure label="Word cloud" toolbar={toolbar} minWidth={200} minHeight={140}>
          {(size) => (
            <Cloud
              {...size}
              words={top?.entries ?? []}
              tilt={settings.tilt}
              colored={settings.colored}
              selected={selected}
              onPick={(words, mode) => select(pickWords(settings.words, words, mode))}
            />
          )}
        </Figure>
      )}
    </ViewLayout>
  );
}
