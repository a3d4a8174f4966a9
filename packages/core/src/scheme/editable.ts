import type { Json } from "../signals/json.js";
import { Emitter } from "./emitter.js";
import { SchemeError } from "./errors.js";
import { Graph } from "./graph.js";
import { EMPTY_WORKFLOW } from "./records.js";
import type { Annotation, Change, LinkEnds, SchemeLink, SchemeNode, Workflow } from "./records.js";

/** What a scheme tells its listeners. `changed` follows every edit. */
export interface SchemeEvents {
  changed: [change: Change];
  titleChanged: [title: string];
  descriptionChanged: [description: string];
  nodeAdded: [node: SchemeNode];
  nodeChanged: [node: SchemeNode, before: SchemeNode];
  nodeRemoved: [node: SchemeNode];
  linkAdded: [link: SchemeLink];
  linkChanged: [link: SchemeLink];
  linkRemoved: [link: SchemeLink];
  annotationAdded: [annotation: Annotation];
  annotationChanged: [annotation: Annotation];
  annotationRemoved: [annotation: Annotation];
  runtimeEnvChanged: [key: string, value: Json];
}

/** A workflow that changes only through reversible change records. */
export class EditableWorkflow extends Emitter<SchemeEvents> {
  /** @internal */
  protected readonly graph = new Graph();
  /** @internal */
  protected rest: Omit<Workflow, "nodes" | "links"> = EMPTY_WORKFLOW;

  /** The workflow as it is now. It is immutable, and shares all that did not change. */
  get workflow(): Workflow {
    return { ...this.rest, nodes: this.graph.nodes, links: this.graph.links };
  }

  /**
   * Applies edits, all or none, and returns those that undo them. It refuses loops and duplicates,
   * but not links that the widgets cannot use: those must survive an add-on's absence or change.
   */
  apply(...changes: readonly Change[]): Change[] {
    let undo: Change[] = [];
    try {
      for (const change of changes) {
        const first = change.type === "removeNode" ? this.linksOf(change.id) : [];
        for (const step of [...first, change]) {
          undo = [this.applyOne(step), ...undo];
          this.emit("changed", step);
        }
      }
    } catch (error) {
      this.apply(...undo);
      throw error;
    }
    return undo;
  }

  private linksOf(id: string): Change[] {
    const { inputs, outputs } = this.graph.vertex(id);
    return [...inputs, ...outputs].map((link) => ({ type: "removeLink", link }));
  }

  private linkAt(ends: LinkEnds): [SchemeLink, number] {
    const link = this.graph.findLink(ends);
    if (!link) throw new SchemeError(`There is no such link from "${ends.source}".`);
    return [link, this.graph.links.indexOf(link)];
  }

  private annotationAt(id: string): [Annotation, number] {
    const index = this.rest.annotations.findIndex((annotation) => annotation.id === id);
    if (index < 0) throw new SchemeError(`There is no annotation "${id}".`);
    return [this.rest.annotations[index], index];
  }

  private updateNode(before: SchemeNode, fields: Partial<SchemeNode>): void {
    const node = { ...before, ...fields };
    this.graph.replaceNode(node);
    this.emit("nodeChanged", node, before);
  }

  private applyOne(change: Change): Change {
    const { graph, rest } = this;
    switch (change.type) {
      case "insertNode":
        graph.insertNode(change.node, change.index);
        this.emit("nodeAdded", change.node);
        return { type: "removeNode", id: change.node.id };
      case "removeNode": {
        const { node } = graph.vertex(change.id);
        const index = graph.removeNode(change.id);
        this.emit("nodeRemoved", node);
        return { type: "insertNode", node, index };
      }
      case "updateNode": {
        const { node } = graph.vertex(change.id);
        this.updateNode(node, change.fields);
        const old = Object.entries(node).filter(([key]) => key in change.fields);
        return { ...change, fields: Object.fromEntries(old) };
      }
      case "setSettings": {
        const { node } = graph.vertex(change.id);
        const { values, unset = [] } = change;
        const merged = Object.entries({ ...node.settings, ...values });
        const settings = Object.fromEntries(merged.filter(([key]) => !unset.includes(key)));
        this.updateNode(node, { settings });
        const keys = [...Object.keys(values), ...unset];
        const old = Object.entries(node.settings).filter(([key]) => keys.includes(key));
        const absent = keys.filter((key) => !Object.hasOwn(node.settings, key));
        return { ...change, values: Object.fromEntries(old), unset: absent };
      }
      case "insertLink":
        graph.checkLink(change.link);
        graph.spliceLinks(change.index ?? graph.links.length, 0, change.link);
        this.emit("linkAdded", change.link);
        return { type: "removeLink", link: change.link };
      case "removeLink": {
        const [link, index] = this.linkAt(change.link);
        graph.spliceLinks(index, 1);
        this.emit("linkRemoved", link);
        return { type: "insertLink", link, index };
      }
      case "enableLink": {
        const [link, index] = this.linkAt(change.link);
        graph.spliceLinks(index, 1, { ...link, enabled: change.enabled });
        this.emit("linkChanged", graph.links[index]);
        return { ...change, enabled: link.enabled };
      }
      case "insertAnnotation": {
        const { annotation, index = rest.annotations.length } = change;
        if (rest.annotations.some(({ id }) => id === annotation.id)) {
          throw new SchemeError(`There already is an annotation "${annotation.id}".`);
        }
        this.rest = { ...rest, annotations: rest.annotations.toSpliced(index, 0, annotation) };
        this.emit("annotationAdded", annotation);
        return { type: "removeAnnotation", id: annotation.id };
      }
      case "removeAnnotation": {
        const [annotation, index] = this.annotationAt(change.id);
        this.rest = { ...rest, annotations: rest.annotations.toSpliced(index, 1) };
        this.emit("annotationRemoved", annotation);
        return { type: "insertAnnotation", annotation, index };
      }
      case "updateAnnotation": {
        const [annotation, index] = this.annotationAt(change.annotation.id);
        this.rest = { ...rest, annotations: rest.annotations.with(index, change.annotation) };
        this.emit("annotationChanged", change.annotation);
        return { ...change, annotation };
      }
      case "setTitle":
        this.rest = { ...rest, title: change.title };
        this.emit("titleChanged", change.title);
        return { ...change, title: rest.title };
      case "setDescription":
        this.rest = { ...rest, description: change.description };
        this.emit("descriptionChanged", change.description);
        return { ...change, description: rest.description };
      case "setWindowGroups":
        this.rest = { ...rest, windowGroups: change.windowGroups };
        return { ...change, windowGroups: rest.windowGroups };
    }
  }
}
