import type { Model } from "@kumquat/learn";
import type { Table, Variable } from "@kumquat/table";

/** The columns of `data` that a model's features come from. */
function sourcesOf(model: Model, data: Table): Variable[] {
  const sources = new Map<string, Variable>();
  const visited = new Set<string>();
  function visit(variable: Variable): void {
    const step = variable.derivation?.step;
    if (!step) return void (data.domain.has(variable.name) && sources.set(variable.name, variable));
    if (visited.has(step.key)) return;
    visited.add(step.key);
    step.inputs.forEach(visit);
  }
  model.features.forEach(visit);
  return [...sources.values()];
}

/** A warning for each column with categories that the model does not know. */
export function unseenCategories(model: Model, data: Table): string[] {
  return sourcesOf(model, data).flatMap((source) => {
    const { name, type } = source;
    if (type !== "categorical" || data.domain.get(name).derivation) return [];
    const [codes, read] = [data.transform([source]).codes(name), data.reader(name)];
    const unseen = new Set<string>();
    for (let row = 0; row < codes.length; row++) {
      if (codes[row] < 0 && read(row) !== null) unseen.add(`"${String(read(row))}"`);
    }
    if (unseen.size === 0) return [];
    const shown = [...unseen].slice(0, 3).join(", ") + (unseen.size > 3 ? " and more" : "");
    return [`New values of "${name}" count as missing: ${shown}.`];
  });
}
