import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { addDataOptions, addInspect } from "./commands/inspect.js";
import { note } from "./terminal.js";
import { collect, numberFrom } from "./usage.js";

const manifest = readFileSync(new URL("../package.json", import.meta.url), "utf8");
const port = [
  "--port <number>",
  "the port to listen on; 0 picks a free one",
  numberFrom(0, 65535),
] as const;
const noBrowser = ["--no-browser", "only print the address"] as const;
const dataDir = ["--data-dir <dir>", "where else to look for data files"] as const;

const program = new Command("kumquat")
  .description("A visual data-mining workbench.")
  .version((JSON.parse(manifest) as { version: string }).version)
  .option("--addon <dir>", "also load the add-on in this folder (repeatable)", collect)
  .option("--verbose", "show stack traces")
  .configureHelp({ showGlobalOptions: true })
  .exitOverride();

/** Each command's code is imported only when it runs, which keeps starting quick. */
function lazily<Module>(load: () => Promise<Module>, name: keyof Module) {
  return async (...args: unknown[]) => {
    const command = args.at(-1) as Command;
    const run = (await load())[name] as (...given: unknown[]) => Promise<void>;
    await run(...args.slice(0, -2), command.optsWithGlobals());
  };
}

program
  .command("open [file]", { isDefault: true })
  .description("start the canvas (the default command)")
  .option(...port)
  .option(...noBrowser)
  .option(...dataDir)
  .action(lazily(() => import("./commands/open.js"), "open"));

program
  .command("run <file>")
  .description("run a workflow (.kq.json, .ows) or an exported script, without the canvas")
  .option("--set <node.setting=value>", "change a setting (repeatable)", collect)
  .option("--out <node.output=file>", "write an output to a file (repeatable)", collect)
  .option(...dataDir)
  .option("--timeout <seconds>", "give up after this long", numberFrom(0.001, 2_000_000, false))
  .option("--trust", "let nodes run code, reach URLs and write files")
  .option("--json", "print the result as JSON")
  .action(lazily(() => import("./commands/run.js"), "run"));

addInspect(program);

const convert = program
  .command("convert <in> <out>")
  .description("convert data to data, or a workflow to a workflow or a script (.mjs, .ts)")
  .option(...dataDir)
  .action(lazily(() => import("./commands/convert.js"), "convert"));
addDataOptions(convert);

program
  .command("widgets")
  .description("list the widgets found, and the add-ons that failed")
  .option("--json", "print the list as JSON")
  .option("--refresh", "import every add-on afresh")
  .action(lazily(() => import("./commands/widgets.js"), "widgets"));

program
  .command("add <spec>")
  .description("install or update an add-on for this user, by name, path or git URL")
  .action(lazily(() => import("./commands/addons.js"), "add"));

program
  .command("remove <name>")
  .description("remove one of this user's add-ons")
  .action(lazily(() => import("./commands/addons.js"), "remove"));

program
  .command("new <name>")
  .description("start an add-on in a new folder")
  .action(lazily(() => import("./commands/new.js"), "scaffold"));

program
  .command("preview <module> [data...]")
  .description(
    "show one widget, with data files as inputs (FILE or INPUT=FILE), and reload on save",
  )
  .option("--widget <id>", "which of the module's widgets")
  .option(...port)
  .option(...noBrowser)
  .action(lazily(() => import("./commands/preview.js"), "preview"));

// A reader such as `head` may stop listening.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  const { name, message, stack } = error as Error;
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else {
    note(`kumquat: ${program.opts().verbose ? stack : (message ?? error)}`);
    process.exitCode = name === "UsageError" ? 2 : 1;
  }
}
