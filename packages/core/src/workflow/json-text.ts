import { isPlainObject } from "../signals/json.js";
import { UserError } from "../widget/user-error.js";

/** Could this text be the start of valid JSON? */
function isSoundStart(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch (error) {
    const { message } = error as Error;
    const position = /at position (\d+)/.exec(message)?.[1];
    return position ? Number(position) >= text.length : message.includes("Unexpected end");
  }
}

/** Parses JSON. An error names the line and column, which `JSON.parse` does not always do. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    if (text.trim() === "") throw new UserError("It is empty.");
    let [sound, broken] = [0, text.length + 1];
    while (broken - sound > 1) {
      const middle = (sound + broken) >> 1;
      if (isSoundStart(text.slice(0, middle))) sound = middle;
      else broken = middle;
    }
    const lines = text.slice(0, sound).split("\n");
    const place = `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
    const found =
      sound < text.length ? `unexpected ${JSON.stringify(text[sound])}` : "it ends too early";
    throw new UserError(`It is not valid JSON at ${place}: ${found}.`);
  }
}

/** JSON with a line for each thing that may change alone, and short lists and points on one. */
export function formatJson(value: unknown, indent = ""): string {
  const isList = Array.isArray(value);
  if (!isList && !isPlainObject(value)) return JSON.stringify(value) ?? "null";
  const inner = `${indent}  `;
  const entries = Object.entries(value).filter(([, item]) => isList || item !== undefined);
  const parts = entries.map(([key, item]) =>
    isList ? formatJson(item, inner) : `${JSON.stringify(key)}: ${formatJson(item, inner)}`,
  );
  const [open, close] = isList ? "[]" : "{}";
  if (parts.length === 0) return open + close;
  const line = parts.join(", ");
  const flat = entries.every(([, item]) => typeof item !== "object" || item === null);
  if (flat && line.length + indent.length < 90) return isList ? `[${line}]` : `{ ${line} }`;
  return `${open}\n${parts.map((part) => inner + part).join(",\n")}\n${indent}${close}`;
}
