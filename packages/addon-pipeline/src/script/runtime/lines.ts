/** What stack traces call the script. */
export const FILENAME = "kumquat-script";
const FRAME = new RegExp(`^\\s+at .*\\b${FILENAME}:(\\d+):\\d+`, "m");

function lineIn(stack: string | undefined): number | undefined {
  const line = stack?.match(FRAME)?.[1];
  return line === undefined ? undefined : Number(line);
}

/** The line of the script that is running, below however many frames of Node's console. */
export function currentLine(): number | undefined {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 20;
  const { stack } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return lineIn(stack);
}

const noted = new WeakMap<Error, number | undefined>();

/** Notes the line of an error whose stack does not lead to it. */
export function atLine(error: Error, line: number | undefined): Error {
  noted.set(error, line);
  return error;
}

/** The line of the script on which an error arose. */
export const lineOf = (error: Error): number | undefined => noted.get(error) ?? lineIn(error.stack);
