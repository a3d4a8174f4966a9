import { Button, ColumnList, ColumnPicker, EmptyState, PathInput, Select } from "@kumquat/ui";
import { ViewLayout, type ViewProps } from "@kumquat/ui";
import type { ReactNode } from "react";
import { languageChoices } from "../language/languages.js";
import { DOCUMENT_HEIGHT, DocumentEntry } from "../parts/documents.js";
import { EncodingSelect } from "../parts/encoding-select.js";
import { PagedList } from "../parts/paged-list.js";
import "../parts/parts.css";
import { useLastDisplay } from "../parts/use-last.js";
import type { corpus } from "./widget.js";

const LANGUAGES = languageChoices();

export default function CorpusView(props: ViewProps<typeof corpus>): ReactNode {
  const { settings, setSettings, running } = props;
  const loaded = useLastDisplay(props.display, running);
  const { chosen, columns = [] } = loaded ?? {};
  const linked = loaded?.source === "input";
  const automatic = (own: string, found?: string) =>
    own === "" && found ? `Automatic (${found})` : "Automatic";
  const loadSample = () => setSettings({ path: "", sample: "notes", text: [], title: "" });

  const controls = (
    <>
      <PathInput
        label="File"
        value={settings.path}
        onChange={(path) => setSettings({ path, sample: "" })}
        placeholder={settings.sample ? "Built-in sample" : "CSV, TSV, Excel…"}
        disabled={linked}
        hint={linked ? "The incoming table is used instead." : undefined}
      />
      {settings.path !== "" && !linked && (
        <EncodingSelect
          value={settings.encoding}
          onChange={(encoding) => setSettings({ encoding })}
        />
      )}
      {loaded && (
        <>
          <ColumnList
            label="Text columns"
            columns={columns}
            types={["text", "categorical"]}
            value={settings.text.length > 0 ? settings.text : (chosen?.text ?? [])}
            onChange={(text) => setSettings({ text: [...text] })}
          />
          <ColumnPicker
            label="Title column"
            columns={columns}
            none={automatic(settings.title, chosen?.title)}
            value={settings.title}
            onChange={(title) => setSettings({ title })}
          />
          <Select
            label="Language"
            value={settings.language}
            choices={[
              { value: "", label: linked ? "As the input, or English" : "Default (English)" },
              ...LANGUAGES,
            ]}
            onChange={(language) => setSettings({ language })}
            hint="Decides the stop words and the stemmer."
          />
        </>
      )}
    </>
  );
  return (
    <ViewLayout controls={controls}>
      {chosen ? (
        <PagedList
          label="Documents"
          query={props.queries.documents}
          rowHeight={DOCUMENT_HEIGHT}
          resetOn={settings.path}
        >
          {(entry) => <DocumentEntry {...entry} />}
        </PagedList>
      ) : loaded || running ? (
        <EmptyState>{running ? "Reading…" : "Choose the columns that hold the text."}</EmptyState>
      ) : (
        <EmptyState>
          Choose a file with a document in each row, or connect a table.
          <Button onClick={loadSample}>Use the sample</Button>
        </EmptyState>
      )}
    </ViewLayout>
  );
}
