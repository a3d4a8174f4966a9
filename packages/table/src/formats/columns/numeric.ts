import { quoted } from "../notes.js";
import { Trait } from "../values/reading.js";
import { surveyNumbers, type Finding } from "./classify.js";
import { textOf, type Numbers, type Surroundings } from "./raw.js";
import { valuesOf, type Survey } from "./survey.js";

export type Mark = "." | ",";

const SAMPLE = 200;

/** Could this be a date in part, such as 2024.01, 15.01 or 10.2024? */
function mayBeDate(value: number): boolean {
  const whole = Math.floor(value);
  const digits = Math.round((value - whole) * 10_000);
  const isYear = (number: number) => number >= 1900 && number <= 2100;
  const isMonth = (number: number) => Number.isInteger(number) && number >= 1 && number <= 12;
  if (isMonth(whole) && isYear(digits)) return true;
  return (isYear(whole) || (whole >= 1 && whole <= 31)) && isMonth(digits / 100);
}

const mayBeDates = (values: Float64Array) =>
  values.subarray(0, SAMPLE).every((value) => Number.isNaN(value) || mayBeDate(value));

/** The decimal mark that the file's unambiguous numbers agree on. What may be dates proves none. */
export function evidentMark(findings: readonly Finding[]): Mark | undefined {
  const marks = new Set<Mark>();
  let isProven = false;
  function add(mark: Mark, values: Float64Array): void {
    marks.add(mark);
    isProven ||= mark === "," || !mayBeDates(values);
  }
  for (const finding of findings) {
    if (finding.kind === "plain" && finding.raw.mark && !finding.raw.isAmbiguous)
      add(finding.raw.mark, finding.raw.numbers);
    if (finding.kind !== "numbers") continue;
    const { needs, first } = finding.survey;
    for (const need of needs) add(need === "first" ? "." : ",", first);
  }
  return marks.size === 1 && isProven ? [...marks][0] : undefined;
}

const COMMA_NOTE = "read with a decimal comma.";
const POINT_NOTE =
  "a value such as 1.200 was read as 1.2, not 1200, because other columns have a decimal point. " +
  "Set the decimal mark if that is wrong.";

function chooseMark(
  name: string,
  found: Survey,
  evident: Mark | undefined,
  around: Surroundings,
): Mark | undefined {
  const { notes, options, separator } = around;
  if (options.decimal) return options.decimal;
  if (found.needs.size > 1)
    notes.warn("decimal points and commas are mixed. Both were read as decimal marks.", name);
  if (found.needs.size > 0) return found.needs.has("first") ? "." : ",";
  if (found.ambiguous < 0) return undefined;
  const text = textOf(found.entries.value(found.ambiguous));
  const hasComma = text.includes(",");
  const mark = evident ?? (hasComma && separator === ";" ? "," : ".");
  const [chosen, other] = (
    mark === "." ? [found.first, found.second] : [found.second, found.first]
  ).map((values) => values[found.ambiguous]);
  const isMoney = [...found.units.keys()].some((unit) => /\p{Sc}/u.test(unit));
  const isDoubtful = hasComma || separator === ";" || isMoney;
  // Where commas separate the fields, a point is all but certain to be the decimal mark.
  if (!evident && (isDoubtful || separator !== ",")) {
    notes.add(
      isDoubtful ? "warning" : "info",
      `${quoted(text)} is ambiguous. Assumed ${chosen}, not ${other}. Set the decimal mark if that is wrong.`,
      name,
    );
  } else if (hasComma === (mark === ".")) {
    notes.info(`"${hasComma ? "," : "."}" separates thousands, as the other columns show.`, name);
  } else if (!hasComma && isDoubtful) {
    notes.info(POINT_NOTE, name);
  }
  return mark;
}

export interface NumericValues {
  readonly data: Float64Array;
  readonly mark?: Mark;
  readonly unit?: string;
}

export function fromSurvey(
  name: string,
  found: Survey,
  evident: Mark | undefined,
  around: Surroundings,
): NumericValues {
  const { notes } = around;
  const mark = chooseMark(name, found, evident, around);
  const units = [...found.units.keys()].filter(Boolean);
  if (mark === "," && !around.options.decimal) notes.info(COMMA_NOTE, name);
  if (found.traits & Trait.grouped) notes.info("separators of thousands were dropped.", name);
  if (found.traits & Trait.accounting)
    notes.info("brackets or a minus at the end mean a negative number.", name);
  if (found.traits & Trait.infinite) notes.info("some values are infinite.", name);
  for (const unit of units) {
    const level = found.units.size > 1 ? "warning" : "info";
    const which = found.units.size > 1 ? ", which only some values have," : "";
    notes.add(level, `the unit ${quoted(unit)}${which} was dropped, so "12 ${unit}" is 12.`, name);
  }
  return {
    data: valuesOf(found, mark === "," ? "second" : "first"),
    mark,
    unit: units.length === 1 ? units[0] : undefined,
  };
}

export async function fromPlain(
  name: string,
  raw: Numbers,
  evident: Mark | undefined,
  around: Surroundings,
): Promise<NumericValues> {
  const { options, separator } = around;
  const expected = options.decimal ?? evident ?? (separator === "," ? "." : undefined);
  if (raw.isAmbiguous && raw.mark !== expected) {
    return fromSurvey(
      name,
      surveyNumbers(await raw.entries(), around, true) as Survey,
      evident,
      around,
    );
  }
  if (raw.isAmbiguous && raw.mark === "." && separator === ";" && !options.decimal)
    around.notes.info(POINT_NOTE, name);
  if (raw.mark === "," && !options.decimal) around.notes.info(COMMA_NOTE, name);
  const sentinels = (options.missing ?? [])
    .map((word) => Number(word.replace(",", ".") || NaN))
    .filter(Number.isFinite);
  if (sentinels.length > 0) {
    raw.numbers.forEach((value, row) => {
      if (sentinels.includes(value)) raw.numbers[row] = NaN;
    });
  }
  return { data: raw.numbers, mark: raw.mark };
}
