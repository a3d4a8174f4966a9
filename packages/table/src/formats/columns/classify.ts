import { UserError } from "@kumquat/core";
import { counted } from "../../domain/words.js";
import { quoted } from "../notes.js";
import { readDate } from "../values/dates.js";
import { readNumber } from "../values/numbers.js";
import { plainly, Trait } from "../values/reading.js";
import { isGapWord } from "../values/words.js";
import { overrideFor, textOf } from "./raw.js";
import type { Entries, NamedColumn, Numbers, RawValue, Surroundings } from "./raw.js";
import { survey, tally, type Survey } from "./survey.js";

/** What a column is, as far as its own cells tell. */
export type Finding =
  | { readonly kind: "plain"; readonly raw: Numbers }
  | { readonly kind: "numbers" | "dates" | "counted-time"; readonly survey: Survey }
  | { readonly kind: "labels"; readonly entries: Entries; readonly type?: "text" | "categorical" };

const gapTest =
  ({ options }: Surroundings) =>
  (value: RawValue) =>
    (typeof value === "string" && isGapWord(value.trim())) ||
    !!options.missing?.includes(textOf(value));

export function surveyNumbers(entries: Entries, around: Surroundings, insist: boolean) {
  const { decimal } = around.options;
  return survey(entries, {
    read(value) {
      if (typeof value === "string") return readNumber(value);
      return typeof value === "number" || insist ? plainly(Number(value)) : undefined;
    },
    isGap: gapTest(around),
    convention: decimal && (decimal === "." ? "first" : "second"),
    insist,
  });
}

function surveyDates(entries: Entries, around: Surroundings, insist: boolean) {
  const { dateOrder } = around.options;
  return survey(entries, {
    read(value) {
      if (typeof value === "string") return readDate(value, dateOrder === "ymd", insist);
      return value instanceof Date ? plainly(value.getTime()) : undefined;
    },
    isGap: gapTest(around),
    convention: dateOrder && (dateOrder === "mdy" ? "second" : "first"),
    insist,
  });
}

function example({ entries }: Survey, row: number, around: Surroundings): string {
  return `${quoted(textOf(entries.value(entries.codes[row])))} on ${around.place(row)}`;
}

/** The type is given, so what does not fit is lost. The user may ask for that; a file may not. */
function insisted(
  { name }: NamedColumn,
  found: Survey,
  noun: string,
  around: Surroundings,
): Survey {
  if (found.bad.size === 0) return found;
  const { unfit, firstUnfit } = tally(found);
  const problem = `${example(found, firstUnfit, around)} is not a ${noun}`;
  if (!overrideFor(around.options, name).type) {
    throw new UserError(
      `The header says that ${quoted(name)} holds ${noun}s, but ${problem}. Mend it, add it to the words for missing values, or set the column's type.`,
    );
  }
  around.notes.warn(`${problem}. ${counted(unfit, "value")} of this kind became missing.`, name);
  return found;
}

/** Would the texts of a file that stores types change if they became numbers? */
function isTextOnPurpose({ entries, first }: Survey): boolean {
  if (!entries.isTyped) return false;
  let changes = false;
  for (let entry = 0; entry < entries.count; entry++) {
    const value = entries.value(entry);
    if (typeof value === "number") return false;
    changes ||= String(first[entry]) !== value || value === "NaN";
  }
  return changes;
}

function guess({ name }: NamedColumn, entries: Entries, around: Surroundings): Finding {
  const { notes } = around;
  const labels = { kind: "labels", entries } as const;
  const numbers = surveyNumbers(entries, around, false);
  if (numbers?.bad.size === 0) {
    const { traits, units, needs, ambiguous } = numbers;
    if (traits & Trait.code || (traits & Trait.long && !(traits & Trait.fraction))) {
      notes.info("codes or long ids, kept as text so that no digit is lost.", name);
      return { ...labels, type: "text" };
    }
    if (isTextOnPurpose(numbers)) {
      notes.info("stored as text, and kept so. Set the type to numeric to get numbers.", name);
    } else if (units.size > 1 && !(units.size === 2 && units.has("") && !units.has("%"))) {
      const [one, other] = [...units.values()].map((entry) =>
        example(numbers, entries.codes.indexOf(entry), around),
      );
      notes.warn(`not read as numbers, because the units differ: ${one}, but ${other}.`, name);
    } else if (needs.size > 1 && ambiguous >= 0) {
      notes.warn(
        "not read as numbers, because decimal points and commas are mixed. Set the decimal mark.",
        name,
      );
    } else {
      return { kind: "numbers", survey: numbers };
    }
    return labels;
  }
  const dates = surveyDates(entries, around, false);
  if (dates?.bad.size === 0) {
    if (dates.needs.size < 2) return { kind: "dates", survey: dates };
    notes.warn(
      "not read as times, because some dates have the day first and others the month.",
      name,
    );
    return labels;
  }
  for (const [found, noun, type] of [
    [numbers, "number", "numeric"],
    [dates, "date", "time"],
  ] as const) {
    if (!found) continue;
    const { fitting, unfit, firstUnfit } = tally(found);
    if (fitting <= unfit) continue;
    notes.warn(
      `mostly ${noun}s, but not read so because of ${example(found, firstUnfit, around)}` +
        `${unfit > 1 ? ` and ${unfit - 1} more` : ""}. Mend the file, add a word for missing values, ` +
        `or set the type to ${type}.`,
      name,
    );
  }
  return labels;
}

/** Looks at every cell of a column. */
export async function classify(column: NamedColumn, around: Surroundings): Promise<Finding> {
  const { name, raw, declared } = column;
  const type = overrideFor(around.options, name).type ?? declared?.type;
  if ("numbers" in raw && (!type || type === "numeric")) return { kind: "plain", raw };
  const entries = "numbers" in raw ? await raw.entries() : raw;
  if (!type) return guess(column, entries, around);
  if (type === "text" || type === "categorical") return { kind: "labels", entries, type };
  if (type === "time") {
    const dates = surveyDates(entries, around, true) as Survey;
    const numbers = dates.good === 0 ? surveyNumbers(entries, around, false) : undefined;
    if (numbers) return { kind: "counted-time", survey: insisted(column, numbers, "time", around) };
    return { kind: "dates", survey: insisted(column, dates, "time", around) };
  }
  const numbers = surveyNumbers(entries, around, true) as Survey;
  if (numbers.traits & Trait.long)
    around.notes.warn("some numbers have too many digits, and were rounded.", name);
  return { kind: "numbers", survey: insisted(column, numbers, "number", around) };
}
