import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, relative, sep } from "node:path";
import type { InstallationInside } from "@kumquat/core/internal";
import type { Catalog } from "../protocol/events.js";

export type Installed = Pick<InstallationInside, "registry" | "addons" | "problems" | "stamps">;

const MOST_INLINED_BYTES = 8192;

/** A request for each icon of the toolbox would take longer than loading the rest of the page. */
function inlined(icon: string | undefined): string | undefined {
  const stats = icon?.endsWith(".svg") && statSync(icon, { throwIfNoEntry: false });
  if (!icon || !stats || stats.size > MOST_INLINED_BYTES) return undefined;
  return `data:image/svg+xml;base64,${readFileSync(icon, "base64")}`;
}

/**
 * Describes an installation to pages, and says which folders their URLs lead to. A URL changes
 * with the add-on's files, so that a page loads a rebuilt view afresh.
 */
export function publishCatalog(
  { registry, addons, problems, stamps }: Installed,
  managed: readonly string[] = [],
): { catalog: Catalog; folders: Map<string, string> } {
  const folders = new Map<string, string>();
  function url(file: string | undefined): string | undefined {
    if (!file || /^https?:/.test(file)) return file;
    const found = stamps.find(([, folder]) => file.startsWith(folder + sep));
    if (!found) return undefined;
    const [, folder, stamp] = found;
    const key = stamp.slice(0, 12);
    folders.set(key, folder);
    const path = relative(folder, file).split(sep).map(encodeURIComponent).join("/");
    return `addon/${key}/${path}`;
  }
  const widgets = registry.widgets().map((widget) => {
    const { icon, help, view } = widget;
    const style = view && `${dirname(view)}${sep}${basename(view).replace(/\.m?js$/, "")}.css`;
    const files = { icon: inlined(icon) ?? url(icon), help: url(help), view: url(view) };
    return { ...widget, ...files, style: style && existsSync(style) ? url(style) : undefined };
  });
  const catalog = {
    categories: registry
      .categories()
      .map((category) => ({ ...category, icon: url(category.icon) })),
    widgets,
    addons: addons.map(({ name, version, description }) => {
      return { name, version, description, managed: managed.includes(name) };
    }),
    problems,
  };
  return { catalog, folders };
}
