import {
  info,
  messageSet,
  warning,
  type Memo,
  type MessageHandles,
  type QueryContext,
} from "@kumquat/core";
import { counted } from "@kumquat/table";

export const emptyMessages = messageSet({ nothingToPlot: warning("{reason}") });

export const NO_ROWS = "The data has no rows. Check the widgets before this one.";

export const NO_COLUMNS = "There is nothing to plot. Connect data with numbers or categories.";

export const NO_NUMBERS = "There is nothing to plot. Connect data with numeric columns.";

export const noValues = (name: string): string =>
  `In every row, "${name}" is missing or infinite. Choose another column.`;

export const leftOutMessages = messageSet({
  leftOut: info('Not shown: {rows} whose "{name}" is missing or infinite.'),
});

export function reportLeftOut(
  rows: number,
  name: string,
  messages: MessageHandles<typeof leftOutMessages>,
): void {
  if (rows > 0) messages.leftOut({ rows: counted(rows, "row"), name });
}

/** A display value: what to draw, or why there is nothing. */
export interface Shown<Chart> {
  readonly chart?: Chart;
  readonly empty?: string;
}

/** Gives a chart to the view and to the queries. Text in its place says why there is none. */
export function show<Chart extends object>(
  chart: Chart | string,
  ctx: {
    display(value: Shown<Chart>): void;
    memo: Memo;
    messages: MessageHandles<typeof emptyMessages>;
  },
): void {
  if (typeof chart !== "string")
    return ctx.display({ chart: ctx.memo("chart", [chart], () => chart) });
  if (chart !== NO_ROWS) ctx.messages.nothingToPlot({ reason: chart });
  ctx.display({ empty: chart });
}

/** The chart that the last run showed. */
export const shownChart = <Chart>(ctx: Pick<QueryContext, "recall">) => ctx.recall<Chart>("chart");
