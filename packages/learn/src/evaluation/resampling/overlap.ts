import { counted, selectionMask, type Table } from "@kumquat/table";

// A row that is both learnt from and tested on flatters a model, and no score shows that it has.

/** A warning if some test rows are, by identity, rows of the training data. */
export function sharedRowsWarning(training: Table, test: Table): string | undefined {
  const shared = selectionMask(test, training).reduce((sum, flag) => sum + flag, 0);
  if (shared === 0) return undefined;
  return (
    `The training data also holds ${shared.toLocaleString("en-US")} of the ${counted(test.length, "test row")}, ` +
    `so the scores look better than they are.`
  );
}

/** A warning if a row is in the table more than once, by identity. */
export function repeatedRowsWarning({ rowIds: { source, numbers } }: Table): string | undefined {
  if (!numbers) return undefined;
  const ids = new Float64Array(numbers);
  if (source) for (let row = 0; row < ids.length; row++) ids[row] += source[row] * 2 ** 31;
  ids.sort();
  let repeats = 0;
  for (let row = 1; row < ids.length; row++) if (ids[row] === ids[row - 1]) repeats++;
  if (repeats === 0) return undefined;
  return (
    `The data has ${counted(repeats, "repeated row")}, as after sampling with replacement or a merge. ` +
    `Models are tested on copies of rows that they learnt from, so the scores look better than they are.`
  );
}
