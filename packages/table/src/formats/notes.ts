import type { Note } from "./options.js";

const MOST_NOTES = 40;

/** A user's text, short and on one line, to put in a sentence. */
export function quoted(text: string): string {
  const short = text.length > 50 ? `${text.slice(0, 49).toWellFormed()}…` : text;
  return `"${short.replace(/\p{Cc}+/gu, " ")}"`;
}

/** `"a", "b" and "c"`, or the first few and how many more. */
export function listed(texts: readonly string[]): string {
  const parts = texts.slice(0, 5).map(quoted);
  if (texts.length > 5) parts.push(`${(texts.length - 5).toLocaleString("en-US")} more`);
  return parts.length > 1 ? `${parts.slice(0, -1).join(", ")} and ${parts.at(-1)}` : parts.join("");
}

/** Collects notes. What is said of several columns is said once. */
export class Notes {
  private readonly said = new Map<string, { level: Note["level"]; columns: string[] }>();

  info(text: string, column?: string): void {
    this.add("info", text, column);
  }

  warn(text: string, column?: string): void {
    this.add("warning", text, column);
  }

  add(level: Note["level"], text: string, column?: string): void {
    const note = this.said.get(text) ?? { level, columns: [] };
    if (column !== undefined) note.columns.push(column);
    this.said.set(text, note);
  }

  include(notes: readonly Note[] = []): void {
    for (const { level, text } of notes) this.add(level, text);
  }

  /** Warnings first. */
  list(): Note[] {
    const all = [...this.said].map(([text, { level, columns }]) => {
      const subject = `Column${columns.length > 1 ? "s" : ""} ${listed(columns)}: `;
      return { level, text: columns.length > 0 ? subject + text : text };
    });
    all.sort((a, b) => Number(a.level === "info") - Number(b.level === "info"));
    if (all.length <= MOST_NOTES + 1) return all;
    const text = `There are ${all.length - MOST_NOTES} more notes like these.`;
    return [...all.slice(0, MOST_NOTES), { level: all[MOST_NOTES].level, text }];
  }
}
