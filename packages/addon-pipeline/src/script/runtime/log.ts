import { Console } from "node:console";
import { Writable } from "node:stream";

/** One piece of what a script printed. */
export interface LogEntry {
  readonly level: "log" | "error" | "failure";
  readonly text: string;
  /** The line of the script that printed it, or that failed. */
  readonly line?: number;
}

/** The end of what a script printed, and how many entries came before that. */
export interface Printed {
  readonly entries: readonly LogEntry[];
  readonly dropped: number;
}

const MOST_ENTRIES = 500;
const MOST_CHARACTERS = 10_000;
const QUIET_MS = 100;

/** A script's console. It keeps the latest entries, and shows them at most ten times a second. */
export class ScriptLog {
  readonly stdout = this.stream("log");
  readonly stderr = this.stream("error");
  readonly console = new Console({ stdout: this.stdout, stderr: this.stderr, colorMode: false });
  private readonly entries: LogEntry[] = [];
  private dropped = 0;
  private shownAt = -Infinity;
  private unseen = false;

  constructor(
    private readonly sink: { show(printed: Printed): void; echo?(text: string): void },
    private readonly currentLine: () => number | undefined,
  ) {}

  add(entry: LogEntry): void {
    const cut = entry.text.length > MOST_CHARACTERS;
    this.entries.push(cut ? { ...entry, text: `${entry.text.slice(0, MOST_CHARACTERS)}…` } : entry);
    if (this.entries.length > MOST_ENTRIES) {
      this.entries.shift();
      this.dropped++;
    }
    this.unseen = true;
    this.showSoon();
  }

  /** Shows what is new, unless something was shown a moment ago. */
  showSoon(): void {
    if (this.unseen && performance.now() - this.shownAt >= QUIET_MS) this.show();
  }

  show(): void {
    [this.unseen, this.shownAt] = [false, performance.now()];
    this.sink.show({ entries: [...this.entries], dropped: this.dropped });
  }

  private stream(level: LogEntry["level"]): Writable {
    return new Writable({
      write: (chunk: Buffer, _encoding, done) => {
        const text = chunk.toString();
        if (this.sink.echo) this.sink.echo(text);
        else this.add({ level, text: text.replace(/\n$/, ""), line: this.currentLine() });
        done();
      },
    });
  }
}
