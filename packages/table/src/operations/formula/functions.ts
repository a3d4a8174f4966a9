import { formatTime } from "../../domain/format.js";
import { numberFromText } from "../texts.js";
import { parseTime, timeOf } from "../time.js";
import { arithmetic, form, isMissing, math, seeing, type Form, type Value } from "./forms.js";
import { OPERATORS } from "./operators.js";

const ofText = (apply: (text: string) => string) => [form(["text"], "text", apply)];
const textTest = (apply: (text: string, part: string) => boolean) => [
  form(["text", "text"], "condition", apply),
];
const toDate = (seconds: number) => new Date(Math.round(seconds * 1000));
const timePart = (part: (date: Date) => number) => [
  form(["time"], "number", (seconds: number) => part(toDate(seconds))),
];

const TYPES = ["number", "text", "time"] as const;

/** Halves go away from zero. Shifting the decimal text keeps 1.005 from becoming 100.49999. */
function round(value: number, digits = 0): number {
  const shift = (x: number, by: number) => {
    const [mantissa, exponent] = x.toExponential().split("e");
    return Number(`${mantissa}e${Number(exponent) + Math.trunc(by)}`);
  };
  if (digits === 0 || !Number.isFinite(value))
    return Math.sign(value) * Math.round(Math.abs(value)) + 0;
  return Math.sign(value) * shift(Math.round(shift(Math.abs(value), digits)), -digits) + 0;
}

const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);
const mean = (values: number[]) => total(values) / values.length;
const variance = (values: number[], centre = mean(values)) =>
  mean(values.map((value) => (value - centre) ** 2));

/** Each also comes with `nan` in front, and then skips missing values. */
const ACROSS: Record<string, (values: number[]) => number> = {
  sum: total,
  mean,
  var: variance,
  std: (values) => Math.sqrt(variance(values)),
  min: (values) => (values.length > 0 ? Math.min(...values) : NaN),
  max: (values) => (values.length > 0 ? Math.max(...values) : NaN),
  median(values) {
    const sorted = values.toSorted((a, b) => a - b);
    return sorted[(sorted.length - 1) >> 1] / 2 + sorted[sorted.length >> 1] / 2;
  },
};

const across = Object.entries(ACROSS).flatMap(([name, reduce]): [string, Form[]][] => {
  const types = /^m(in|ax|ean|edian)/.test(name)
    ? (["number", "time"] as const)
    : (["number"] as const);
  const forms = (pick: (all: number[]) => number[]) =>
    types.map((type) => form([`${type}...`], type, (...values: number[]) => reduce(pick(values))));
  return [
    [name, forms((all) => all)],
    [`nan${name}`, seeing(forms((all) => all.filter((value) => !Number.isNaN(value))))],
  ];
});

const MATH =
  "abs sign sqrt exp log2 log10 log1p floor ceil trunc sin cos tan asin acos atan sinh cosh tanh";

const NAMED: Record<string, Form[]> = {
  ...OPERATORS,
  ...Object.fromEntries(MATH.split(" ").map((name) => [name, math(Math[name as "abs"])])),
  ...Object.fromEntries(across),
  log: [...math(Math.log), ...arithmetic((x, base) => Math.log(x) / Math.log(base))],
  atan2: arithmetic(Math.atan2),
  hypot: arithmetic(Math.hypot),
  degrees: math((x) => (x * 180) / Math.PI),
  radians: math((x) => (x * Math.PI) / 180),
  round: [form(["number", "number?"], "number", round)],
  clamp: [
    form(["number", "number", "number"], "number", (x: number, low: number, high: number) =>
      Math.min(high, Math.max(low, x)),
    ),
  ],

  length: [form(["text"], "number", (text: string) => [...text].length)],
  lower: ofText((text) => text.toLowerCase()),
  upper: ofText((text) => text.toUpperCase()),
  trim: ofText((text) => text.trim()),
  contains: textTest((text, part) => text.includes(part)),
  startswith: textTest((text, part) => text.startsWith(part)),
  endswith: textTest((text, part) => text.endsWith(part)),
  replace: [
    form(["text", "text", "text"], "text", (text: string, from: string, to: string) =>
      text.replaceAll(from, () => to),
    ),
  ],
  slice: [
    form(["text", "number", "number?"], "text", (text: string, start: number, end?: number) =>
      [...text].slice(start, end).join(""),
    ),
  ],
  at: [
    form(["text", "number"], "text", (text: string, index: number) => [...text].at(index) ?? null),
  ],
  part: [
    form(
      ["text", "text", "number"],
      "text",
      (text: string, separator: string, index: number) => text.split(separator).at(index) ?? null,
    ),
  ],

  year: timePart((date) => date.getUTCFullYear()),
  month: timePart((date) => date.getUTCMonth() + 1),
  day: timePart((date) => date.getUTCDate()),
  weekday: timePart((date) => date.getUTCDay() || 7),
  hour: timePart((date) => date.getUTCHours()),
  minute: timePart((date) => date.getUTCMinutes()),
  second: timePart((date) => date.getUTCSeconds()),
  date: [
    form(
      ["number", "number", "number"],
      "time",
      (y: number, m: number, d: number) => timeOf(y, m, d) / 1000,
    ),
    form(["time"], "time", (seconds: number) => Math.floor(seconds / 86_400) * 86_400),
  ],
  daysbetween: [
    form(["time", "time"], "number", (from: number, to: number) => (to - from) / 86_400),
  ],
  adddays: [
    form(["time", "number"], "time", (seconds: number, days: number) => seconds + days * 86_400),
  ],

  number: [
    ...math((x) => x),
    form(["time"], "number", (x: number) => x),
    form(["text"], "number", numberFromText),
  ],
  int: [
    ...math(Math.trunc),
    form(["text"], "number", (text: string) => Math.trunc(numberFromText(text))),
  ],
  text: [
    form(["condition"], "text", (x: number) => (x ? "True" : "False")),
    form(["number"], "text", String),
    form(["time"], "text", (seconds: number) => formatTime(Math.round(seconds * 1000))),
    ...ofText((text) => text),
  ],
  time: [
    form(["text"], "time", (text: string) => parseTime(text) / 1000),
    form(["number"], "time", (x: number) => x),
    form(["time"], "time", (x: number) => x),
  ],
  ismissing: seeing(
    TYPES.map((type) =>
      form([type], "condition", (value: Value) => isMissing(value) || value === ""),
    ),
  ),
  coalesce: seeing(
    (["condition", ...TYPES] as const).map((type) =>
      form(
        [`${type}...`],
        type,
        (...values: Value[]) => values.find((value) => !isMissing(value)) ?? values[0],
      ),
    ),
  ),
};

/** Python's names, and `chain` for the "and" that `a < b < c` stands for. */
const ALIASES = {
  pow: "**",
  fabs: "abs",
  len: "length",
  strip: "trim",
  float: "number",
  str: "text",
  isnan: "ismissing",
  chain: "and",
};

/** The operators and functions by their name in lower case. */
export const FUNCTIONS: ReadonlyMap<string, readonly Form[]> = new Map([
  ...Object.entries(NAMED),
  ...Object.entries(ALIASES).map(([alias, name]) => [alias, NAMED[name]] as const),
]);
