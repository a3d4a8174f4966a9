import { SchemeCycleError, SchemeError, DuplicatedLinkError } from "./errors.js";
import { linkId, type LinkEnds, type SchemeLink, type SchemeNode } from "./records.js";

interface Vertex {
  node: SchemeNode;
  inputs: readonly SchemeLink[];
  outputs: readonly SchemeLink[];
}

/** Nodes and links in order, always acyclic. It knows nothing of widgets. */
export class Graph {
  nodes: readonly SchemeNode[] = [];
  links: readonly SchemeLink[] = [];
  private readonly vertices = new Map<string, Vertex>();

  has(id: string): boolean {
    return this.vertices.has(id);
  }

  vertex(id: string): Vertex {
    const vertex = this.vertices.get(id);
    if (!vertex) throw new SchemeError(`There is no node "${id}".`);
    return vertex;
  }

  findLink(ends: LinkEnds): SchemeLink | undefined {
    return this.vertices.get(ends.sink)?.inputs.find((link) => linkId(link) === linkId(ends));
  }

  /** The nodes that can be reached from one, against the links or along them. */
  reach(start: string, direction: "inputs" | "outputs"): Set<string> {
    const found = new Set([start]);
    for (const id of found) {
      for (const link of this.vertex(id)[direction]) {
        found.add(direction === "inputs" ? link.source : link.sink);
      }
    }
    found.delete(start);
    return found;
  }

  createsCycle({ source, sink }: LinkEnds): boolean {
    return source === sink || this.reach(sink, "outputs").has(source);
  }

  /** Every node after all that feed it, and otherwise in their own order. */
  sorted(): SchemeNode[] {
    const done = new Set<string>();
    const stack = this.nodes.map(({ id }) => id).reverse();
    for (let id = stack.at(-1); id !== undefined; id = stack.at(-1)) {
      const waiting = this.vertex(id).inputs.find(({ source }) => !done.has(source));
      if (waiting) stack.push(waiting.source);
      else done.add(stack.pop() as string);
    }
    return [...done].map((id) => this.vertex(id).node);
  }

  insertNode(node: SchemeNode, index = this.nodes.length): void {
    if (this.has(node.id)) throw new SchemeError(`There already is a node "${node.id}".`);
    this.vertices.set(node.id, { node, inputs: [], outputs: [] });
    this.nodes = this.nodes.toSpliced(index, 0, node);
  }

  replaceNode(node: SchemeNode): void {
    const vertex = this.vertex(node.id);
    this.nodes = this.nodes.with(this.nodes.indexOf(vertex.node), node);
    vertex.node = node;
  }

  /** Returns the index that it had. Its links must be gone. */
  removeNode(id: string): number {
    const index = this.nodes.indexOf(this.vertex(id).node);
    this.nodes = this.nodes.toSpliced(index, 1);
    this.vertices.delete(id);
    return index;
  }

  checkLink(link: LinkEnds): void {
    const [source, sink] = [this.vertex(link.source).node, this.vertex(link.sink).node];
    if (this.createsCycle(link)) {
      throw new SchemeCycleError(`A link from ${source.title} to ${sink.title} would make a loop.`);
    }
    if (this.findLink(link)) {
      throw new DuplicatedLinkError(`${source.title} is already linked to ${sink.title} this way.`);
    }
  }

  /** Puts links in the place of `count` old ones, as `splice` does. */
  spliceLinks(index: number, count: number, ...added: SchemeLink[]): void {
    const touched = [...this.links.slice(index, index + count), ...added];
    this.links = this.links.toSpliced(index, count, ...added);
    for (const { source, sink } of touched) {
      this.vertex(source).outputs = this.links.filter((link) => link.source === source);
      this.vertex(sink).inputs = this.links.filter((link) => link.sink === sink);
    }
  }
}
