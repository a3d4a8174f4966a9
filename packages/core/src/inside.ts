// The members that the published types leave out, for Kumquat's own packages.
import type { Installation } from "./discovery/installation.js";
import type { Engine, EngineOptions } from "./engine/engine.js";
import type { SignalValue } from "./engine/jobs.js";
import type { WorkerSetup } from "./pool/protocol.js";
import type { Change } from "./scheme/records.js";
import type { SignalManager } from "./signal-manager/signal-manager.js";
import type { Preview } from "./signals/type.js";

export interface InstallationInside extends Installation {
  readonly setup: WorkerSetup;
  readonly stamps: [module: string, folder: string, stamp: string][];
}

export interface EngineOptionsInside extends EngineOptions {
  readonly onMigrated?: (change: Change) => void;
}

export interface EngineInside extends Engine {
  readonly signals: SignalManager<SignalValue>;
  baseDir: string;
  shape(id: string, input: string): Promise<unknown>;
  preview(id: string, key: string): Promise<Preview | undefined>;
}

export const insideInstallation = (installation: Installation): InstallationInside => installation;
export const insideEngine = (engine: Engine): EngineInside => engine;
