import type { Variable } from "@kumquat/table/browser";
import { useLayoutEffect, useState } from "react";
import { useHost } from "./host.js";
import { useAnswer, type Answer } from "./use-answer.js";

/**
 * Asks one of the widget's queries, again after each run and whenever `args` change.
 * With `enabled: false` it asks nothing.
 */
export function useQuery<Args, Result>(
  query: (args: Args) => Promise<Result | undefined>,
  args: NoInfer<Args>,
  options: { enabled?: boolean } = {},
): Answer<Result> {
  const { revision } = useHost().status;
  const active = revision !== undefined && options.enabled !== false;
  return useAnswer(active ? JSON.stringify([revision, args]) : undefined, () => query(args));
}

/** A column as a view knows it. */
export type ColumnInfo = Pick<Variable, "name" | "type" | "role" | "values" | "colors">;

/** What the signal type's `shape` says of the value on an input. The default is the first input. */
export function useInputShape<Shape>(input?: string): Shape | undefined {
  const { widget, status, services } = useHost();
  const id = input ?? widget.inputs[0]?.id;
  const key = status.inputs[id]?.[0]?.key;
  return useAnswer(key, () => services.shape(id) as Promise<Shape>).data;
}

/** The columns of the table on an input, or undefined while there is none. */
export function useColumns(input?: string): readonly ColumnInfo[] | undefined {
  return useInputShape<{ columns?: ColumnInfo[] }>(input)?.columns;
}

/** The theme in effect. In CSS, use the `--kq-*` variables instead. */
export function useTheme(): "light" | "dark" {
  return useHost().theme;
}

/** Gives a `ref` to put on an element, and that element's inner size. It is 0 at first. */
export function useElementSize(): [
  ref: (element: HTMLElement | null) => void,
  size: { readonly width: number; readonly height: number },
] {
  const { fixedSize } = useHost();
  const [element, setElement] = useState<HTMLElement | null>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    if (!element || fixedSize) return;
    const observer = new ResizeObserver(() => {
      const { clientWidth: width, clientHeight: height } = element;
      setSize((old) => (old.width === width && old.height === height ? old : { width, height }));
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, [element, fixedSize]);
  return [setElement, fixedSize ?? size];
}

/**
 * The address, ending in `/`, of a site for a frame or a new tab. The named query serves its files:
 * it gets `{ path }` and returns `{ type, body }`, a media type and bytes, or nothing for 404. The
 * site is sandboxed, and its address gives no access to the app.
 */
export function useSiteUrl(query: string): string | undefined {
  const { services } = useHost();
  return useAnswer(query, () => services.siteUrl(query)).data;
}
