import type { Change, LinkEnds, SchemeLink } from "@kumquat/core/scheme";
import type { Part } from "../../protocol/calls.js";
import { extractPart } from "../../protocol/parts.js";
import { attempt } from "../session/connection.js";
import { edit } from "../session/edits.js";
import { app, setApp } from "../session/store.js";
import { viewport } from "../editor/viewport.js";

// A node's key is its id, which holds no "." and no "=". All links between two nodes share a key.
export const annotationKey = (id: string): string => `note.${id}`;
export const pairKey = ({ source, sink }: Pick<LinkEnds, "source" | "sink">): string =>
  `${source}=${sink}`;

export function selected(): Part & { links: SchemeLink[] } {
  const { workflow, selection } = app();
  return {
    nodes: workflow.nodes.map(({ id }) => id).filter((id) => selection.has(id)),
    annotations: workflow.annotations
      .map(({ id }) => id)
      .filter((id) => selection.has(annotationKey(id))),
    links: workflow.links.filter((link) => selection.has(pairKey(link))),
  };
}

export function select(part: Part | undefined): void {
  if (part) setApp({ selection: new Set([...part.nodes, ...part.annotations.map(annotationKey)]) });
}

export function selectAll(): void {
  const { nodes, annotations } = app().workflow;
  select({ nodes: nodes.map(({ id }) => id), annotations: annotations.map(({ id }) => id) });
}

export function deleteSelected(): void {
  const { nodes, annotations, links } = selected();
  edit([
    ...links.map((link): Change => ({ type: "removeLink", link })),
    ...nodes.map((id): Change => ({ type: "removeNode", id })),
    ...annotations.map((id): Change => ({ type: "removeAnnotation", id })),
  ]);
  setApp({ selection: new Set() });
}

export const duplicateSelected = async (): Promise<void> =>
  select(await attempt("duplicate", selected()));

/** What goes on the clipboard, or undefined if nothing is selected. */
export function clipboardText(): string | undefined {
  const { workflow, document } = app();
  const part = extractPart(workflow, selected());
  if (part.nodes.length + part.annotations.length === 0) return undefined;
  return JSON.stringify({ kumquatPart: part, baseDir: document.baseDir });
}

export async function pasteText(text: string, at = viewport.freePlace()): Promise<void> {
  select(await attempt("paste", { text, at }));
}
