import { copyFileSync, existsSync, mkdirSync } from "node:fs";
import { dirname, extname, join, resolve } from "node:path";
import { UserError, type AnyWidget } from "@kumquat/core";
import { describeWidget } from "@kumquat/core/internal";
import type { WidgetDescription } from "@kumquat/core/scheme";
import { hostImports } from "../view/host-imports.js";

/** A view is named as it is built, but its source will do. */
function sourceOf(view: string): string | undefined {
  return [".tsx", ".jsx", ".ts", ".js", ".mjs"]
    .map((end) => view.replace(/\.m?js$/, end))
    .find(existsSync);
}

/** The folder of the add-on's module: the first of the usual ones that has the widget's files. */
export function moduleFolderOf({ definition: { id, view } }: AnyWidget, from?: string): string {
  const candidates = from ? [from] : ["src", "dist", ".", dirname(process.argv[1] ?? ".")];
  const found = candidates.find((folder) =>
    view ? sourceOf(resolve(folder, view)) : existsSync(join(folder, id)),
  );
  if (found || !view) return resolve(found ?? candidates[0]);
  throw new UserError(
    `The view ${view} is not below ${candidates.join(", ")}. Give its folder as "from".`,
  );
}

/** Builds a widget's view into a folder, with its icon and help page, and describes the result. */
export async function buildAssets(
  widget: AnyWidget,
  from: string,
  to: string,
): Promise<WidgetDescription> {
  const origin = {
    package: "preview",
    category: "Preview",
    module: join(from, "index.js"),
    exportName: "",
  };
  const described = describeWidget(widget, origin);
  mkdirSync(to, { recursive: true });
  function copy(file: string | undefined, name: string): string | undefined {
    if (!file || !existsSync(file)) return file;
    copyFileSync(file, join(to, name + extname(file)));
    return join(to, name + extname(file));
  }
  const view = described.view && join(to, "view.js");
  if (described.view) {
    const { build } = await import("esbuild");
    await build({
      entryPoints: [sourceOf(described.view) ?? described.view],
      outfile: view,
      bundle: true,
      format: "esm",
      jsx: "automatic",
      sourcemap: true,
      logLevel: "silent",
      plugins: [hostImports],
    });
  }
  return {
    ...described,
    view,
    icon: copy(described.icon, "icon"),
    help: copy(described.help, "help"),
  };
}
