import { NumberInput, Row, Select, TextInput, type ViewProps } from "@kumquat/ui";
import type { ReactNode } from "react";
import type { bundleToTable } from "./widget.js";

type Labels = Readonly<Record<string, string>>;

const FIXED = {
  separator: { ",": "Comma", ";": "Semicolon", "\t": "Tab", "|": "Bar", " ": "Blanks", "": "None" },
  decimal: { ".": "Point", ",": "Comma" },
  dateOrder: { dmy: "Day, month, year", mdy: "Month, day, year", ymd: "Year, month, day" },
  ragged: { refuse: "Stop with an error", fill: "Fill the short ones", skip: "Skip them" },
};

/** A menu that starts with what was guessed. */
function Guessed(props: {
  label: string;
  labels: Labels;
  value: string | undefined;
  guess: string | undefined;
  onChange(value: string | undefined): void;
}): ReactNode {
  const { value, guess } = props;
  const labels = new Map(Object.entries(props.labels));
  if (value !== undefined && !labels.has(value)) labels.set(value, value);
  const values = [...labels.keys()];
  const guessed = value === undefined && guess !== undefined;
  const automatic = guessed ? `Automatic: ${labels.get(guess) ?? guess}` : "Automatic";
  return (
    <Select
      label={props.label}
      value={value === undefined ? 0 : values.indexOf(value) + 1}
      choices={[automatic, ...labels.values()].map((label, index) => ({ value: index, label }))}
      onChange={(index) => props.onChange(values[index - 1])}
    />
  );
}

/** What the reader guessed about the file, with the means to say otherwise. */
export function GuessControls(props: ViewProps<typeof bundleToTable>): ReactNode {
  const { settings, setSettings, display } = props;
  const { guesses = {}, formats = [], sheets = [] } = display ?? {};
  const menu = (key: "format" | "sheet" | keyof typeof FIXED, label: string, labels: Labels) => (
    <Guessed
      {...{ label, labels }}
      value={settings[key]}
      guess={key === "ragged" ? "refuse" : guesses[key]}
      onChange={(value) => setSettings({ [key]: value })}
    />
  );
  const count = (key: "headerRow" | "footerRows", label: string) => (
    <NumberInput
      label={label}
      value={settings[key]}
      placeholder={String(guesses[key] ?? "")}
      min={0}
      integer
      onChange={(value) => setSettings({ [key]: value })}
      onClear={() => setSettings({ [key]: undefined })}
    />
  );
  return (
    <>
      {menu("format", "Format", Object.fromEntries(formats.map((f) => [f.value, f.label])))}
      {(sheets.length > 0 || settings.sheet !== undefined) &&
        menu("sheet", "Sheet", Object.fromEntries(sheets.map((sheet) => [sheet, sheet])))}
      <TextInput
        label="Encoding"
        placeholder={guesses.encoding ? `Automatic: ${guesses.encoding}` : "Automatic"}
        value={settings.encoding ?? ""}
        onChange={(encoding) => setSettings({ encoding: encoding || undefined })}
        waitForEnter
      />
      {menu("separator", "Separator", FIXED.separator)}
      <Row>
        {count("headerRow", "Header line")}
        {count("footerRows", "Footer rows")}
      </Row>
      {menu("decimal", "Decimal mark", FIXED.decimal)}
      {menu("dateOrder", "Order in dates", FIXED.dateOrder)}
      {menu("ragged", "Uneven rows", FIXED.ragged)}
    </>
  );
}
