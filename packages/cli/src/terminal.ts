/** Text from files and add-ons, without the control characters that a terminal would obey. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, "\uFFFD");

/** Writes a line of results. */
export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, undefined, 2)}\n`);
}

const clearLine = () => (process.stderr.isTTY ? "\r\x1b[K" : "");

/** Writes a line of progress or a message, apart from the results. */
export function note(text: string): void {
  process.stderr.write(`${clearLine()}${printable(text)}\n`);
}

/** Shows a line that the next one replaces. */
export function passingNote(text: string): void {
  process.stderr.write(clearLine() + printable(text).slice(0, process.stderr.columns - 1));
}

/** Resolves when the user presses Ctrl-C, or the process is asked to end. */
export function interrupted(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => resolve());
  });
}
