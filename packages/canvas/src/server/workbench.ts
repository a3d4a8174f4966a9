import { basename, dirname, join, resolve } from "node:path";
import { UserError } from "@kumquat/core";
import { discoverWidgets, saveWorkflow } from "@kumquat/core/host";
import type { Assessment, Installation, SearchOptions } from "@kumquat/core/host";
import {
  fileStamp,
  insideInstallation,
  isOrangeFile,
  reviveWorkflow,
} from "@kumquat/core/internal";
import { Scheme, type Change } from "@kumquat/core/scheme";
import type { Author, Snapshot } from "../protocol/events.js";
import { readWanted } from "./addons/folder.js";
import { addonsStamp } from "./addons/watch.js";
import { publishCatalog } from "./catalog.js";
import { Document, type Opening } from "./document/document.js";
import { openFile } from "./document/sources.js";
import { Supervisor } from "./engine/supervisor.js";
import { Sites } from "./http/sites.js";
import type { Sockets } from "./http/sockets.js";
import { Drafts, type Draft, type FoundDraft } from "./state/drafts.js";
import { PreferenceStore } from "./state/preferences.js";
import { Trust } from "./trust.js";

export interface WorkbenchOptions {
  readonly search: SearchOptions;
  readonly dataDirs: readonly string[];
  /** The folder with the example workflows. */
  readonly examples?: string;
}

/** Ties the open document to its engine, its draft and the pages that show it. */
export class Workbench {
  document: Document;
  published: ReturnType<typeof publishCatalog>;
  /** The stamp of the add-ons when they were last looked for. */
  addonsStamp: string;
  paused = false;
  /** Kept in the draft, so that open pages find their way back after the server was killed. */
  token = "";
  readonly drafts: Drafts;
  readonly trust: Trust;
  readonly preferences: PreferenceStore;
  readonly supervisor: Supervisor;
  readonly sites = new Sites((...args) => this.supervisor.engine.call("query", ...args));
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    public installation: Installation,
    readonly sockets: Sockets,
    readonly options: WorkbenchOptions,
  ) {
    const { notify } = sockets;
    this.published = this.publish();
    this.addonsStamp = addonsStamp(installation, options.search);
    this.document = new Document(this.blank());
    this.drafts = new Drafts(notify);
    this.trust = new Trust(notify);
    this.preferences = new PreferenceStore(notify, (preferences) =>
      sockets.broadcast({ type: "preferences", preferences }),
    );
    this.supervisor = new Supervisor({
      notify,
      state: () => {
        const { registry, setup } = insideInstallation(this.installation);
        const { scheme, baseDir } = this.document;
        const descriptions = [...registry.categories(), ...registry.widgets()];
        return {
          descriptions,
          setup,
          baseDir,
          workflow: scheme.workflow,
          dataDirs: options.dataDirs,
          paused: this.paused,
        };
      },
      onRestart: () => sockets.broadcast(this.snapshot()),
      statuses: (statuses) => sockets.broadcast({ type: "statuses", statuses }),
      migrated: (change) => this.document.migrate(change),
      trust: (node, assessment) => this.trust.allows(this.document, node, assessment),
    });
  }

  snapshot(): Snapshot {
    const { scheme, info, edits } = this.document;
    return {
      type: "snapshot",
      mode: "canvas",
      catalog: this.published.catalog,
      document: info,
      workflow: scheme.workflow,
      statuses: [...this.supervisor.statuses],
      paused: this.paused,
      preferences: this.preferences.value,
      edits,
    };
  }

  /** Opening, saving and looking for add-ons take time, and must not overlap. */
  inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => {});
    return result;
  }

  /** Reads what `Offer.source` names, or makes a new workflow. Nothing changes yet. */
  async read(source: string | undefined): Promise<Opening & { name?: string }> {
    if (source === undefined) return this.blank();
    const { examples = "", dataDirs } = this.options;
    const [, kind, name] = /^(example|draft):(.*)$/.exec(source) ?? [];
    if (kind === "draft") {
      const draft = this.drafts.abandoned().find((each) => each.name === name);
      if (!draft) throw new UserError("That unsaved work has been opened elsewhere.");
      return this.readDraft(draft);
    }
    const opening = await openFile(
      kind ? join(examples, basename(name)) : source,
      this.installation,
      dataDirs,
    );
    if (kind) return { ...opening, path: undefined };
    this.preferences.addRecent(resolve(source));
    return opening;
  }

  async readDraft(draft: FoundDraft): Promise<Opening & { name: string }> {
    return { ...draft, scheme: await this.revive(draft.workflow, draft.baseDir) };
  }

  /** Puts a workflow in the place of the open one. */
  show(opening: Opening & { name?: string }, { discard = false } = {}): void {
    this.releaseDraft(discard);
    this.document = new Document(opening);
    this.document.on("changed", (changes, author) => this.spread(changes, author));
    this.drafts.switchTo(opening.name);
    this.drafts.write(this.draft());
    this.sites.clear();
    this.paused = false;
    this.supervisor.restart();
  }

  async save(given: string, overwrite: boolean): Promise<"saved" | "changed-on-disk"> {
    const { document } = this;
    const path = resolve(document.baseDir, given);
    const onDisk = fileStamp(path);
    if (
      !overwrite &&
      onDisk !== "absent" &&
      (path !== document.path || onDisk !== document.stamp)
    ) {
      return "changed-on-disk";
    }
    const { version } = document;
    await saveWorkflow(path, document.scheme, document.baseDir);
    // A copy for Orange does not become the workflow's own file.
    if (isOrangeFile(path)) return "saved";
    document.saved(version, { path, baseDir: dirname(path), stamp: fileStamp(path) });
    this.drafts.write(this.draft());
    this.preferences.addRecent(path);
    this.trust.remember((await this.assessAll()).filter((each) => each.allowed));
    return "saved";
  }

  /** Each node that would do something unsafe. */
  async assessAll(): Promise<(Assessment & { node: string; allowed: boolean })[]> {
    const { document } = this;
    const unsafe = document.scheme.nodes.filter(({ id }) => document.scheme.widgetOf(id)?.unsafe);
    // A node whose settings are not valid does nothing, and says why itself.
    const results = await Promise.allSettled(
      unsafe.map(async ({ id }) => ({
        node: id,
        ...(await this.supervisor.engine.call("assess", id)),
      })),
    );
    return results
      .flatMap((result) =>
        result.status === "fulfilled" && result.value.effects.length > 0 ? result.value : [],
      )
      .map((each) => ({ ...each, allowed: this.trust.allows(document, each.node, each) }));
  }

  async reloadAddons(): Promise<void> {
    const { search } = this.options;
    const before = addonsStamp(this.installation, search);
    this.addonsStamp = before;
    const previous = this.installation;
    this.installation = await discoverWidgets(search);
    // A build that ended while the modules were being imported has to be noticed too.
    if (addonsStamp(previous, search) === before)
      this.addonsStamp = addonsStamp(this.installation, search);
    const { document } = this;
    for (let version; version !== document.version;) {
      ({ version } = document);
      const scheme = await this.revive(document.scheme.workflow, document.baseDir);
      if (version === document.version) document.replaceScheme(scheme);
    }
    this.published = this.publish();
    this.drafts.write(this.draft());
    this.supervisor.restart();
  }

  async close(): Promise<void> {
    this.releaseDraft(false);
    await this.supervisor.close();
  }

  private blank(): Opening {
    return { scheme: new Scheme(this.installation.registry), baseDir: process.cwd() };
  }

  private publish() {
    const managed = Object.keys(readWanted().dependencies ?? {});
    return publishCatalog(insideInstallation(this.installation), managed);
  }

  private revive(workflow: Draft["workflow"], baseDir: string): Promise<Scheme> {
    return reviveWorkflow(workflow, this.installation, {
      baseDir,
      dataDirs: this.options.dataDirs,
    });
  }

  /** The draft comes first: the pages take the event as the sign that their edit is safe. */
  private spread(changes: readonly Change[], author?: Author): void {
    const { document, supervisor } = this;
    this.drafts.append(changes, this.draft());
    this.sockets.broadcast({ type: "changed", changes, author, document: document.info });
    supervisor.tell("change", changes, document.baseDir);
    for (const change of changes)
      if (change.type === "removeNode") supervisor.statuses.delete(change.id);
  }

  private draft(): Draft {
    const { id, scheme, baseDir, path, stamp, own, scripts, edits, info } = this.document;
    return {
      ...{ draft: 1, id, baseDir, path, stamp, scripts, edits, dirty: info.dirty, own: [...own] },
      workflow: scheme.workflow,
      startedIn: info.startedIn,
      server: { pid: process.pid, token: this.token },
    };
  }

  private releaseDraft(discard: boolean): void {
    if (this.document.info.dirty && !discard)
      this.drafts.write({ ...this.draft(), server: undefined });
    else this.drafts.remove();
  }
}
