import type { Column } from "../../columns/column.js";
import { Variable } from "../../domain/variable.js";
import { listed } from "../notes.js";
import type { Guesses } from "../options.js";
import { pace } from "../pace.js";
import { classify, type Finding } from "./classify.js";
import { noteIdentifier, noteSerialDates } from "./hints.js";
import { fromLabels, type LabelLog } from "./labels.js";
import { evidentMark, fromPlain, fromSurvey, type Mark } from "./numeric.js";
import { overrideFor, type NamedColumn, type Surroundings } from "./raw.js";
import type { Convention } from "./survey.js";
import { evidentOrder, fromCounts, fromDates } from "./time.js";
import { noteInnerTotals } from "./totals.js";

export const UNESCAPED_NOTE =
  "The apostrophe before text such as '=1+1 was removed: it only keeps a spreadsheet from " +
  "running the text. Turn off unescaping formulas to keep it.";

const PERCENT_NOTE =
  "percentages were read as the workbook stores them, so 23% is 0.23. In a CSV file, 23% is 23.";

function gapsOf(finding: Finding): string[] {
  if (finding.kind === "labels") return [];
  return [...(finding.kind === "plain" ? finding.raw.gaps : finding.survey.gaps)];
}

/**
 * Gives each column a type that suits all its cells. Where a column alone is ambiguous, the
 * decimal mark and the date order of the others decide.
 */
export async function interpret(
  named: readonly NamedColumn[],
  around: Surroundings,
): Promise<{ columns: Column[]; guesses: Guesses; totalRows: ReadonlySet<number> }> {
  const { options, notes } = around;
  const findings: Finding[] = [];
  for (const column of named) {
    if ("count" in column.raw && column.raw.count > 10_000) await pace(options);
    findings.push(await classify(column, around));
  }
  const [fileMark, fileOrder] = [evidentMark(findings), evidentOrder(findings)];
  const met = new Set(findings.flatMap(gapsOf));
  // "None" and a dash are often real answers among categories, whatever they mean among numbers.
  const log: LabelLog = {
    gapWords: [...met].filter((word) => !/^(None|[-–—]+)$/.test(word)),
    met,
    unescaped: false,
  };
  const [marks, orders] = [new Set<Mark | undefined>(), new Set<Convention | undefined>()];

  async function build(column: NamedColumn, finding: Finding): Promise<Column> {
    const { name, declared } = column;
    const gaps = gapsOf(finding).filter(
      (word) => !options.missing?.includes(word) && !(declared?.type && word === "?"),
    );
    if (gaps.length > 0)
      notes.info(`${listed(gaps)} ${gaps.length > 1 ? "were" : "was"} read as missing.`, name);
    if (finding.kind === "labels")
      return fromLabels(column, finding.entries, finding.type, around, log);
    if (finding.kind === "counted-time") {
      return {
        variable: Variable.time(name, declared),
        data: fromCounts(name, finding.survey, around),
      };
    }
    if (finding.kind === "dates") {
      const { data, order } = fromDates(name, finding.survey, fileOrder, around);
      orders.add(order);
      return { variable: Variable.time(name, declared), data };
    }
    const { data, mark, unit } =
      finding.kind === "plain"
        ? await fromPlain(name, finding.raw, fileMark, around)
        : fromSurvey(name, finding.survey, fileMark, around);
    marks.add(mark);
    const wanted = overrideFor(options, name);
    if (!declared?.type && !wanted.type) noteSerialDates(name, data, around);
    if (!declared?.type && !declared?.role && !wanted.role) noteIdentifier(name, data, around);
    const { percents } = column.raw;
    if (percents) notes.info(PERCENT_NOTE, name);
    let attributes = unit ? { unit, ...declared?.attributes } : declared?.attributes;
    // A units row that says "%" speaks of what the sheet shows, not of what it stores.
    if (percents === "all") attributes = { ...attributes, unit: "fraction" };
    return { variable: Variable.numeric(name, { ...declared, attributes }), data };
  }

  const columns: Column[] = [];
  for (const [index, column] of named.entries()) columns.push(await build(column, findings[index]));
  if (log.unescaped && options.unescapeFormulas === undefined) notes.info(UNESCAPED_NOTE);
  const order = [...orders].find(Boolean);
  const guesses: Guesses = {
    decimal: options.decimal ?? [...marks].find(Boolean),
    dateOrder: options.dateOrder ?? (order && (order === "first" ? "dmy" : "mdy")),
    missing: options.missing ?? [...met],
    unescapeFormulas: options.unescapeFormulas ?? (log.unescaped || undefined),
  };
  return { columns, guesses, totalRows: noteInnerTotals(named, columns, around) };
}
