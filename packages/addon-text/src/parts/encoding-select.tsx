import { Select } from "@kumquat/ui";
import type { ReactNode } from "react";

const ENCODINGS: Readonly<Record<string, string>> = {
  "": "Automatic",
  "utf-8": "UTF-8",
  "utf-16le": "UTF-16, little-endian",
  "utf-16be": "UTF-16, big-endian",
  "windows-1252": "Western (Windows, Latin-1)",
  macintosh: "Western (Mac)",
  cp850: "Western (DOS)",
  "windows-1250": "Central European (Windows)",
  "iso-8859-2": "Central European (Latin-2)",
  "windows-1257": "Baltic",
  "windows-1251": "Cyrillic (Windows)",
  "koi8-r": "Cyrillic (KOI8-R)",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-874": "Thai",
  gb18030: "Chinese, simplified",
  big5: "Chinese, traditional",
  shift_jis: "Japanese (Shift JIS)",
  "euc-jp": "Japanese (EUC)",
  "euc-kr": "Korean",
};

const CHOICES = Object.entries(ENCODINGS).map(([value, label]) => ({ value, label }));

/** Chooses an encoding, for when the guess is wrong. */
export function EncodingSelect(props: {
  value: string;
  onChange: (encoding: string) => void;
}): ReactNode {
  const { value } = props;
  const other = Object.hasOwn(ENCODINGS, value) ? [] : [{ value, label: value }];
  return <Select label="Encoding" choices={[...CHOICES, ...other]} {...props} />;
}
