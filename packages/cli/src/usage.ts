import { statSync } from "node:fs";
import { resolve } from "node:path";
import { InvalidArgumentError } from "commander";

/** The command line is wrong, as opposed to the work having failed. The exit status is 2. */
export class UsageError extends Error {
  override name = "UsageError";
}

/** Options that every command takes. */
export interface GlobalOptions {
  readonly addon?: readonly string[];
  readonly verbose?: boolean;
}

/** Parses a flag that may be repeated. */
export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** Parses a flag that takes a number. */
export function numberFrom(min: number, max: number, whole = true): (text: string) => number {
  return (text) => {
    const value = text.trim() === "" ? NaN : Number(text);
    if (value >= min && value <= max && (!whole || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`Give a ${whole ? "whole " : ""}number from ${min} to ${max}.`);
  };
}

/** The folders that `--data-dir` names. */
export function dataDirsOf({ dataDir }: { dataDir?: string }): string[] {
  if (dataDir && !statSync(dataDir, { throwIfNoEntry: false })?.isDirectory()) {
    throw new UsageError(`--data-dir ${dataDir} is not a folder.`);
  }
  return dataDir ? [resolve(dataDir)] : [];
}
