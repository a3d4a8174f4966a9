/** 1 for each row that is selected, and for each that is marked. Either may be absent. */
export interface Flags {
  readonly selected?: Uint8Array;
  readonly marked?: Uint8Array;
}

/** Rows are drawn in three layers: the plain ones, the marked ones and, on top, the selected. */
export const layerOf = ({ selected, marked }: Flags, row: number): number =>
  selected?.[row] ? 2 : marked?.[row] ? 1 : 0;

/** How strongly each layer is drawn, so that those above it stand out. */
export function strengthsOf({ selected, marked }: Flags): number[] {
  const selecting = selected?.includes(1);
  return [selecting || marked ? 0.3 : 1, selecting ? 0.6 : 1, 1];
}
