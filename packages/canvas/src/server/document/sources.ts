import { readdirSync, readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { loadWorkflow, type Installation } from "@kumquat/core/host";
import { fileStamp, isOrangeFile } from "@kumquat/core/internal";
import { parseWorkflow, type WidgetRegistry } from "@kumquat/core/scheme";
import type { Offer } from "../../protocol/calls.js";
import type { FoundDraft } from "../state/drafts.js";
import type { Opening } from "./document.js";

/** Reads a workflow. One of Orange's gets no path, so that Save never writes over it unasked. */
export async function openFile(
  file: string,
  installation: Installation,
  dataDirs: readonly string[],
): Promise<Opening> {
  const path = resolve(file);
  const stamp = fileStamp(path);
  const loaded = await loadWorkflow(path, installation, { dataDirs });
  if (!isOrangeFile(path)) return { ...loaded, path, stamp };
  loaded.scheme.title ||= basename(path).slice(0, -".ows".length);
  return loaded;
}

/** The examples whose widgets are all installed, the simplest first. */
export function exampleOffers(folder: string | undefined, registry: WidgetRegistry): Offer[] {
  const names = folder ? readdirSync(folder).filter((name) => name.endsWith(".kq.json")) : [];
  return names
    .map((name) => ({
      name,
      scheme: parseWorkflow(readFileSync(join(folder ?? "", name), "utf8"), registry),
    }))
    .filter(({ scheme }) => scheme.nodes.every(({ id }) => scheme.widgetOf(id)))
    .map(({ name, scheme }) => {
      const ranks = scheme.nodes.map(
        ({ id }) => registry.category(scheme.widgetOf(id)?.category ?? "").priority ?? 100,
      );
      // Looking at data comes before preparing it, and both before what later categories do.
      const rank = name.startsWith("explore-iris") ? 0 : Math.max(...ranks);
      return {
        rank,
        source: `example:${name}`,
        title: scheme.title || name,
        description: scheme.description,
      };
    })
    .sort((a, b) => a.rank - b.rank);
}

export function draftOffer({ name, time, path, workflow }: FoundDraft): Offer {
  return {
    source: `draft:${name}`,
    title: workflow.title || (path ? basename(path) : "Untitled"),
    description: `Last edited ${new Date(time).toLocaleString()}`,
  };
}
