interface FoldWarnings {
  readonly name: string;
  readonly warnings: readonly string[];
}

/** What is left of a warning without its names and numbers. */
const kindOf = (text: string) => text.replace(/".*"( and \S+ more)?|\d[\d,.]*/gs, "");

/**
 * The warnings of many fits in a few lines. What all folds say is said once. Of the rest, each kind
 * is given as the first such fold has it, so that a hundred of one kind hide no other.
 */
export function summarizeWarnings(folds: readonly FoldWarnings[]): string[] {
  const common = folds[0].warnings.filter((text) => folds.every((f) => f.warnings.includes(text)));
  const kinds = new Map<string, { texts: string[]; names: Set<string> }>();
  for (const { name, warnings } of folds) {
    for (const text of warnings.filter((each) => !common.includes(each))) {
      const kind = kinds.get(kindOf(text)) ?? { texts: [], names: new Set() };
      kinds.set(kindOf(text), kind);
      if (kind.names.add(name).size === 1) kind.texts.push(text);
    }
  }
  const partial = [...kinds.values()].map(({ texts, names: [first, ...others] }) => {
    const more = others.length > 0 ? `, and likewise in ${others.length} more` : "";
    return `In fold ${first}${more}: ${texts.join(" ")}`;
  });
  return [...common, ...partial];
}
