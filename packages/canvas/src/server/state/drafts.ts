import { randomUUID } from "node:crypto";
import { appendFileSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileError, z } from "@kumquat/core";
import { changeSchema, messageOf, userFolders, workflowSchema } from "@kumquat/core/internal";
import { Scheme, WidgetRegistry, type Change } from "@kumquat/core/scheme";
import { isRunning, replacePrivateFile, setAside, type Notify } from "./files.js";

const MOST_STEPS = 200;

const changing = {
  dirty: z.boolean(),
  own: z.array(z.string()),
  scripts: z.record(z.string(), z.string()),
  edits: z.record(z.string(), z.int()),
};
const stepSchema = z.object({ ...changing, changes: z.array(changeSchema) });
const draftSchema = z.object({
  ...changing,
  draft: z.literal(1),
  id: z.string(),
  workflow: workflowSchema,
  baseDir: z.string(),
  path: z.string().optional(),
  /** The stamp that the file had when it was last read or written. */
  stamp: z.string().optional(),
  startedIn: z.string(),
  /** Absent once the server has let go of the draft in good order. */
  server: z.object({ pid: z.int(), token: z.string() }).optional(),
});

/** An open workflow, with all that is needed to go on with it. */
export type Draft = z.output<typeof draftSchema>;
export type FoundDraft = Draft & { readonly name: string; readonly time: number };

const folder = () => join(userFolders().state, "drafts");

/** A draft's first line is the whole of it at some time. Each further line is an edit. */
function read(path: string): Draft {
  // What follows the last line break was being written when the server died, and was not acknowledged.
  const [first, ...steps] = readFileSync(path, "utf8").split("\n").slice(0, -1);
  let draft = draftSchema.parse(JSON.parse(first));
  const scheme = new Scheme(new WidgetRegistry(), draft.workflow);
  for (const line of steps) {
    const { changes, ...rest } = stepSchema.parse(JSON.parse(line));
    scheme.apply(...changes);
    draft = { ...draft, ...rest };
  }
  return { ...draft, workflow: scheme.workflow };
}

/** Keeps the open workflow on disk, each edit before it is acknowledged. */
export class Drafts {
  private name = `${randomUUID()}.jsonl`;
  private steps = 0;
  private failing = false;

  constructor(private readonly notify: Notify) {}

  /** The drafts that no running server has, the latest first. */
  abandoned(): FoundDraft[] {
    let names: string[];
    try {
      names = readdirSync(folder()).filter((name) => name.endsWith(".jsonl") && name !== this.name);
    } catch {
      return [];
    }
    const found = names.flatMap((name) => {
      const path = join(folder(), name);
      try {
        const draft = { ...read(path), name, time: statSync(path).mtimeMs };
        return draft.server && isRunning(draft.server.pid) ? [] : [draft];
      } catch (error) {
        if (!(error as NodeJS.ErrnoException).syscall) setAside(path, "unsaved work", this.notify);
        return [];
      }
    });
    return found.sort((a, b) => b.time - a.time);
  }

  /** From now on writes to that draft's file, or to a new one. */
  switchTo(name = `${randomUUID()}.jsonl`): void {
    this.name = name;
  }

  write(draft: Draft): void {
    this.steps = 0;
    this.attempt((path) => replacePrivateFile(path, `${JSON.stringify(draft)}\n`));
  }

  /** `draft` is the state after the changes. */
  append(changes: readonly Change[], draft: Draft): void {
    if (this.failing || ++this.steps > MOST_STEPS) return this.write(draft);
    const { dirty, own, scripts, edits } = draft;
    const line = `${JSON.stringify({ changes, dirty, own, scripts, edits })}\n`;
    this.attempt((path) => appendFileSync(path, line));
  }

  remove(name = this.name): void {
    try {
      rmSync(join(folder(), name), { force: true });
    } catch {
      // It is offered again at the next start, which loses nothing.
    }
  }

  private attempt(write: (path: string) => void): void {
    const path = join(folder(), this.name);
    try {
      write(path);
      this.failing = false;
    } catch (error) {
      const cause = messageOf(fileError(error, "write", path));
      if (!this.failing)
        this.notify("error", `Your edits are not being backed up, so save often. ${cause}`);
      this.failing = true;
    }
  }
}
