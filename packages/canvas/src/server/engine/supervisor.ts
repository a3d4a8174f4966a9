import { fork, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import type { LiveStatus } from "@kumquat/core/internal/browser";
import type { Notify } from "../state/files.js";
import type { EngineMethods, EngineStart, ServerMethods } from "./methods.js";
import { Peer } from "./peer.js";

/** Deaths this close together count as one trouble. */
const TROUBLE_MS = 60_000;

export interface EngineOwner extends Pick<ServerMethods, "migrated" | "trust" | "statuses"> {
  /** What a new engine starts from. */
  state(): Omit<EngineStart, "suspects">;
  /** A new engine knows nothing yet of any node. */
  onRestart(): void;
  readonly notify: Notify;
}

/** Keeps an engine process running. */
export class Supervisor {
  readonly statuses = new Map<string, LiveStatus>();
  private current?: { child: ChildProcess; peer: Peer<EngineMethods> };
  private deaths: { time: number; running: string[] }[] = [];
  private timer?: NodeJS.Timeout;

  constructor(private readonly owner: EngineOwner) {}

  /** Throws while there is none. */
  get engine(): Peer<EngineMethods> {
    if (!this.current) throw new Error("The engine is restarting.");
    return this.current.peer;
  }

  /** Says something that a new engine would learn anyway from the state that it starts with. */
  readonly tell: Peer<EngineMethods>["tell"] = (name, ...args) =>
    this.current?.peer.tell(name, ...args);

  restart(suspects: readonly string[] = []): void {
    void this.close();
    const { owner } = this;
    const child = fork(new URL("./engine.js", import.meta.url), {
      serialization: "advanced",
      execArgv: [],
    });
    const running = new Set<string>();
    const isCurrent = () => this.current?.child === child;
    const methods: ServerMethods = {
      running: (node, isRunning) => void (isRunning ? running.add(node) : running.delete(node)),
      statuses: (statuses) => {
        if (!isCurrent()) return;
        for (const [id, status] of statuses) this.statuses.set(id, status);
        owner.statuses(statuses);
      },
      migrated: (change) => void (isCurrent() && owner.migrated(change)),
      trust: (node, assessment) => isCurrent() && owner.trust(node, assessment),
    };
    const peer = new Peer<EngineMethods>(child, methods);
    const ended = (cause: string) => {
      peer.close("The engine was restarted.");
      if (isCurrent()) this.recover(cause, [...running]);
    };
    child.on("error", (error) => ended(error.message));
    child.on("exit", (code, signal) => ended(signal ?? `exit code ${code}`));
    this.current = { child, peer };
    this.statuses.clear();
    const state = owner.state();
    const present = suspects.filter((id) => state.workflow.nodes.some((node) => node.id === id));
    peer.tell("start", { ...state, suspects: present });
    owner.onRestart();
  }

  async close(): Promise<void> {
    const child = this.current?.child;
    this.current = undefined;
    clearTimeout(this.timer);
    if (!child?.connected) return;
    child.disconnect();
    const timer = setTimeout(() => child.kill("SIGKILL"), 3000);
    await once(child, "exit");
    clearTimeout(timer);
  }

  /** A node that was running at two deaths in a row is not run a third time unasked. */
  private recover(cause: string, running: string[]): void {
    this.current = undefined;
    const earlier = this.deaths.filter(({ time }) => Date.now() - time < TROUBLE_MS);
    this.deaths = [...earlier, { time: Date.now(), running }];
    const all = this.deaths.flatMap((death) => death.running);
    const suspects = all.filter((id, index) => all.indexOf(id) < index);
    const titles = this.owner
      .state()
      .workflow.nodes.filter(({ id }) => suspects.includes(id))
      .map(({ title }) => title);
    const held =
      titles.length > 0 ? ` ${titles.join(", ")} ran each time, and waits to be applied.` : "";
    this.owner.notify(
      "warning",
      `The engine died (${cause}) and is restarted. No edit is lost.${held}`,
    );
    this.timer = setTimeout(
      () => this.restart(suspects),
      Math.min(10_000, 200 * earlier.length ** 2),
    );
  }
}
