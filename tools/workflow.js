/**
 * The content of a workflow file, for tests and benchmarks. Each node is `id: [widget, settings,
 * other fields]`, where our own widgets need no `@kumquat/`. Each link is `"file.data > table.data"`.
 */
export function workflow(nodes, links = []) {
  return {
    kumquat: 1,
    nodes: Object.entries(nodes).map(([id, [name, settings, more]]) => {
      return { id, widget: name.replace(/^(widgets|addon)-/, "@kumquat/$&"), settings, ...more };
    }),
    links: links.map((link) => ({ from: link.split(" > ")[0], to: link.split(" > ")[1] })),
  };
}
