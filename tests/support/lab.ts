import { fileURLToPath } from "node:url";

/** The folder of the add-on with test widgets, and the flags that load it. */
export const LAB = fileURLToPath(new URL("./addon", import.meta.url));
export const WITH_LAB = ["--addon", LAB];

/** The design's example widget, in plain JavaScript. */
export const FIRST_ROWS = `
import { defineWidget, input, output, warning, z } from "@kumquat/core";
import { TableSignal } from "@kumquat/table";

export const firstRows = defineWidget({
  id: "first-rows",
  name: "First Rows",
  inputs: { data: input(TableSignal, { required: true }) },
  outputs: { head: output(TableSignal) },
  settings: z.object({ count: z.int().min(1).default(10) }),
  messages: { tooFew: warning("The table has only {rows} rows.") },
  run({ data }, { count }, ctx) {
    ctx.messages.tooFew({ rows: data.length }, { shown: data.length < count });
    return { head: data.slice(0, count) };
  },
});`;

/** The files of an add-on with one module, in a folder. */
export function addonFiles(
  name: string,
  code: string,
  { folder = `node_modules/${name}`, manifest = {} } = {},
) {
  const kumquat = {
    api: 1,
    widgets: [{ module: "./index.js", category: { name: "Example" } }],
    ...manifest,
  };
  return {
    [`${folder}/package.json`]: {
      name,
      version: "1.0.0",
      type: "module",
      keywords: ["kumquat-addon"],
      kumquat,
    },
    [`${folder}/index.js`]: code,
  };
}

/** A node's place, as the last part of its entry in `workflow`. */
export const at = (x: number, y: number) => ({ position: { x, y } });
