import type { Preview } from "@kumquat/core";
import type { Assessment } from "@kumquat/core/host";
import type { InstallationInside } from "@kumquat/core/internal";
import type { LiveStatus } from "@kumquat/core/internal/browser";
import type {
  CategoryDescription,
  Change,
  WidgetDescription,
  Workflow,
} from "@kumquat/core/scheme";

export interface EngineStart {
  readonly descriptions: readonly (WidgetDescription | CategoryDescription)[];
  readonly setup: InstallationInside["setup"];
  readonly workflow: Workflow;
  readonly baseDir: string;
  readonly dataDirs: readonly string[];
  readonly paused: boolean;
  /** Nodes that may have killed the engine. They wait until the user applies or edits them. */
  readonly suspects: readonly string[];
}

export type EngineMethods = {
  start(start: EngineStart): void;
  change(changes: readonly Change[], baseDir: string): void;
  pause(paused: boolean): void;
  apply(node: string, action?: string): void;
  invalidate(node: string): void;
  stop(node: string): void;
  query(node: string, name: string, args: unknown): Promise<unknown>;
  shape(node: string, input: string): Promise<unknown>;
  preview(node: string, key: string): Promise<Preview | undefined>;
  assess(node: string): Promise<Assessment>;
};

export type ServerMethods = {
  statuses(statuses: [string, LiveStatus][]): void;
  /** Sent at once, unlike statuses, so that the server knows what ran if the engine dies. */
  running(node: string, running: boolean): void;
  migrated(change: Change): void;
  trust(node: string, assessment: Assessment): boolean;
};
