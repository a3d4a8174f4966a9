import { info, messageSet, type MessageHandles, type RunContext } from "@kumquat/core";
import { countGaps, type WorkOptions } from "@kumquat/learn";
import { counted } from "@kumquat/table";
import type { Table } from "@kumquat/table";

export type Working = Pick<RunContext, "memo" | "progress" | "signal" | "task">;

/** Lets an algorithm use the pool, be stopped, and fill the bar between two shares. */
export function workOf({ signal, task, progress }: Working, from = 0, to = 1): WorkOptions {
  return { signal, task, progress: (share) => progress.set(100 * (from + share * (to - from))) };
}

export const gapMessages = messageSet({ gaps: info("Replaced by the column's mean: {values}.") });

export function reportGaps(
  data: Table,
  ctx: Pick<RunContext, "memo"> & { messages: MessageHandles<typeof gapMessages> },
): void {
  const features = data.domain.features.filter(({ type }) => type !== "text");
  const gaps = ctx.memo("gaps", [data], () => countGaps(data, features));
  if (gaps > 0) ctx.messages.gaps({ values: counted(gaps, "missing or infinite value") });
}
