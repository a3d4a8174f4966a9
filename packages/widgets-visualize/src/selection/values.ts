import { messageSet, warning, z, type Memo, type MessageHandles } from "@kumquat/core";
import { quotedNames, rowsWhere, selectionOutputs, type Table } from "@kumquat/table";

/** Some categories of a column, where `null` is the missing value; or a range of its numbers. */
const condition = z.object({
  column: z.string(),
  values: z.array(z.string().nullable()).optional(),
  from: z.number().optional(),
  to: z.number().optional(),
  below: z.number().optional(),
});

/** One gesture. It picks the rows that meet all the conditions of any of its parts. */
const step = z.object({
  mode: z.enum(["add", "remove", "toggle"]).default("add"),
  parts: z.array(z.array(condition)),
});

export type Condition = z.output<typeof condition>;
export type Step = z.output<typeof step>;

/**
 * The settings of a widget that selects by value. Bars and boxes come and go with the data and the
 * bins, so what is saved is what they stood for, which can never come to mean other values.
 */
export const valueSettings = {
  selection: z
    .array(step)
    .default([])
    .meta({ title: "Selection", kind: "selection", control: "none" }),
};

export const valueMessages = messageSet({
  foreignSelection: warning(
    "The saved selection needs {names}, which this data lacks. Select again, or clear it.",
  ),
  emptySelection: warning("No row has the values that were selected. Select again, or clear it."),
});

function suits(table: Table, { column, values }: Condition): boolean {
  const type = table.domain.find(column)?.type;
  return values ? type === "categorical" : type === "numeric" || type === "time";
}

function testOf(table: Table, given: Condition): (row: number) => boolean {
  if (given.values) {
    const wanted = new Set(given.values);
    const flags = [null, ...table.domain.get(given.column).values].map((each) => wanted.has(each));
    const codes = table.codes(given.column);
    return (row) => flags[codes[row] + 1];
  }
  // Infinite values are never drawn, so an open range stops short of them.
  const { from = -Number.MAX_VALUE, to = Number.MAX_VALUE, below = Infinity } = given;
  const numbers = table.numbers(given.column);
  return (row) => numbers[row] >= from && numbers[row] <= to && numbers[row] < below;
}

function replay(table: Table, steps: readonly Step[]) {
  const mask = new Uint8Array(table.length);
  let matched = false;
  for (const { mode, parts } of steps) {
    const picked = new Uint8Array(table.length);
    for (const part of parts) {
      const tests = part.map((each) => testOf(table, each));
      for (let row = 0; row < picked.length; row++) {
        let meets = true;
        for (let i = 0; meets && i < tests.length; i++) meets = tests[i](row);
        if (meets) picked[row] = 1;
      }
    }
    matched ||= picked.includes(1);
    for (let row = 0; row < mask.length; row++) {
      if (picked[row]) mask[row] = mode === "toggle" ? 1 - mask[row] : +(mode === "add");
    }
  }
  return { mask, matched };
}

/** 1 for each selected row, and the outputs. It says so when the selection does not fit the data. */
export function selectByValue(
  data: Table,
  steps: readonly Step[],
  ctx: { memo: Memo; messages: MessageHandles<typeof valueMessages> },
) {
  const lacking = steps.flatMap(({ parts }) => parts.flat()).filter((each) => !suits(data, each));
  const usable = lacking.length > 0 ? [] : steps;
  const { mask, matched } = ctx.memo("selected", [data, usable], () => replay(data, usable));
  if (lacking.length > 0) {
    const names = quotedNames([...new Set(lacking.map(({ column }) => column))]);
    ctx.messages.foreignSelection({ names });
  } else if (steps.length > 0 && data.length > 0 && !matched) ctx.messages.emptySelection();
  const rows = rowsWhere(mask.length, (row) => mask[row]);
  return { mask, outputs: selectionOutputs(data, rows) };
}
