import { formatTime } from "../../domain/format.js";
import { quoted } from "../notes.js";
import { calendarDay, fromSerial } from "../values/dates.js";
import { Trait } from "../values/reading.js";
import type { Finding } from "./classify.js";
import { textOf, type Surroundings } from "./raw.js";
import { valuesOf, type Convention, type Survey } from "./survey.js";

/** The order that the file's unambiguous dates agree on. */
export function evidentOrder(findings: readonly Finding[]): Convention | undefined {
  const needs = new Set(
    findings.flatMap((each) => (each.kind === "dates" ? [...each.survey.needs] : [])),
  );
  return needs.size === 1 ? [...needs][0] : undefined;
}

const inWords = (order: Convention) => `the ${order === "first" ? "day" : "month"} first`;

function chooseOrder(
  name: string,
  found: Survey,
  evident: Convention | undefined,
  around: Surroundings,
) {
  const { notes, options } = around;
  if (options.dateOrder) return options.dateOrder === "mdy" ? "second" : "first";
  if (found.needs.size === 0 && found.ambiguous < 0) return undefined;
  const isDotted = found.traits & Trait.dottedDate;
  const known =
    found.needs.size > 1
      ? undefined
      : ([...found.needs][0] ?? evident ?? (isDotted ? "first" : undefined));
  if (known) {
    notes.info(`dates were read with ${inWords(known)}.`, name);
    return known;
  }
  const order = found.traits & Trait.twelveHours ? "second" : "first";
  if (found.needs.size > 1) {
    notes.warn(
      `some dates have the day first and others the month. Assumed ${inWords(order)} where both fit.`,
      name,
    );
    return order;
  }
  notes.warn(
    `the dates are ambiguous. Assumed ${inWords(order)}, so ` +
      `${quoted(textOf(found.entries.value(found.ambiguous)))} is ${formatTime(found[order][found.ambiguous])}. ` +
      `Set the date order if that is wrong.`,
    name,
  );
  return order;
}

export function fromDates(
  name: string,
  found: Survey,
  evident: Convention | undefined,
  around: Surroundings,
) {
  const order: Convention | undefined = chooseOrder(name, found, evident, around);
  if (found.traits & Trait.shortYear)
    around.notes.warn("years of two digits were taken to be from 1969 to 2068.", name);
  if (found.traits & Trait.zoned)
    around.notes.info("times with a zone were converted to UTC.", name);
  return { data: valuesOf(found, order ?? "first"), order };
}

const fromDigits = (value: number) =>
  calendarDay(Math.floor(value / 1e4), Math.floor(value / 100) % 100, value % 100);

/** The ways of counting time, each with the numbers that it accounts for. */
const COUNTS: [
  what: string,
  fits: (value: number) => boolean,
  toTime: (value: number) => number,
][] = [
  [
    "years",
    (value) => Number.isInteger(value) && value >= 1000 && value <= 2999,
    (year) => calendarDay(year, 1, 1),
  ],
  [
    "year, month and day",
    (value) => value >= 1e7 && value < 3e7 && !Number.isNaN(fromDigits(value)),
    fromDigits,
  ],
  ["a spreadsheet's days since 1900", (value) => value >= 1 && value < 1e5, fromSerial],
  [
    "seconds since 1970",
    (value) => Math.abs(value) < 1e11,
    (seconds) => Math.round(seconds * 1000),
  ],
  ["milliseconds since 1970", (value) => Math.abs(value) < 1e14, Math.round],
  [
    "microseconds since 1970",
    (value) => Math.abs(value) < 1e17,
    (value) => Math.floor(value / 1e3),
  ],
  [
    "nanoseconds since 1970",
    () => true,
    (value) => (Math.abs(value) < 8e21 ? Math.floor(value / 1e6) : NaN),
  ],
];

/** Times from numbers, for a column that is said to hold times. */
export function fromCounts(name: string, found: Survey, { notes }: Surroundings): Float64Array {
  const data = valuesOf(found, "first");
  const allFit = ([, fits]: (typeof COUNTS)[number]) =>
    data.every((value) => Number.isNaN(value) || fits(value));
  const [what, , toTime] = COUNTS.find(allFit) as (typeof COUNTS)[number];
  notes.info(`the numbers were read as ${what}.`, name);
  data.forEach((value, row) => (data[row] = toTime(value)));
  return data;
}
