import { EMPTY_WORKFLOW } from "@kumquat/core/internal/browser";
import type { Annotation, Point, SchemeNode, Workflow } from "@kumquat/core/scheme";
import type { Part } from "./calls.js";

export const shift = ({ x, y }: Point, by: Point): Point => ({ x: x + by.x, y: y + by.y });

/** A node's centre, or an annotation's top left corner. */
export function placeOf(item: SchemeNode | Annotation): Point {
  if ("position" in item) return item.position;
  return { x: Math.min(item.from.x, item.to.x), y: Math.min(item.from.y, item.to.y) };
}

export function moveAnnotation(annotation: Annotation, by: Point): Annotation {
  return annotation.type === "text"
    ? { ...annotation, position: shift(annotation.position, by) }
    : { ...annotation, from: shift(annotation.from, by), to: shift(annotation.to, by) };
}

/** Some nodes and annotations, with the links among those nodes. */
export function extractPart(workflow: Workflow, { nodes, annotations }: Part): Workflow {
  return {
    ...EMPTY_WORKFLOW,
    nodes: workflow.nodes.filter(({ id }) => nodes.includes(id)),
    links: workflow.links.filter(
      ({ source, sink }) => nodes.includes(source) && nodes.includes(sink),
    ),
    annotations: workflow.annotations.filter(({ id }) => annotations.includes(id)),
  };
}
