import { UserError, z } from "@kumquat/core";
import { freeName, rebaseChanges, workflowSchema } from "@kumquat/core/internal";
import {
  parseWorkflow,
  Scheme,
  type Change,
  type Point,
  type Workflow,
} from "@kumquat/core/scheme";
import type { Part } from "../../protocol/calls.js";
import { extractPart, moveAnnotation, placeOf, shift } from "../../protocol/parts.js";
import type { Document } from "./document.js";

const DUPLICATE_OFFSET = { x: 40, y: 90 };
const clipboardSchema = z.object({ kumquatPart: workflowSchema, baseDir: z.string() });

/** Adds a copy of a workflow, under ids and titles that are free. */
function insertCopy(
  document: Document,
  copy: Workflow,
  by: Point,
  isOwn: (id: string) => boolean,
): Part {
  const { scheme } = document;
  const claimFrom = (taken: Set<string>, separator?: string) => (wanted: string) => {
    const name = freeName(wanted, (candidate) => taken.has(candidate), separator);
    taken.add(name);
    return name;
  };
  const nodeId = claimFrom(new Set(scheme.nodes.map(({ id }) => id)));
  const title = claimFrom(new Set(scheme.nodes.map((node) => node.title)), " ");
  const annotationId = claimFrom(new Set(scheme.annotations.map(({ id }) => id)));
  const ids = new Map(copy.nodes.map(({ id }) => [id, nodeId(id)]));
  const idOf = (old: string) => ids.get(old) as string;
  const annotations = copy.annotations.map((each) => ({
    ...moveAnnotation(each, by),
    id: annotationId(each.id),
  }));
  const changes = [
    ...copy.nodes.map((node): Change => {
      const fields = {
        id: idOf(node.id),
        title: title(node.title),
        position: shift(node.position, by),
      };
      return { type: "insertNode", node: { ...node, ...fields } };
    }),
    ...copy.links.map((link): Change => {
      return {
        type: "insertLink",
        link: { ...link, source: idOf(link.source), sink: idOf(link.sink) },
      };
    }),
    ...annotations.map((annotation): Change => ({ type: "insertAnnotation", annotation })),
  ];
  if (changes.length > 0) document.insert(changes, [...ids.keys()].filter(isOwn).map(idOf));
  return { nodes: [...ids.values()], annotations: annotations.map(({ id }) => id) };
}

function readClipboard(text: string, { scheme, baseDir }: Document): Workflow {
  if (!/^\s*\{[^]*"kumquat/.test(text)) throw new UserError("The clipboard holds no widgets.");
  if (!text.startsWith('{"kumquatPart"')) return parseWorkflow(text, scheme.registry).workflow;
  let copied;
  try {
    copied = clipboardSchema.parse(JSON.parse(text));
  } catch {
    throw new UserError("The widgets on the clipboard are damaged. Copy them again.");
  }
  const part = new Scheme(scheme.registry, copied.kumquatPart);
  part.apply(...rebaseChanges(part, copied.baseDir, baseDir));
  return part.workflow;
}

/** Takes copied widgets, or the text of a workflow file. They count as someone else's. */
export function paste(document: Document, text: string, at: Point): Part {
  const copy = readClipboard(text, document);
  const places = [...copy.nodes, ...copy.annotations].map(placeOf);
  const least = (axis: keyof Point) => Math.min(...places.map((place) => place[axis]));
  return insertCopy(document, copy, { x: at.x - least("x"), y: at.y - least("y") }, () => false);
}

export function duplicate(document: Document, part: Part): Part {
  const copy = extractPart(document.scheme.workflow, part);
  return insertCopy(document, copy, DUPLICATE_OFFSET, (id) => document.own.has(id));
}
