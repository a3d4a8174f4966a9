/** For each group, the rows with each code: all of them, and the selected ones. */
export interface Counts {
  readonly counts: readonly (readonly number[])[];
  readonly selected: readonly (readonly number[])[];
}

interface Coded {
  /** Rows whose code is -1 are left out. */
  readonly codes: Int32Array;
  readonly size: number;
}

export function crossCount(groups: Coded, values: Coded, mask?: Uint8Array): Counts {
  const zeros = () => Array.from({ length: groups.size }, () => Array<number>(values.size).fill(0));
  const [counts, selected] = [zeros(), zeros()];
  for (let row = 0; row < values.codes.length; row++) {
    const [group, code] = [groups.codes[row], values.codes[row]];
    if (code < 0) continue;
    counts[group][code]++;
    if (mask?.[row]) selected[group][code]++;
  }
  return { counts, selected };
}

export const total = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0);
