import type { WidgetDescription, WidgetRegistry } from "@kumquat/core/scheme";

/** The widgets of the categories that are not hidden. */
export const offeredWidgets = (registry: WidgetRegistry): WidgetDescription[] =>
  registry.categories().flatMap((category) => (category.hidden ? [] : registry.widgets(category)));

/** The widgets that match every word, those that match by name first. */
export function searchWidgets(
  widgets: readonly WidgetDescription[],
  text: string,
): WidgetDescription[] {
  const query = text.trim().toLowerCase();
  if (query === "") return [...widgets];
  const words = query.split(/\s+/);
  const rankOf = ({ name, keywords = [], category, description }: WidgetDescription) => {
    const own = name.toLowerCase();
    const has = (field: string) => words.every((word) => field.toLowerCase().includes(word));
    const tagged = `${name} ${keywords.join(" ")}`;
    const tests = [
      own === query,
      own.startsWith(query),
      has(name),
      has(tagged),
      has(`${tagged} ${category} ${description}`),
    ];
    return tests.indexOf(true);
  };
  return widgets.filter((widget) => rankOf(widget) >= 0).sort((a, b) => rankOf(a) - rankOf(b));
}
