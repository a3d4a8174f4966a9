import { createHash } from "node:crypto";
import { z } from "@kumquat/core";
import type { Assessment } from "@kumquat/core/host";
import type { Change } from "@kumquat/core/scheme";
import type { Document } from "./document/document.js";
import type { Notify } from "./state/files.js";
import { JsonStore } from "./state/json-store.js";

const MOST_REMEMBERED = 5000;
const schema = z.looseObject({ fingerprints: z.array(z.string()).default([]) });

/** The path and the digest of each external script that a node would run. */
const scriptsOf = ({ effects }: Assessment) =>
  effects.flatMap(({ kind, target, code }) =>
    kind === "code-file" && target && code !== undefined
      ? [[target, createHash("sha256").update(code).digest("hex")] as const]
      : [],
  );

/** Decides which nodes may run code, reach URLs and write files. See docs/security.md. */
export class Trust {
  private readonly store: JsonStore<z.output<typeof schema>>;
  /** For each document and node, the texts that the user has put in its settings. */
  private readonly entered = new WeakMap<Document, Map<string, unknown[]>>();

  constructor(notify: Notify) {
    this.store = new JsonStore("trust.json", "what you have agreed to", schema, notify);
  }

  /** Notes what the user enters: nobody is asked about a path or URL that they have just given. */
  noteEdit(document: Document, change: Change): void {
    if (change.type !== "setSettings") return;
    const entered = this.entered.get(document) ?? new Map<string, unknown[]>();
    const texts = Object.values(change.values).filter((value) => typeof value === "string");
    entered.set(change.id, [...(entered.get(change.id) ?? []).slice(-20), ...texts]);
    this.entered.set(document, entered);
  }

  allows(document: Document, node: string, assessment: Assessment): boolean {
    if (this.store.value.fingerprints.includes(assessment.fingerprint)) {
      this.adopt(document, node, assessment);
      return true;
    }
    const scripts = scriptsOf(assessment);
    if (scripts.some(([path, digest]) => (document.scripts[path] ?? digest) !== digest))
      return false;
    // To change one letter of someone else's code is not to agree to the rest of it.
    const entered = this.entered.get(document)?.get(node) ?? [];
    const given = assessment.effects.every(
      ({ kind, given }) => kind !== "code" && kind !== "page" && entered.includes(given),
    );
    if (!given && !document.own.has(node)) return false;
    Object.assign(document.scripts, Object.fromEntries(scripts));
    return true;
  }

  /** From now on, the node counts as the user's own. */
  adopt(document: Document, node: string, assessment: Assessment): void {
    document.own = new Set([...document.own, node]);
    Object.assign(document.scripts, Object.fromEntries(scriptsOf(assessment)));
  }

  remember(assessments: readonly Assessment[]): void {
    if (assessments.length === 0) return;
    this.store.update((old) => {
      const all = new Set([
        ...assessments.map(({ fingerprint }) => fingerprint),
        ...old.fingerprints,
      ]);
      return { ...old, fingerprints: [...all].slice(0, MOST_REMEMBERED) };
    });
  }
}
