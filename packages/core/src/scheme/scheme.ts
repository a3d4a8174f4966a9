import type { WidgetDescription } from "../registry/descriptions.js";
import type { WidgetRegistry } from "../registry/registry.js";
import type { Json } from "../signals/json.js";
import type { StoredSettings } from "../widget/definition.js";
import { channelFit, findChannel, rankChannels, typeNames, type LinkProposal } from "./channels.js";
import { EditableWorkflow } from "./editable.js";
import { IncompatibleChannelTypeError, SchemeError, SinkChannelError } from "./errors.js";
import { EMPTY_WORKFLOW, freeName } from "./records.js";
import type { Annotation, LinkEnds, SchemeLink, SchemeNode } from "./records.js";
import type { WindowGroup, Workflow } from "./records.js";

/** A workflow: nodes, links and annotations, with the widgets that they refer to. */
export class Scheme extends EditableWorkflow {
  private env: Readonly<Record<string, Json>> = {};

  /** Widgets and channels that have been renamed take their current names. */
  constructor(
    readonly registry: WidgetRegistry,
    workflow: Workflow = EMPTY_WORKFLOW,
  ) {
    super();
    this.rest = workflow;
    for (const node of workflow.nodes) {
      const current = node.orange ? undefined : registry.resolve(node.widget)?.qualifiedName;
      this.graph.insertNode({ ...node, widget: current ?? node.widget });
    }
    for (const old of workflow.links) {
      const output = findChannel(this.widgetOf(old.source)?.outputs ?? [], old.output);
      const input = findChannel(this.widgetOf(old.sink)?.inputs ?? [], old.input);
      const link = { ...old, output: output?.id ?? old.output, input: input?.id ?? old.input };
      this.apply({ type: "insertLink", link });
    }
  }

  get title(): string {
    return this.rest.title;
  }

  set title(title: string) {
    this.apply({ type: "setTitle", title });
  }

  get description(): string {
    return this.rest.description;
  }

  set description(description: string) {
    this.apply({ type: "setDescription", description });
  }

  get windowGroups(): readonly WindowGroup[] {
    return this.rest.windowGroups;
  }

  set windowGroups(windowGroups: readonly WindowGroup[]) {
    this.apply({ type: "setWindowGroups", windowGroups });
  }

  get nodes(): readonly SchemeNode[] {
    return this.graph.nodes;
  }

  get links(): readonly SchemeLink[] {
    return this.graph.links;
  }

  get annotations(): readonly Annotation[] {
    return this.rest.annotations;
  }

  /** Values that every widget sees as `ctx.env`. They are not saved. */
  get runtimeEnv(): Readonly<Record<string, Json>> {
    return this.env;
  }

  setRuntimeEnv(key: string, value: Json): void {
    this.env = { ...this.env, [key]: value };
    this.emit("runtimeEnvChanged", key, value);
  }

  hasNode(id: string): boolean {
    return this.graph.has(id);
  }

  /** Throws if there is none of this id. */
  node(id: string): SchemeNode {
    return this.graph.vertex(id).node;
  }

  /** Undefined for a placeholder: the widget is not installed, or older than the node's settings. */
  widgetOf(id: string): WidgetDescription | undefined {
    const { widget, settingsVersion } = this.node(id);
    const description = this.registry.hasWidget(widget) ? this.registry.widget(widget) : undefined;
    return description && settingsVersion <= description.settingsVersion ? description : undefined;
  }

  /** A node with a free id and title, which is not yet in the scheme. */
  draftNode(widget: WidgetDescription, fields: Partial<SchemeNode> = {}): SchemeNode {
    return {
      id: freeName(widget.id, (id) => this.hasNode(id)),
      widget: widget.qualifiedName,
      title: freeName(widget.name, (title) => this.nodes.some((n) => n.title === title), " "),
      position: { x: 0, y: 0 },
      settings: {},
      settingsVersion: widget.settingsVersion,
      onDemand: false,
      warnings: [],
      ...fields,
    };
  }

  /** Adds a node of a widget, given by description or qualified name. */
  newNode(widget: WidgetDescription | string, fields?: Partial<SchemeNode>): SchemeNode {
    const node = this.draftNode(
      typeof widget === "string" ? this.registry.widget(widget) : widget,
      fields,
    );
    this.addNode(node);
    return node;
  }

  /** Inserts at `index`, or at the end. */
  addNode(node: SchemeNode, index?: number): void {
    this.apply({ type: "insertNode", node, index });
  }

  /** Removes its links too. */
  removeNode(id: string): void {
    this.apply({ type: "removeNode", id });
  }

  /** Changes some of a node's settings. */
  setSettings(id: string, values: StoredSettings): void {
    this.apply({ type: "setSettings", id, values });
  }

  /** Inserts at `index`, or at the end. Throws what `checkConnect` throws. */
  addLink(ends: LinkEnds & { enabled?: boolean }, index?: number): SchemeLink {
    this.checkConnect(ends);
    const link = { ...ends, enabled: ends.enabled ?? true };
    this.apply({ type: "insertLink", link, index });
    return link;
  }

  removeLink(link: LinkEnds): void {
    this.apply({ type: "removeLink", link });
  }

  setLinkEnabled(link: LinkEnds, enabled: boolean): void {
    this.apply({ type: "enableLink", link, enabled });
  }

  /** Inserts at `index`, or at the end. */
  addAnnotation(annotation: Annotation, index?: number): void {
    this.apply({ type: "insertAnnotation", annotation, index });
  }

  removeAnnotation(id: string): void {
    this.apply({ type: "removeAnnotation", id });
  }

  /** Throws if the link would make a loop, is a duplicate, joins the wrong types or has no room. */
  checkConnect(link: LinkEnds): void {
    this.graph.checkLink(link);
    this.checkChannels(link);
  }

  canConnect(link: LinkEnds): boolean {
    return passes(() => this.checkConnect(link));
  }

  /** Throws if the widgets cannot use a link, which may or may not be in the scheme. */
  checkChannels(link: LinkEnds): void {
    const [source, sink] = [this.node(link.source).title, this.node(link.sink).title];
    const [from, to] = [this.widgetOf(link.source), this.widgetOf(link.sink)];
    const output = from?.outputs.find(({ id }) => id === link.output);
    const input = to?.inputs.find(({ id }) => id === link.input);
    if (from && !output) throw new SchemeError(`${source} has no output "${link.output}".`);
    if (to && !input) throw new SchemeError(`${sink} has no input "${link.input}".`);
    if (output && input && channelFit(output, input) === "never") {
      throw new IncompatibleChannelTypeError(
        `${source} sends a ${typeNames(output)}, but "${input.name}" of ${sink} needs a ${typeNames(input)}.`,
      );
    }
    const first = this.inputLinks(link.sink).find((other) => other.input === link.input);
    if (input && !input.multiple && first && first !== this.graph.findLink(link)) {
      throw new SinkChannelError(`"${input.name}" of ${sink} takes only one link.`);
    }
  }

  createsCycle(link: LinkEnds): boolean {
    return this.graph.createsCycle(link);
  }

  /** Can the link's input take what its output sends? */
  compatibleChannels({ source, output, sink, input }: LinkEnds): boolean {
    const from = this.widgetOf(source)?.outputs.find(({ id }) => id === output);
    const to = this.widgetOf(sink)?.inputs.find(({ id }) => id === input);
    return !!from && !!to && channelFit(from, to) !== "never";
  }

  /**
   * The links that could join two nodes, the best first. A free input outweighs a default input,
   * which outweighs a default output. One to an occupied input would replace the link that is there.
   */
  proposeLinks(source: string, sink: string, only: Partial<LinkEnds> = {}): LinkProposal[] {
    if (this.createsCycle({ source, sink, output: "", input: "" })) return [];
    const taken = this.inputLinks(sink);
    return rankChannels(
      this.widgetOf(source)?.outputs.filter(({ id }) => (only.output ?? id) === id) ?? [],
      this.widgetOf(sink)?.inputs.filter(({ id }) => (only.input ?? id) === id) ?? [],
      (input) => input.multiple || !taken.some((link) => link.input === input.id),
    ).filter(
      ({ output, input }) =>
        !this.graph.findLink({ source, sink, output: output.id, input: input.id }),
    );
  }

  inputLinks(id: string): readonly SchemeLink[] {
    return this.graph.vertex(id).inputs;
  }

  outputLinks(id: string): readonly SchemeLink[] {
    return this.graph.vertex(id).outputs;
  }

  parents(id: string): Set<string> {
    return new Set(this.inputLinks(id).map(({ source }) => source));
  }

  children(id: string): Set<string> {
    return new Set(this.outputLinks(id).map(({ sink }) => sink));
  }

  upstreamNodes(id: string): Set<string> {
    return this.graph.reach(id, "inputs");
  }

  downstreamNodes(id: string): Set<string> {
    return this.graph.reach(id, "outputs");
  }

  isAncestor(id: string, descendant: string): boolean {
    return this.upstreamNodes(descendant).has(id);
  }

  /** Every node after all that feed it. */
  topologicalOrder(): SchemeNode[] {
    return this.graph.sorted();
  }
}

function passes(check: () => void): boolean {
  try {
    check();
    return true;
  } catch (error) {
    if (error instanceof SchemeError) return false;
    throw error;
  }
}
