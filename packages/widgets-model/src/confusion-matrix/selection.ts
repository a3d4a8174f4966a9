/** A cell of the matrix, by the names of its classes. */
export interface Cell {
  readonly actual: string;
  readonly predicted: string;
}

export type Selection = "correct" | "misclassified" | readonly Cell[];

/** Tells whether a selection holds the cell at an actual and a predicted class, given by index. */
export function selectionTest(
  selection: Selection,
  classes: readonly string[],
): (actual: number, predicted: number) => boolean {
  if (typeof selection === "string") {
    return (actual, predicted) => (actual === predicted) === (selection === "correct");
  }
  const codes = new Map(classes.map((name, code) => [name, code]));
  const place = (actual = NaN, predicted = NaN) => actual * classes.length + predicted;
  const places = new Set(selection.map((c) => place(codes.get(c.actual), codes.get(c.predicted))));
  return (actual, predicted) => places.has(place(actual, predicted));
}

/** The cells whose classes, given by index, pass a test. */
export function cellsWhere(
  classes: readonly string[],
  test: (actual: number, predicted: number) => boolean,
): Cell[] {
  return classes.flatMap((actual, row) =>
    classes.filter((_, column) => test(row, column)).map((predicted) => ({ actual, predicted })),
  );
}
