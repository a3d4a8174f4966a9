import { error, info, messageSet, warning, type MessageHandles } from "@kumquat/core";
import { counted, quotedNames } from "@kumquat/table";
import type { Imported } from "./folder.js";

export const folderMessages = messageSet({
  noFiles: error("No text or Markdown file could be read in {folder}."),
  skipped: warning("{count} could not be read: {paths}. Skipped lists the reasons."),
  doubtful: warning('"{first}": {doubt}{others}'),
  guessed: info("Encodings were guessed: {guesses}."),
});

const paths = (files: readonly { path: string }[]) => quotedNames(files.map(({ path }) => path));

export function reportFolder(
  { documents, skipped }: Imported,
  messages: MessageHandles<typeof folderMessages>,
  guessing: boolean,
): void {
  const count = counted(skipped.length, "file");
  messages.skipped({ count, paths: paths(skipped) }, { shown: skipped.length > 0 });

  const [first, ...rest] = documents.filter(({ doubt }) => doubt);
  const others = rest.length > 0 ? ` Also check the letters in ${paths(rest)}.` : "";
  if (first?.doubt) messages.doubtful({ first: first.path, doubt: first.doubt, others });

  const legacy = documents.filter(({ encoding }) => guessing && !encoding.startsWith("utf"));
  const guesses = [...new Set(legacy.map(({ encoding }) => encoding))].map(
    (name) => `${name} for ${paths(legacy.filter(({ encoding }) => encoding === name))}`,
  );
  messages.guessed({ guesses: guesses.join("; ") }, { shown: legacy.length > 0 });
}
