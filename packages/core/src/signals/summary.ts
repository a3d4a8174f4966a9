/** A few characters that describe a value, for links and the foot of a widget's window. */
export interface Summary {
  readonly text: string;
  /** The longer form, shown on hover. */
  readonly detail?: string;
  /** The number of rows, where the value has rows. */
  readonly rows?: number;
}

/** A summary, its text alone, or a count. */
export type SummaryLike = Summary | string | number;

const compact = new Intl.NumberFormat("en-US", { notation: "compact", maximumFractionDigits: 1 });

/** A count in at most six characters: 150, 1.2k, 3M. */
export function formatCount(count: number): string {
  return compact.format(count).replace("K", "k");
}

export function toSummary(summary: SummaryLike): Summary {
  if (typeof summary === "string") return { text: summary };
  if (typeof summary !== "number") return summary;
  return { text: formatCount(summary), detail: summary.toLocaleString("en-US") };
}
