import { AssertionError } from "node:assert";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { serialize } from "node:v8";
import { UserError, type AnyWidget, type TypesOf } from "@kumquat/core";
import { pack } from "@kumquat/core/internal";
import { WidgetTest } from "../widget-test/widget-test.js";
import { casesFor, type Case } from "./cases.js";
import { messageProblems, settingsProblems } from "./declarations.js";

/** What the contract check cannot guess. */
export interface ContractOptions<W extends AnyWidget = AnyWidget> {
  /** Settings to check instead of the defaults. */
  readonly settings?: TypesOf<W>["givenSettings"];
  /** Ordinary values for inputs whose type has no samples, or none that suit the widget. */
  readonly inputs?: TypesOf<W>["arguments"];
  /** Queries to ask in every case, with their arguments. */
  readonly queries?: {
    readonly [K in keyof TypesOf<W>["queries"]]?: TypesOf<W>["queries"][K] extends { args: infer A }
      ? A
      : never;
  };
}

async function tryCase(test: WidgetTest, { inputs }: Case, queries: object): Promise<string[]> {
  const { node } = test;
  const sending = test.sendSignals(inputs, { wait: false });
  const received = Object.entries(node.inputs).flatMap(([id, entries]) =>
    entries.map(({ value }) => [id, node.executor.peek(value.envelope)] as const),
  );
  const fingerprint = (value: unknown) => serialize(pack(value).data);
  const before = received.map(([, value]) => fingerprint(value));
  await sending;
  await test.waitUntilFinished();
  // Unpacking each output tries its codec.
  for (const { value } of node.outputs) node.executor.peek(value.envelope);
  for (const [name, args] of Object.entries(queries)) {
    await node.ask(name, args).catch((error: unknown) => {
      if (!UserError.is(error)) throw error;
    });
  }
  const changed = received.filter(([, value], index) => !fingerprint(value).equals(before[index]));
  const garbled = test.messages.filter(({ text }) => /\[object \w+\]|\bundefined\b/.test(text));
  return [
    ...changed.map(([id]) => `it changed its input "${id}".`),
    ...garbled.map(({ text }) => `a message is garbled: ${text}`),
  ];
}

/**
 * Tries a widget on the samples of its inputs' types, and rejects with every breach of the widget
 * contract. Declared errors and `UserError`s are fine; any other exception is a breach.
 */
export async function checkContract<W extends AnyWidget>(
  widget: W,
  options: ContractOptions<W> = {},
): Promise<void> {
  const baseDir = await mkdtemp(join(tmpdir(), "kumquat-contract-"));
  const test = WidgetTest.createWidget<AnyWidget>(widget, options.settings, { baseDir });
  const problems = [...messageProblems(widget), ...settingsProblems(widget, test.node.settings)];
  let finished = false;
  try {
    for (const each of casesFor(widget, { ...options.inputs })) {
      const found = await tryCase(test, each, options.queries ?? {}).catch((error: unknown) => [
        `it threw ${(error as Error | undefined)?.stack?.split("\n", 4).join("\n") ?? error}`,
      ]);
      finished ||= test.node.session.status.state === "done";
      problems.push(...found.map((problem) => `With ${each.name}, ${problem}`));
    }
    if (test.runs === 0) {
      problems.push(`"run" was never reached. Give its input types samples, or pass "inputs".`);
    } else if (!finished && problems.length === 0) {
      problems.push(`Every run ended in an error. Pass "inputs" or "settings" that suit it.`);
    }
  } finally {
    test.stop();
    await rm(baseDir, { recursive: true, force: true });
  }
  if (problems.length === 0) return;
  const list = [...new Set(problems)].map((problem) => `- ${problem}`).join("\n");
  throw new AssertionError({ message: `${widget.definition.name} breaks the contract:\n${list}` });
}
