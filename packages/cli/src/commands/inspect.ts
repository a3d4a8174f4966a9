import { InvalidArgumentError, Option, type Command } from "commander";
import { collect, numberFrom } from "../usage.js";

const CHARACTERS = new Map([
  ["tab", "\t"],
  ["\\t", "\t"],
  ["space", " "],
  ["none", ""],
]);

function character(text: string): string {
  const meant = CHARACTERS.get(text) ?? text;
  if (/^[\t -~]?$/.test(meant)) return meant;
  throw new InvalidArgumentError("Give one ASCII character, or tab, space or none.");
}

/** Parses a repeatable `COLUMN=VALUE`. The column's name may hold `=` too. */
function perColumn(flags: string, what: string, values: string[]): Option {
  const option = new Option(flags, `a column's ${what}: ${values.join(", ")} (repeatable)`);
  return option.argParser((text, earlier: string[][] = []) => {
    const [, column, value] = /^(.+)=([^=]+)$/s.exec(text) ?? [];
    if (values.includes(value)) return [...earlier, [column, value]];
    throw new InvalidArgumentError(`Give a column, "=", and one of ${values.join(", ")}.`);
  });
}

function addReadOptions(command: Command): Command {
  return command
    .optionsGroup("Reading data, where the guess is wrong:")
    .option("--format <extension>", "read it as this format, such as csv")
    .option("--sheet <name>", "the sheet of a workbook")
    .option("--encoding <name>", "such as utf-8, windows-1251 or shift_jis")
    .option("--separator <character>", "one character, or tab, space or none", character)
    .option("--quote <character>", "one character, or none", character)
    .option("--header-row <line>", "the line with the column names; 0 for none", numberFrom(0, 1e9))
    .option("--units-row", "there is a row of units below the names")
    .option("--no-units-row", "there is none")
    .option("--footer-rows <count>", "how many rows at the end are not data", numberFrom(0, 1e9))
    .addOption(new Option("--decimal <mark>", "the decimal mark").choices([".", ","]))
    .addOption(
      new Option("--date-order <order>", "how to read 01/02/03").choices(["dmy", "mdy", "ymd"]),
    )
    .option("--missing <word>", "a word for missing values (repeatable)", collect)
    .addOption(
      new Option("--ragged <action>", "for rows of a wrong length").choices([
        "refuse",
        "fill",
        "skip",
      ]),
    )
    .option("--unescape-formulas", "read '=1+1 as =1+1")
    .option("--no-unescape-formulas", "keep that apostrophe")
    .addOption(
      perColumn("--type <column=type>", "type", ["numeric", "categorical", "time", "text"]),
    )
    .addOption(perColumn("--role <column=role>", "role", ["feature", "target", "meta", "skip"]));
}

/** Declares `kumquat inspect`. Its code is imported only when it runs. */
export function addInspect(program: Command): void {
  const inspect = program
    .command("inspect <data>")
    .description("show how a data file is read")
    .option("--json", "print the result as JSON")
    .option("--rows <number>", "how many rows to show", numberFrom(0, 1e9), 5);
  addReadOptions(inspect).action(async (file: string, _options: unknown, command: Command) => {
    await (await import("./data.js")).inspect(file, command.optsWithGlobals());
  });
}

/** Adds the options with which `kumquat convert` reads and writes data. */
export function addDataOptions(convert: Command): Command {
  return addReadOptions(convert)
    .optionsGroup("Writing CSV and TSV:")
    .option(
      "--escape-formulas",
      "write =1+1 as '=1+1, so that no spreadsheet runs it (the default)",
    )
    .option("--no-escape-formulas", "write text exactly as it is")
    .option("--type-rows", "add Orange's rows of types and roles");
}
