import { monthNumber } from "./months.js";
import { plainly, Trait, type Reading } from "./reading.js";

export const DAY = 86_400_000;

const CLOCK =
  /(?:^|T|,? +|, ?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)? ?([ap]\.?m\.?)? ?(Z|UTC|GMT)? ?(?:([+-])(\d\d):?(\d\d)?)?$/i;
const YEAR_FIRST =
  /^(\d{4}|[+-]\d{6})(?:([-/.]) ?(\d\d?)\2 ?(\d\d?)\.?|[年년] ?(\d\d?)[月월] ?(\d\d?)[日일]|-(\d\d))$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
const COMPACT = /^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)/;
/** As Unix prints it: Mon Jan 15 08:30:00 UTC 2024. */
const YEAR_AFTER_CLOCK = /^([a-z]{3} [a-z]{3} \d\d?) (\d\d:\d\d:\d\d(?: \S+)?) (\d{4})$/i;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const DAY_THEN_NAME =
  /^(\d\d?)(?:st|nd|rd|th|er|\.)?[-/ ]?(?:de |of )?(\p{L}{3,})\.?,?[-/ ]?(?:de )?(\d{4}|\d\d)$/u;
const NAME_THEN_DAY = /^(\p{L}{3,})\.?[-/ ](?:(\d\d?)(?:st|nd|rd|th)?(?:, ?|[-/ ]))?(\d{4})$/u;

/** Midnight UTC of a day, or NaN if the calendar has no such day. */
export function calendarDay(year: number, month: number, day: number): number {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() : NaN;
}

const fullYear = (digits: string) =>
  Number(digits) + (digits.length > 2 ? 0 : Number(digits) < 69 ? 2000 : 1900);
const yearTraits = (digits: string) => Trait.localDate | (digits.length > 2 ? 0 : Trait.shortYear);

function readDay(text: string, yearFirst: boolean): Reading | undefined {
  const iso = YEAR_FIRST.exec(text);
  if (iso) {
    const [month, day = "1"] = iso.slice(3).filter(Boolean);
    return plainly(calendarDay(Number(iso[1]), Number(month), Number(day)));
  }
  const numeric = YEAR_LAST.exec(text);
  if (numeric) {
    const [, one, separator, two, year] = numeric;
    if (year.length === 2 && yearFirst)
      return plainly(calendarDay(fullYear(one), +two, +year), yearTraits(one));
    // "1.2.10" is a version, and "1-2-10" a score.
    if (year.length === 2 && separator !== "/" && text.length < 8) return undefined;
    return {
      first: calendarDay(fullYear(year), +two, +one),
      second: calendarDay(fullYear(year), +one, +two),
      traits: yearTraits(year) | (separator === "." ? Trait.dottedDate : 0),
    };
  }
  const rest = text.replace(WEEKDAY, "");
  const [dayFirst, nameFirst] = [DAY_THEN_NAME.exec(rest), NAME_THEN_DAY.exec(rest)];
  const named =
    dayFirst?.slice(1) ?? (nameFirst && [nameFirst[2] ?? "1", nameFirst[1], nameFirst[3]]);
  if (!named) return undefined;
  const [day, name, year] = named;
  return plainly(calendarDay(fullYear(year), monthNumber(name), +day), yearTraits(year));
}

function readClock(clock: RegExpExecArray): Reading {
  const [
    ,
    hours,
    minutes,
    seconds = "0",
    fraction = "",
    half,
    ,
    sign,
    zoneHours,
    zoneMinutes = "0",
  ] = clock;
  const isEndOfDay = +hours === 24 && +minutes + +seconds === 0;
  if ((+hours > (half ? 12 : 23) && !isEndOfDay) || +minutes > 59 || +seconds > 60)
    return plainly(NaN);
  const hour = half ? (+hours % 12) + (/^p/i.test(half) ? 12 : 0) : +hours;
  const offset = sign ? Number(`${sign}1`) * (+zoneHours * 60 + +zoneMinutes) : 0;
  const milliseconds = Number(fraction.slice(0, 3).padEnd(3, "0"));
  const time = ((hour * 60 + +minutes - offset) * 60 + +seconds) * 1000 + milliseconds;
  return plainly(time, (half ? Trait.twelveHours : 0) | (offset ? Trait.zoned : 0));
}

/**
 * Reads a date, with or without a time of day. What names no zone is UTC, so the machine's zone
 * and locale never matter. With `bareClock`, a time of day alone counts as one on 1 January 1970.
 */
export function readDate(cell: string, yearFirst = false, bareClock = false): Reading | undefined {
  if (cell.length > 60 || !/\d/.test(cell)) return undefined;
  const text = cell
    .replace(/\s+/g, " ")
    .trim()
    .replace(COMPACT, "$1-$2-$3T$4:$5:$6")
    .replace(YEAR_AFTER_CLOCK, "$1 $3 $2");
  const clock = text.includes(":") ? CLOCK.exec(text) : null;
  if (clock?.index === 0)
    return bareClock && readClock(clock).first >= -DAY ? readClock(clock) : undefined;
  const day = readDay(clock ? text.slice(0, clock.index) : text, yearFirst);
  if (!day) return undefined;
  const time = clock ? readClock(clock) : plainly(0);
  const [first, second] = [day.first + time.first, day.second + time.first];
  if (Number.isNaN(first) && Number.isNaN(second)) return undefined;
  return { first, second, traits: day.traits | time.traits };
}

/** A day as spreadsheets count them. They take 1900 for a leap year, so early days are one off. */
export const fromSerial = (serial: number): number =>
  Math.round((serial - (serial < 61 ? 25_568 : 25_569)) * DAY);

/** A count of smaller units in whole milliseconds, rounded towards the past. */
export const toMilliseconds = (count: bigint, perMillisecond: bigint): number =>
  Number(count / perMillisecond) - Number(count % perMillisecond < 0n);

/** A time of day or a duration, as `08:30:00` or `08:30:00.250`. */
export function clockText(milliseconds: number): string {
  const size = Math.round(Math.abs(milliseconds));
  const seconds = Math.floor(size / 1000);
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  const fraction = size % 1000 > 0 ? `.${String(size % 1000).padStart(3, "0")}` : "";
  return (
    (milliseconds < 0 ? "-" : "") +
    parts.map((part) => String(part).padStart(2, "0")).join(":") +
    fraction
  );
}

/** Writes the times of one column alike: as days if all are, and with milliseconds if any has them. */
export function timeWriter(times: Float64Array): (time: number) => string {
  const allAre = (unit: number) => times.every((time) => !(Math.abs(time % unit) > 0));
  const cut = allAre(DAY) ? -14 : allAre(1000) ? -5 : -1;
  return (time) => {
    const date = new Date(time);
    return Number.isNaN(date.getTime()) ? "" : date.toISOString().slice(0, cut).replace("T", " ");
  };
}
