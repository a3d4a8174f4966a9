import { useCallback, useMemo, useState } from "react";
import { useElementSize } from "../view/hooks.js";
import { useScroll } from "./use-scroll.js";

export const HEADER_HEIGHT = 30;
export const ROW_HEIGHT = 26;

export type Span = readonly [number, number];

export interface GridShape {
  readonly rowCount: number;
  readonly widths: Uint16Array;
  readonly rowHeight: number;
  readonly rowNumbers: boolean;
}

/** The last column that starts at or before `x`. */
function columnAt(offsets: Float64Array, x: number): number {
  let [low, high] = [0, offsets.length - 2];
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (offsets[middle] <= x) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Which rows and columns are in sight, and where. */
export function useViewport({ rowCount, widths, rowHeight, rowNumbers }: GridShape) {
  const [element, setElement] = useState<HTMLElement | null>(null);
  const [measure, size] = useElementSize();
  const ref = useCallback(
    (node: HTMLElement | null) => {
      setElement(node);
      measure(node);
    },
    [measure],
  );
  const [resized, setResized] = useState<Readonly<Record<number, number>>>({});
  const offsets = useMemo(() => {
    const sums = new Float64Array(widths.length + 1);
    widths.forEach((width, index) => (sums[index + 1] = sums[index] + (resized[index] ?? width)));
    return sums;
  }, [widths, resized]);

  const gutter = rowNumbers ? 22 + 8 * String(rowCount).length : 0;
  const [width, height] = [size.width - gutter, size.height - HEADER_HEIGHT];
  const x = useScroll(element, "scrollLeft", offsets[widths.length], Math.max(0, width));
  const y = useScroll(element, "scrollTop", rowCount * rowHeight, Math.max(0, height));
  const rows: Span = [
    Math.floor(y.position / rowHeight),
    Math.min(rowCount, Math.ceil((y.position + height) / rowHeight)),
  ];
  const columns: Span = [
    columnAt(offsets, x.position),
    Math.min(widths.length, columnAt(offsets, x.position + width) + 1),
  ];
  return {
    ref,
    element,
    size,
    gutter,
    rows,
    columns,
    extent: { width: gutter + x.extent, height: HEADER_HEIGHT + y.extent },
    rowsPerPage: Math.max(1, Math.floor(height / rowHeight) - 1),
    rowBox: (row: number) => ({
      top: HEADER_HEIGHT + row * rowHeight - y.position,
      height: rowHeight,
    }),
    columnBox: (column: number) => ({
      left: gutter + offsets[column] - x.position,
      width: offsets[column + 1] - offsets[column],
    }),
    resize: (column: number, to: number) =>
      setResized((old) => ({ ...old, [column]: Math.max(40, to) })),
    /** Row -1 is the header. */
    reveal(row: number, column: number): void {
      if (row >= 0) y.reveal(row * rowHeight, (row + 1) * rowHeight);
      if (column < widths.length) x.reveal(offsets[column], offsets[column + 1]);
    },
  };
}

export type Viewport = ReturnType<typeof useViewport>;
