import { messageSet, UserError, warning, type InputEntry, type RunContext } from "@kumquat/core";
import { distinctNames, type WorkOptions } from "@kumquat/learn";

/** The messages of a widget that takes several learners or models. */
export const attemptMessages = messageSet({
  dataWarnings: warning("{text}"),
  failed: warning("{failures}"),
  fitWarnings: warning("{text}"),
});

/** What came of one learner or model. Until it is done, it has neither result nor failure. */
export interface Attempt<Result> {
  /** The id of its link. */
  readonly id: string;
  /** Its own name, made distinct from the others. */
  readonly name: string;
  /** All that its result depends on, for memos of what is computed from it. */
  readonly sources: readonly unknown[];
  readonly result?: Result;
  readonly failure?: string;
}

type Context = Pick<RunContext, "memo" | "progress" | "signal" | "task"> & {
  readonly messages: RunContext<never, typeof attemptMessages>["messages"];
};

interface Job<Value, Result> {
  /** All that the result depends on, besides the learner or model. */
  readonly dependencies: readonly unknown[];
  /** Names that the attempts must not have. */
  readonly taken?: readonly string[];
  work(value: Value, options: WorkOptions): Promise<Result>;
  /** Called at the start and whenever one is done. */
  onChange?(attempts: readonly Attempt<Result>[]): void;
}

/** Says each thing once, on a line of its own, with the names of all that it holds for. */
function byText(notes: readonly { name: string; text: string }[]): string {
  const names = new Map<string, string[]>();
  for (const { name, text } of notes) names.set(text, [...(names.get(text) ?? []), name]);
  const lines = [...names].map(([text, [first, ...others]]) => {
    const namesItself = others.length === 0 && text.startsWith(`${first} `);
    return namesItself ? text : `${[first, ...others].join(", ")}: ${text}`;
  });
  return lines.join("\n");
}

function report(ctx: Context, attempts: readonly Attempt<{ warnings: readonly string[] }>[]) {
  const failed = attempts.flatMap(({ name, failure: text }) => (text ? [{ name, text }] : []));
  const failures = byText(failed);
  ctx.messages.failed({ failures }, { shown: failed.length > 0 });
  const warnings = attempts.flatMap(({ name, result }) =>
    (result?.warnings ?? []).map((text) => ({ name, text })),
  );
  ctx.messages.fitWarnings({ text: byText(warnings) }, { shown: warnings.length > 0 });
  return failures;
}

/**
 * Does the same work for each learner or model, side by side. Each result is a memo of its own, so
 * adding one redoes no other, and a failure costs only its own result.
 */
export async function attemptEach<
  Value extends { readonly name: string },
  Result extends { readonly warnings: readonly string[] },
>(ctx: Context, entries: readonly InputEntry<Value>[], job: Job<Value, Result>) {
  const own = entries.map(({ value }) => value.name);
  const names = distinctNames(own, job.taken);
  const attempts: Attempt<Result>[] = entries.map(({ id, value }, index) => {
    return { id, name: names[index], sources: [value, ...job.dependencies] };
  });
  const shares = new Map<string, number>();
  job.onChange?.(attempts);

  async function compute({ id, value }: InputEntry<Value>): Promise<Partial<Attempt<Result>>> {
    const progress = (share: number) => {
      shares.set(id, share);
      ctx.progress.set((100 * [...shares.values()].reduce((a, b) => a + b)) / shares.size);
    };
    progress(0);
    // Lets the others sign up for their part of the bar.
    await Promise.resolve();
    try {
      return { result: await job.work(value, { signal: ctx.signal, task: ctx.task, progress }) };
    } catch (error) {
      // Bad input would fail the same way again, so it is remembered. A crash might not.
      if (UserError.is(error)) return { failure: error.message };
      throw error;
    } finally {
      progress(1);
    }
  }

  await Promise.all(
    entries.map(async (entry, index) => {
      const outcome = await ctx
        .memo(`attempt ${entry.id}`, attempts[index].sources, () => compute(entry))
        .catch((error: unknown) => {
          ctx.signal.throwIfAborted();
          return { failure: `It stopped with an error in its code (${String(error)}).` };
        });
      attempts[index] = { ...attempts[index], ...outcome };
      job.onChange?.(attempts);
    }),
  );
  const failures = report(ctx, attempts);
  const done = attempts.flatMap(({ name, result }) => (result ? [{ ...result, name }] : []));

  /** All that `done` depends on. */
  const sources = attempts.map((each) => each.result && [each.name, each.sources]);

  /** Ends the run with an error if there is nothing left to show. */
  function requireOne(): void {
    if (done.length > 0 || attempts.length === 0) return;
    ctx.messages.failed.clear();
    throw new UserError(failures);
  }
  return { attempts, done, sources, requireOne };
}

/** Shows what planning or cleaning found in the data. */
export function showDataWarnings(ctx: Context, warnings: readonly string[]): void {
  ctx.messages.dataWarnings({ text: warnings.join("\n") }, { shown: warnings.length > 0 });
}
