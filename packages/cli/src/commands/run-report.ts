import type { Engine } from "@kumquat/core/host";
import { note, passingNote } from "../terminal.js";

const FINAL = ["done", "idle", "error", "missing", "untrusted"];

/** The result of a run, in the shape of `--json`. A node that was cut short counts as failed. */
export function reportOf(engine: Engine, cutShort: string) {
  const nodes = engine.scheme.nodes.map(({ id, title, widget, warnings }) => {
    const status = engine.status(id);
    const finished = FINAL.includes(status.state);
    const messages = [
      ...(status.state === "running" ? [{ level: "error", text: cutShort }] : []),
      ...status.messages.map(({ level, text }) => ({ level, text })),
      ...warnings.map((text) => ({ level: "warning", text })),
    ];
    const outputs = Object.entries(status.outputs).map(([channel, values]) => {
      const { text, detail, rows } = values[values.length - 1].summary;
      return [channel, { summary: text, detail, rows }] as const;
    });
    const state = finished ? status.state : status.state === "running" ? "error" : "idle";
    const ms = Math.round(status.ms * 10) / 10;
    return { id, title, widget, state, ms, messages, outputs: Object.fromEntries(outputs) };
  });
  return { nodes };
}

/** Tells of progress and messages on stderr as they come. */
export function narrate(engine: Engine, verbose = false): void {
  const told = new Set<string>();
  const lastProgress = new Map<string, number>();
  const titles = engine.scheme.nodes.map(({ title }) => title);
  const shared = new Set(titles.toSorted().filter((title, at, all) => title === all[at + 1]));
  engine.on("status", (id, { state, progress, messages }) => {
    const { title: own } = engine.scheme.node(id);
    const title = shared.has(own) ? `${own} (${id})` : own;
    if (state === "running" && progress !== undefined) {
      const line = `${title}: ${Math.round(progress)}%`;
      const since = lastProgress.get(id) ?? performance.now();
      const due = performance.now() - since > 2000;
      lastProgress.set(id, due ? performance.now() : since);
      if (process.stderr.isTTY) passingNote(line);
      else if (due) note(line);
    }
    if (!FINAL.includes(state)) return;
    for (const { level, text, detail } of messages) {
      const hint = state === "untrusted" ? " Run with --trust to give it." : "";
      const line = `${title}: ${level}: ${verbose && detail ? detail : text}${hint}`;
      if (!told.has(id + line)) note(line);
      told.add(id + line);
    }
  });
}
