import { quoted } from "../notes.js";
import { Trait } from "../values/reading.js";
import { surveyNumbers, type Finding } from "./classify.js";
import { textOf, type Numbers, type Surroundings } from "./raw.js";
import { valuesOf, type Survey } from "./survey.js";

export type Mark = "." | ",";

/** The decimal mark that the file's unambiguous numbers agree on. */
export function evidentMark(findings: readonly Finding[]): Mark | undefined {
  const marks = new Set<Mark>();
  for (const finding of findings) {
    if (finding.kind === "plain" && finding.raw.mark && !finding.raw.isAmbiguous)
      marks.add(finding.raw.mark);
    if (finding.kind !== "numbers") continue;
    for (const need of finding.survey.needs) marks.add(need === "first" ? "." : ",");
  }
  return marks.size === 1 ? [...marks][0] : undefined;
}

const COMMA_NOTE = "read with a decimal comma.";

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

const DATE_WORD =
  /(^|[^a-z])(date|day|datum|fecha|created|updated|joined|born|start|end)($|[^a-z])/i;

/** A spreadsheet that lost a column's date format saves the day's number instead. */
export function noteSerialDates(name: string, data: Float64Array, { notes }: Surroundings): void {
  const isNamedSo = DATE_WORD.test(name.replace(/([a-z])([A-Z])/g, "$1 $2"));
  // With such a name, from 1954 to 2064 will do. Otherwise they must be whole days of 2000 to 2035.
  const [first, last] = isNamedSo ? [20_000, 60_000] : [36_526, 49_674];
  if (data.some((value) => value < first || value > last || (!isNamedSo && value % 1 > 0))) return;
  if (data.filter((value) => value >= first).length < (isNamedSo ? 1 : 4)) return;
  const text = "these numbers may be a spreadsheet's dates. Set the type to time to read them so.";
  notes.add(isNamedSo ? "warning" : "info", text, name);
}
