import { isUtf8 } from "node:buffer";
import { AnySignal, defineWidget, display, error, info, input, warning, z } from "@kumquat/core";
import { Table, Variable } from "@kumquat/table";
import { Bundle } from "../bundle/bundle.js";
import { readPlainFile } from "../bundle/read-folder.js";
import { MOST_SECONDS } from "../limits/time.js";
import { scriptEffects } from "./effects.js";
import { channels, collectOutputs } from "./outputs.js";
import { privateCopy } from "./plain-data.js";
import type { Printed } from "./runtime/log.js";
import { runScript } from "./runtime/run.js";

/** Runs the user's JavaScript or TypeScript on any inputs. */
export const script = defineWidget({
  id: "script",
  name: "Script",
  description: "Run your own JavaScript or TypeScript on any inputs.",
  keywords: ["javascript", "typescript", "code", "program", "custom"],
  priority: 10,
  view: "./script/view.js",
  size: { width: 920, height: 600 },
  inputs: { inputs: input(AnySignal, { multiple: true }) },
  outputs: channels,
  settings: z.object({
    code: z.string().default("").meta({ title: "Code", kind: "code" }),
    path: z
      .string()
      .default("")
      .meta({ title: "Script file", kind: "path", extensions: [".js", ".mjs", ".ts", ".mts"] }),
    enabled: z.boolean().default(true).meta({ title: "Enabled" }),
    timeout: z
      .number()
      .min(0)
      .max(MOST_SECONDS)
      .default(300)
      .meta({ title: "Time limit in seconds" }),
  }),
  messages: {
    disabled: info("The script is not enabled."),
    notUtf8: error('The script file "{path}" is not in UTF-8. Save it in that encoding.'),
    timersLeft: warning("The script ended before its timers, which were cancelled. Use await."),
  },
  actions: { run: "Run" },
  /** The code is there when it comes from a file. */
  display: display<Printed & { code: string | undefined }>(),
  unsafe: scriptEffects,
  async run({ inputs }, { code, path, enabled, timeout }, ctx) {
    if (!enabled) return ctx.messages.disabled();
    let fromFile: string | undefined;
    if (path !== "") {
      // Never from a data folder: consent was given for the file at exactly this path.
      ctx.dependsOn(path);
      const bytes = await readPlainFile(ctx.paths.resolve(path));
      if (!isUtf8(bytes)) return ctx.messages.notUtf8({ path });
      fromFile = bytes.toString();
    } else if (code.trim() === "") return;

    const values = inputs.map(({ value }) => privateCopy(value));
    const titles = inputs.map(({ title }) => title);
    const { outputs, finish } = collectOutputs();
    const { result, timersLeft } = await runScript({
      source: fromFile ?? code,
      path: ctx.paths.resolve(path || "script.ts"),
      scope: { input: values[0], inputs: values, titles, outputs, ctx, Table, Variable, Bundle },
      seconds: timeout,
      signal: ctx.signal,
      dependsOn: ctx.dependsOn,
      show: (printed) => ctx.display({ ...printed, code: fromFile }),
      echo: ctx.interactive ? undefined : (text) => process.stderr.write(text),
    });
    ctx.messages.timersLeft({}, { shown: timersLeft > 0 });
    return finish(result);
  },
});
