import type { StoredSettings } from "@kumquat/core";
import type { Change } from "@kumquat/core/scheme";
import { call, ConnectionLost, report } from "./connection.js";
import { Replica, type Pending } from "./replica.js";
import { app, setApp } from "./store.js";

export const replica = new Replica(crypto.randomUUID(), app().scheme);

/** Counts the user's gestures: each press of the pointer, each move of the focus, each command key. */
let gesture = 0;
for (const type of ["pointerdown", "focusin"]) addEventListener(type, () => gesture++, true);
addEventListener(
  "keydown",
  ({ key, target }) => {
    const isChoice = (target as Element).matches?.("button, select, [type=checkbox], [type=radio]");
    if (key === "Enter" || isChoice) gesture++;
  },
  true,
);

addEventListener("beforeunload", (event) => {
  if (app().connection === "lost" && replica.pending.length > 0) event.preventDefault();
});

export const showReplica = (): void =>
  setApp({ scheme: replica.scheme, workflow: replica.scheme.workflow });

export function send({ changes, count, gesture }: Pending): void {
  const edit = {
    document: app().document.id,
    author: { tab: replica.tab, count },
    changes,
    gesture,
  };
  call("edit", edit).catch((error: unknown) => {
    // It is sent again when the connection is back.
    if (error instanceof ConnectionLost) return;
    replica.refuse(count);
    showReplica();
    report(error);
  });
}

/** Changes the workflow, as one undo step, or with `joins` as part of the current gesture's step. */
export function edit(changes: readonly Change[], { joins = false } = {}): void {
  if (changes.length === 0) return;
  try {
    send(replica.edit(changes, joins ? String(gesture) : undefined));
  } catch (error) {
    report(error);
  }
  showReplica();
}

export function setSettings(id: string, change: Readonly<Record<string, unknown>>): void {
  // A view may still report a value while its node is being removed.
  if (!app().scheme.hasNode(id)) return;
  const values = JSON.parse(JSON.stringify(change)) as StoredSettings;
  const unset = Object.keys(change).filter((key) => change[key] === undefined);
  const now = { ...app().scheme.widgetOf(id)?.defaults, ...app().scheme.node(id).settings };
  if (Object.keys(change).every((key) => JSON.stringify(now[key]) === JSON.stringify(values[key])))
    return;
  edit([{ type: "setSettings", id, values, unset }], { joins: true });
}
