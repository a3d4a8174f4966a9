import { randomUUID } from "node:crypto";
import { UserError } from "@kumquat/core";
import type { ImportReport } from "@kumquat/core/host";
import { Emitter, mapPaths, pathMover, rebaseChanges } from "@kumquat/core/internal";
import type { Change, Scheme } from "@kumquat/core/scheme";
import type { Edit } from "../../protocol/calls.js";
import type { Author, DocumentInfo } from "../../protocol/events.js";
import { History } from "./history.js";

const MOST_TABS = 20;

/** What undo puts back besides the workflow itself. */
interface State {
  readonly version: symbol;
  readonly own: ReadonlySet<string>;
}

export interface Opening {
  readonly scheme: Scheme;
  readonly baseDir: string;
  readonly id?: string;
  readonly path?: string;
  readonly stamp?: string;
  readonly report?: ImportReport;
  readonly dirty?: boolean;
  readonly own?: readonly string[];
  readonly scripts?: Readonly<Record<string, string>>;
  readonly edits?: Readonly<Record<string, number>>;
}

const insertedBy = (changes: readonly Change[]): string[] =>
  changes.flatMap((change) => (change.type === "insertNode" ? change.node.id : []));

/** The open workflow, with its history. Every edit from every tab goes through here. */
export class Document extends Emitter<{ changed: [changes: readonly Change[], author?: Author] }> {
  readonly id: string;
  scheme: Scheme;
  baseDir: string;
  path?: string;
  /** The stamp that the file had when it was last read or written. */
  stamp?: string;
  /** The nodes that the user has made or agreed to. */
  own: ReadonlySet<string>;
  /** The digest of each external script that the user has chosen or agreed to. */
  readonly scripts: Record<string, string>;
  /** The number of the last edit of each recent tab, so that one sent twice counts once. */
  edits: Readonly<Record<string, number>>;
  version = Symbol();
  private savedVersion?: symbol;
  private readonly report?: ImportReport;
  private readonly history = new History<State>();

  constructor(opening: Opening) {
    super();
    ({ scheme: this.scheme, baseDir: this.baseDir, report: this.report } = opening);
    ({ path: this.path, stamp: this.stamp } = opening);
    this.id = opening.id ?? randomUUID();
    this.own = new Set(opening.own);
    this.scripts = { ...opening.scripts };
    this.edits = opening.edits ?? {};
    this.savedVersion = opening.dirty ? undefined : this.version;
  }

  get info(): DocumentInfo {
    const { id, path, baseDir, report, history } = this;
    const [canUndo, canRedo] = [history.undo.length > 0, history.redo.length > 0];
    const dirty = this.version !== this.savedVersion;
    return { id, path, baseDir, report, canUndo, canRedo, dirty, startedIn: process.cwd() };
  }

  /** Applies an edit from a page. The nodes that it adds are the user's own. */
  edit({ document, author, changes, gesture }: Edit): void {
    if (document !== this.id) throw new UserError("Another workflow has been opened meanwhile.");
    const { [author.tab]: last = 0, ...others } = this.edits;
    if (author.count <= last) return;
    this.apply(changes, insertedBy(changes), gesture && author.tab + gesture);
    const recent = Object.entries(others).slice(-MOST_TABS);
    this.edits = Object.fromEntries([...recent, [author.tab, author.count]]);
    this.emit("changed", changes, author);
  }

  /** Applies changes as one undo step. Of the nodes that they add, only `own` are the user's. */
  insert(changes: readonly Change[], own: readonly string[]): void {
    this.apply(changes, own);
    this.emit("changed", changes);
  }

  /** Applies a migration. The history holds settings of the old version, so it has to go. */
  migrate(change: Change): void {
    this.scheme.apply(change);
    this.history.clear();
    this.emit("changed", [change]);
  }

  travel(direction: "undo" | "redo"): void {
    const { history } = this;
    const step = history[direction].pop();
    if (!step) return;
    const back = { changes: this.scheme.apply(...step.changes), state: this.state() };
    history[direction === "undo" ? "redo" : "undo"].push(back);
    history.seal();
    ({ version: this.version, own: this.own } = step.state);
    this.emit("changed", step.changes);
  }

  /** Notes that `version` is in a file. Relative paths, in the history too, now start from there. */
  saved(version: symbol, file: { path: string; baseDir: string; stamp: string }): void {
    const changes = rebaseChanges(this.scheme, this.baseDir, file.baseDir);
    if (file.baseDir !== this.baseDir) this.rebaseHistory(file.baseDir);
    this.scheme.apply(...changes);
    this.history.seal();
    Object.assign(this, file);
    this.savedVersion = version;
    this.emit("changed", changes);
  }

  /** Takes the same workflow as seen with other add-ons. */
  replaceScheme(scheme: Scheme): void {
    if (JSON.stringify(scheme.workflow) !== JSON.stringify(this.scheme.workflow))
      this.history.clear();
    this.scheme = scheme;
  }

  private state(): State {
    return { version: this.version, own: this.own };
  }

  private apply(changes: readonly Change[], own: readonly string[], gesture?: string): void {
    this.history.record({ changes: this.scheme.apply(...changes), state: this.state(), gesture });
    this.version = Symbol();
    const added = insertedBy(changes);
    if (added.length > 0)
      this.own = new Set([...[...this.own].filter((id) => !added.includes(id)), ...own]);
  }

  private rebaseHistory(to: string): void {
    const move = pathMover(this.baseDir, to);
    const gone = this.history
      .all()
      .flatMap((change) => (change.type === "insertNode" ? change.node : []));
    const widgets = new Map([...gone, ...this.scheme.nodes].map(({ id, widget }) => [id, widget]));
    const schemaOf = (id: string) =>
      this.scheme.registry.resolve(widgets.get(id) ?? "")?.settings ?? {};
    this.history.map((change) => {
      if (change.type === "setSettings") {
        return { ...change, values: mapPaths(schemaOf(change.id), change.values, move) };
      }
      if (change.type !== "insertNode") return change;
      const { node } = change;
      return {
        ...change,
        node: { ...node, settings: mapPaths(schemaOf(node.id), node.settings, move) },
      };
    });
  }
}
