import type { CategoryDescription, WidgetDescription } from "./descriptions.js";

type Ranked = { readonly priority?: number; readonly name: string };
const LAST = Number.MAX_SAFE_INTEGER;
const byPriority = (a: Ranked, b: Ranked) =>
  (a.priority ?? LAST) - (b.priority ?? LAST) || (a.name < b.name ? -1 : +(a.name > b.name));

/** The widgets that are available, in their categories. */
export class WidgetRegistry {
  private readonly categoriesByName = new Map<string, CategoryDescription>();
  private readonly widgetsByName = new Map<string, WidgetDescription>();

  /** Starts empty, or as a copy of `other`. */
  constructor(other?: WidgetRegistry) {
    for (const category of other?.categories() ?? []) this.registerCategory(category);
    for (const widget of other?.widgets() ?? []) this.registerWidget(widget);
  }

  /** In order of priority. */
  categories(): CategoryDescription[] {
    return [...this.categoriesByName.values()].sort(byPriority);
  }

  /** Throws if there is none of this name. */
  category(name: string): CategoryDescription {
    const category = this.categoriesByName.get(name);
    if (!category) throw new RangeError(`There is no category "${name}".`);
    return category;
  }

  hasCategory(name: string): boolean {
    return this.categoriesByName.has(name);
  }

  /** The widgets of one category or of all, in order of priority. */
  widgets(category?: string | CategoryDescription): WidgetDescription[] {
    if (category === undefined) return this.categories().flatMap((each) => this.widgets(each));
    const { name } = this.category(typeof category === "string" ? category : category.name);
    return [...this.widgetsByName.values()].filter((w) => w.category === name).sort(byPriority);
  }

  /** Throws if there is none of this qualified name. */
  widget(qualifiedName: string): WidgetDescription {
    const widget = this.widgetsByName.get(qualifiedName);
    if (!widget) throw new RangeError(`There is no widget "${qualifiedName}".`);
    return widget;
  }

  hasWidget(qualifiedName: string): boolean {
    return this.widgetsByName.has(qualifiedName);
  }

  /** The widget of this qualified name, or else the one that replaces it. */
  resolve(qualifiedName: string): WidgetDescription | undefined {
    return (
      this.widgetsByName.get(qualifiedName) ??
      [...this.widgetsByName.values()].find((widget) => widget.replaces?.includes(qualifiedName))
    );
  }

  /** A category that is declared again keeps what it has, and gains what it lacks. */
  registerCategory(category: CategoryDescription): void {
    const { name } = category;
    this.categoriesByName.set(name, { ...category, ...this.categoriesByName.get(name) });
  }

  /** Creates the widget's category if need be. Throws if the qualified name is taken. */
  registerWidget(widget: WidgetDescription): void {
    if (this.hasWidget(widget.qualifiedName)) {
      throw new RangeError(`The widget "${widget.qualifiedName}" is already registered.`);
    }
    this.registerCategory({ name: widget.category });
    this.widgetsByName.set(widget.qualifiedName, widget);
  }
}
