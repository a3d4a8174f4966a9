import type { Command } from "commander";
import { numberFrom } from "../usage.js";

/** Declares `kumquat inspect`. Its code is imported only when it runs. */
export function addInspect(program: Command): void {
  program
    .command("inspect <data>")
    .description("show how a data file is read")
    .option("--json", "print the result as JSON")
    .option("--rows <number>", "how many rows to show", numberFrom(0, 1e9), 5)
    .action(async (file: string, _options: unknown, command: Command) => {
      await (await import("./data.js")).inspect(file, command.optsWithGlobals());
    });
}
