import type { Table } from "../table/table.js";

/** A file's path, or its name and content. */
export type DataSource = string | { readonly name: string; readonly bytes: Uint8Array };

/** Something that was guessed or set aside. A warning marks a guess that may well be wrong. */
export interface Note {
  readonly level: "info" | "warning";
  readonly text: string;
}

/** Overrides of what `readTable` would guess. */
export interface ReadOptions {
  readonly encoding?: string;
  readonly signal?: AbortSignal;
  /** Gets the share done, from 0 to 1. */
  onProgress?(share: number): void;
}

/** What `readTable` gives. */
export interface ReadResult {
  readonly table: Table;
  readonly notes: readonly Note[];
}
