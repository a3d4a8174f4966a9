/** The rows by group, each group in the rows' own order, and the place where each group starts. */
export function byGroup(codes: Int32Array, groups: number) {
  const starts = new Int32Array(groups + 1);
  for (let row = 0; row < codes.length; row++) starts[codes[row] + 1]++;
  for (let group = 0; group < groups; group++) starts[group + 1] += starts[group];
  const next = starts.slice();
  const order = new Int32Array(codes.length);
  for (let row = 0; row < codes.length; row++) order[next[codes[row]]++] = row;
  return { order, starts };
}

/** A group of marks that stand side by side, from one place up to another. */
export interface Stretch {
  readonly label: string;
  readonly start: number;
  readonly end: number;
}

export function stretchesOf(levels: readonly { label: string }[], starts: Int32Array): Stretch[] {
  return levels.map(({ label }, group) => ({
    label,
    start: starts[group],
    end: starts[group + 1],
  }));
}
