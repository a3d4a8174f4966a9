import type { Preview } from "@kumquat/core";
import type { Assessment } from "@kumquat/core/host";
import type { Change, Point } from "@kumquat/core/scheme";
import type { Author, Theme } from "./events.js";

export interface Edit {
  readonly document: string;
  readonly author: Author;
  readonly changes: readonly Change[];
  /** Edits in a row with the same gesture are one undo step. */
  readonly gesture?: string;
}

/** The ids of some nodes and annotations. */
export interface Part {
  readonly nodes: readonly string[];
  readonly annotations: readonly string[];
}

export interface Listing {
  readonly folder: string;
  readonly parent?: string;
  readonly separator: string;
  readonly entries: readonly { name: string; isFolder: boolean; size?: number }[];
  readonly places: readonly { name: string; path: string }[];
}

/** A workflow that can be opened. `source` is a path, or `example:` or `draft:` and a name. */
export interface Offer {
  readonly source: string;
  readonly title: string;
  readonly description: string;
}

export interface FoundAddon {
  readonly name: string;
  readonly version: string;
  readonly description?: string;
}

type Nothing = Record<never, never>;
type Node = { node: string };

/** What a page can ask of the server: each call's arguments and result. */
export interface Calls {
  edit: [Edit, unknown];
  undo: [Nothing, unknown];
  redo: [Nothing, unknown];
  /** `text` is what the clipboard held. */
  paste: [{ text: string; at: Point }, Part];
  duplicate: [Part, Part];

  query: [Node & { name: string; args?: unknown }, unknown];
  shape: [Node & { input: string }, unknown];
  preview: [Node & { key: string }, Preview | undefined];
  site: [Node & { query: string }, string];
  apply: [Node & { action?: string }, unknown];
  stop: [Node, unknown];
  pause: [{ paused: boolean }, unknown];
  /** The nodes that lack consent, and what they would do. */
  review: [Nothing, (Node & Assessment)[]];
  consent: [{ nodes: readonly (Node & { fingerprint: string })[] }, unknown];

  /** Without a source, starts a new workflow. Unsaved work is kept as a draft, unless discarded. */
  open: [{ source?: string; discard: boolean }, unknown];
  /** Without `overwrite`, it refuses a file that another program has changed. */
  save: [{ path: string; overwrite: boolean }, "saved" | "changed-on-disk"];
  offers: [Nothing, { examples: Offer[]; drafts: Offer[] }];
  script: [{ language: "js" | "ts" }, string];
  list: [{ folder: string }, Listing];
  /** Says what is at a path, given from a folder, and how the workflow would store it. */
  locate: [
    { folder: string; path: string },
    { absolute: string; stored: string; kind: "file" | "folder" | "nothing" },
  ];

  setTheme: [{ theme: Theme }, unknown];
  acceptTip: [{ tip: string }, unknown];
  searchAddons: [{ text: string }, FoundAddon[]];
  installAddon: [{ spec: string }, unknown];
  removeAddon: [{ name: string }, unknown];
}

export type Handlers = {
  [Name in keyof Calls]: (args: Calls[Name][0]) => Calls[Name][1] | Promise<Calls[Name][1]>;
};
