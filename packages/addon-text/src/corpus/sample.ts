import { Table } from "@kumquat/table";
import { NOTES } from "./sample-notes.js";

/** The built-in sample: short notes on three topics, made up and model-labelled. */
export function sampleTable(): Table {
  const notes = Object.entries(NOTES).flatMap(([topic, texts]) =>
    Object.entries(texts).map(([title, text], place) => ({ topic, title, text, place })),
  );
  // The topics take turns, so that the first rows show them all.
  notes.sort((a, b) => a.place - b.place);
  const column = (key: "topic" | "title" | "text") => notes.map((note) => note[key]);
  return Table.from(
    { topic: column("topic"), title: column("title"), text: column("text") },
    { topic: { role: "target" } },
  );
}
