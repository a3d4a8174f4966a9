import { UserError } from "@kumquat/core";
import { parseTime, timeOf } from "../time.js";

const MONTHS =
  "january february march april may june july august september october november december".split(
    " ",
  );
const TWO_DIGITS = "\\d\\d?";

const FIELDS: Record<string, string> = {
  ...{ Y: "\\d{4}", y: "\\d\\d", m: TWO_DIGITS, d: TWO_DIGITS, b: "[a-z]{3,9}", B: "[a-z]{3,9}" },
  ...{ H: TWO_DIGITS, I: TWO_DIGITS, M: TWO_DIGITS, S: TWO_DIGITS, f: "\\d+", p: "[ap]m" },
  ...{ j: "\\d{1,3}", a: "[a-z]+", A: "[a-z]+", z: "Z|[+-]\\d\\d:?\\d\\d" },
};

function timeFrom(fields: Partial<Record<string, string>>): number {
  const { Y, y, m = 1, d = 1, H, I, M = 0, S = 0, f = 0, p, z = "Z", b = fields.B } = fields;
  const year = Number(Y ?? (y === undefined ? 1970 : Number(y) + (Number(y) < 69 ? 2000 : 1900)));
  const month = b ? MONTHS.findIndex((name) => name.startsWith(b.toLowerCase())) + 1 : Number(m);
  if (Number(I) > 12) return NaN;
  const hour = I ? (Number(I) % 12) + (p?.toLowerCase() === "pm" ? 12 : 0) : Number(H ?? 0);
  const zone = parseTime(`1970-01-01T00:00${z.toUpperCase()}`);
  const time = timeOf(year, month, Number(d), hour, Number(M), Number(`${S}.${f}`));
  const dated = time + (Number(fields.j ?? 1) - 1) * 86_400_000;
  return new Date(dated).getUTCFullYear() === year ? dated + zone : NaN;
}

/** Reads times in a format as for `strptime`, or in ISO 8601 if it is empty. A misfit gives NaN. */
export function timeReader(format: string): (text: string) => number {
  if (format === "") return parseTime;
  if (format.includes("|")) {
    const readers = format.split("|").map((each) => timeReader(each.trim()));
    return (text) => readers.reduce((time, read) => (Number.isNaN(time) ? read(text) : time), NaN);
  }
  const letters: string[] = [];
  const source = format.replace(/%(.?)|\s+|[^\w\s]/gs, (match, letter: string | undefined) => {
    if (letter === undefined) return match.trim() === "" ? "\\s+" : `\\${match}`;
    if (letter === "%") return letter;
    if (!Object.hasOwn(FIELDS, letter) || letters.includes(letter)) {
      const known = Object.keys(FIELDS)
        .map((each) => `%${each}`)
        .join(" ");
      throw new UserError(
        `The time format cannot have this "${match}". Use each of these once at most: ${known}.`,
      );
    }
    letters.push(letter);
    return `(?<${letter}>${FIELDS[letter]})`;
  });
  const pattern = new RegExp(`^${source}$`, "i");
  return (text) => {
    const fields = pattern.exec(text.trim())?.groups;
    return fields ? timeFrom(fields) : NaN;
  };
}

const DAYS = [
  "%d/%m/%Y",
  "%m/%d/%Y",
  "%d.%m.%Y",
  "%d-%m-%Y",
  "%m-%d-%Y",
  "%Y/%m/%d",
  "%Y%m%d",
  "%d %b %Y",
  "%d-%b-%Y",
  "%b %d, %Y",
];
const CLOCKS = [" %H:%M", " %H:%M:%S", " %I:%M %p", " %I:%M:%S %p"];
const COMMON = [
  "",
  ...DAYS.flatMap((day) => [day, ...CLOCKS.map((clock) => day + clock)]),
  ...CLOCKS.map((clock) => clock.trim()),
];

/** Of some formats, those that read the most texts. */
function bestOf(formats: readonly string[], texts: readonly string[]): string[] {
  const counts = formats
    .map(timeReader)
    .map((read) => texts.filter((text) => !Number.isNaN(read(text))).length);
  const most = Math.max(1, ...counts);
  return formats.filter((_, index) => counts[index] === most);
}

/** The common format that reads the most of a column's texts. It never picks between two readings. */
export function detectTimeFormat(name: string, texts: readonly string[]): string {
  const likely = bestOf(COMMON, texts.slice(0, 200));
  const [first = "", second] = likely.length > 1 ? bestOf(likely, texts) : likely;
  if (second === undefined) return first;
  const [one, other] = [timeReader(first), timeReader(second)];
  if (texts.every((text) => Object.is(one(text), other(text)))) return first;
  throw new UserError(
    `The times in "${name}" could be ${first || "ISO 8601"} or ${second}. Give the format that they are in.`,
  );
}
