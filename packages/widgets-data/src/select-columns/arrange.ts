import type { Role, Variable } from "@kumquat/table";

/** The lists that a column can be in. */
export const PLACES = ["features", "targets", "metas", "ignored"] as const;
export type Place = (typeof PLACES)[number];

export type Choices = Record<Place, string[]> & { ignoreOthers: boolean };
type Column = Pick<Variable, "name" | "type" | "role">;

export const ROLES = { features: "feature", targets: "target", metas: "meta" } as const;
const PLACE_OF: Record<Role, Place> = { feature: "features", target: "targets", meta: "metas" };

/** Text cannot be learnt from or predicted. */
export const fits = (type: string | undefined, place: Place): boolean =>
  type !== "text" || place === "metas" || place === "ignored";

/**
 * The names in each list: the chosen ones first, those that the data lacks included, and then the
 * others in the data's order. Both `run` and the view go by this, so they cannot disagree.
 */
export function arrange(columns: readonly Column[], choices: Choices): Record<Place, string[]> {
  const types = new Map(columns.map(({ name, type }) => [name, type]));
  const lists: Record<Place, string[]> = { features: [], targets: [], metas: [], ignored: [] };
  const placed = new Set<string>();
  function put(name: string, place: Place): void {
    if (!placed.has(name)) lists[place].push(name);
    placed.add(name);
  }
  for (const place of PLACES) {
    for (const name of choices[place]) put(name, fits(types.get(name), place) ? place : "metas");
  }
  for (const { name, role } of columns)
    put(name, choices.ignoreOthers ? "ignored" : PLACE_OF[role]);
  return lists;
}

/** The choices after moving columns into a list: to a position in it, or else among its chosen ones. */
export function moved(
  columns: readonly Column[],
  choices: Choices,
  names: readonly string[],
  to: Place,
  position?: { before: string | undefined },
): Record<Place, string[]> {
  const moving = new Set(names);
  const without = (list: readonly string[]) => list.filter((name) => !moving.has(name));
  const list = position ? arrange(columns, choices)[to] : choices[to];
  const at = position?.before === undefined ? list.length : list.indexOf(position.before);
  const { features, targets, metas, ignored } = choices;
  return {
    features: without(features),
    targets: without(targets),
    metas: without(metas),
    ignored: without(ignored),
    [to]: [...without(list.slice(0, at)), ...names, ...without(list.slice(at))],
  };
}
