import { Button, NumberInput, Row, Section, Select, TextInput } from "@kumquat/ui";
import type { ReactNode } from "react";
import type { Settings } from "./settings.js";
import type { Props } from "./view.js";

type Key = Exclude<keyof Settings, "path" | "sample" | "columns">;
type Options<K extends Key> = readonly (readonly [
  value: NonNullable<Settings[K]>,
  label: string,
])[];

const KEYS: Key[] = [
  "sheet",
  "format",
  "encoding",
  "separator",
  "quote",
  "headerRow",
  "unitsRow",
  "footerRows",
  "decimal",
  "dateOrder",
  "missing",
  "unescapeFormulas",
  "ragged",
];

const ENCODINGS: Options<"encoding"> = [
  ["utf-8", "UTF-8"],
  ["utf-16le", "UTF-16"],
  ["utf-16be", "UTF-16, big-endian"],
  ["windows-1252", "Western (1252)"],
  ["macintosh", "Western (Mac)"],
  ["cp850", "Western (DOS)"],
  ["windows-1250", "Central European (1250)"],
  ["iso-8859-2", "Central European (ISO)"],
  ["windows-1257", "Baltic (1257)"],
  ["windows-1251", "Cyrillic (1251)"],
  ["koi8-r", "Cyrillic (KOI8-R)"],
  ["windows-1253", "Greek (1253)"],
  ["windows-1254", "Turkish (1254)"],
  ["windows-1255", "Hebrew (1255)"],
  ["windows-1256", "Arabic (1256)"],
  ["windows-874", "Thai (874)"],
  ["gbk", "Chinese (GBK)"],
  ["big5", "Chinese (Big5)"],
  ["shift_jis", "Japanese (Shift-JIS)"],
  ["euc-jp", "Japanese (EUC)"],
  ["cp949", "Korean (CP949)"],
];
const SEPARATORS: Options<"separator"> = [
  [",", "Comma"],
  [";", "Semicolon"],
  ["\t", "Tab"],
  ["|", "Pipe"],
  [":", "Colon"],
  [" ", "Blanks"],
  ["", "None"],
];
const YES_OR_NO = [
  [true, "Yes"],
  [false, "No"],
] as const;

/** Each guess, beside what was guessed, to be overridden. Those that do not apply are left out. */
export function GuessControls({ settings, setSettings, display }: Props): ReactNode {
  const guesses: Partial<Settings> = {
    ...(display?.guesses as Partial<Settings>),
    ragged: "refuse",
  };
  const applies = (key: Key) =>
    !display?.guesses || guesses[key] !== undefined || settings[key] !== undefined;

  function choice<K extends Key>(key: K, label: string, known: Options<K>): ReactNode {
    const value = settings[key];
    const isKnown = value === undefined || known.some(([each]) => each === value);
    const options: Options<K> = isKnown ? known : [...known, [value, String(value)]];
    const guessed =
      value === undefined && (options.find(([each]) => each === guesses[key])?.[1] ?? guesses[key]);
    const choices = options.map(([, text], index) => ({ value: index, label: text }));
    return (
      <Select
        label={label}
        value={options.findIndex(([each]) => each === value)}
        choices={[{ value: -1, label: guessed ? `Auto: ${guessed}` : "Auto" }, ...choices]}
        onChange={(index) => setSettings({ [key]: options[index]?.[0] })}
      />
    );
  }

  const count = (key: "headerRow" | "footerRows", label: string) => (
    <NumberInput
      label={label}
      integer
      min={0}
      value={settings[key]}
      placeholder={guesses[key] === undefined ? "Auto" : `Auto: ${guesses[key]}`}
      onChange={(value) => setSettings({ [key]: value })}
      onClear={() => setSettings({ [key]: undefined })}
    />
  );

  return (
    <Section title="How it is read">
      <Row>
        {choice("format", "Format", display?.formats.map(({ id, name }) => [id, name]) ?? [])}
        {applies("encoding") && choice("encoding", "Encoding", ENCODINGS)}
      </Row>
      {applies("separator") && (
        <Row>
          {choice("separator", "Separator", SEPARATORS)}
          {choice("quote", "Quote", [
            ['"', 'Double "'],
            ["'", "Single '"],
            ["", "None"],
          ])}
        </Row>
      )}
      {applies("headerRow") && (
        <>
          <Row>
            {count("headerRow", "Header row (0: none)")}
            {count("footerRows", "Footer rows")}
          </Row>
          <Row>
            {choice("unitsRow", "Units row", YES_OR_NO)}
            {applies("separator") &&
              choice("ragged", "Ragged rows", [
                ["refuse", "Refuse"],
                ["fill", "Fill short ones"],
                ["skip", "Skip"],
              ])}
          </Row>
        </>
      )}
      <Row>
        {choice("decimal", "Decimal mark", [
          [".", "Point"],
          [",", "Comma"],
        ])}
        {choice("dateOrder", "Date order", [
          ["dmy", "Day first"],
          ["mdy", "Month first"],
          ["ymd", "Year first"],
        ])}
      </Row>
      <TextInput
        label="Words for missing values"
        hint="Separate them with commas. A lone comma means none."
        waitForEnter
        value={settings.missing ? settings.missing.join(", ") || "," : ""}
        placeholder={guesses.missing?.length ? `Auto: ${guesses.missing.join(", ")}` : "Auto"}
        onChange={(text) =>
          setSettings({
            missing: text.trim() ? text.split(",").flatMap((word) => word.trim() || []) : undefined,
          })
        }
      />
      {applies("unescapeFormulas") && choice("unescapeFormulas", "Read '=1+1 as =1+1", YES_OR_NO)}
      {KEYS.some((key) => settings[key] !== undefined) && (
        <Button
          onClick={() => setSettings(Object.fromEntries(KEYS.map((key) => [key, undefined])))}
        >
          Guess everything again
        </Button>
      )}
    </Section>
  );
}
