import { discoverWidgets } from "@kumquat/core/host";
import { searchOptions } from "../installation.js";
import { print, printJson } from "../terminal.js";
import type { GlobalOptions } from "../usage.js";

export async function widgets(options: GlobalOptions & { json?: boolean; refresh?: boolean }) {
  const { registry, problems } = await discoverWidgets({
    ...searchOptions(options),
    refresh: options.refresh,
  });
  if (options.json) {
    const list = registry
      .widgets()
      .map(({ qualifiedName, name, category, description, inputs, outputs }) => {
        const channel = ({
          types,
          replaces: _replaces,
          ...rest
        }: (typeof inputs | typeof outputs)[number]) => {
          return { ...rest, types: types.map(({ ids }) => ids[0]) };
        };
        return {
          qualifiedName,
          name,
          category,
          description,
          inputs: inputs.map(channel),
          outputs: outputs.map(channel),
        };
      });
    return printJson({ widgets: list, problems });
  }
  const width = Math.max(0, ...registry.widgets().map(({ name }) => name.length));
  for (const category of registry.categories()) {
    print(category.name);
    for (const { name, qualifiedName } of registry.widgets(category)) {
      print(`  ${name.padEnd(width)}  ${qualifiedName}`);
    }
  }
  if (problems.length > 0) print("\nProblems");
  for (const problem of problems) print(`  ${problem.package}: ${problem.message}`);
}
