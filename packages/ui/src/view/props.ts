import type { AnyWidget, TypesOf } from "@kumquat/core";

type Ask<Query> = Query extends { args: infer Args; result: infer Result }
  ? undefined extends Args
    ? (args?: Args) => Promise<Result | undefined>
    : [Args] extends [never]
      ? () => Promise<Result | undefined>
      : (args: Args) => Promise<Result | undefined>
  : never;

/** What a view gets, as in `function View(props: ViewProps<typeof firstRows>)`. */
export interface ViewProps<W extends AnyWidget = AnyWidget> {
  readonly settings: TypesOf<W>["settings"];
  /** Changes some settings. All that one drag or one stretch of typing changes is one undo step. */
  readonly setSettings: (change: Partial<TypesOf<W>["settings"]>) => void;
  /** What the last run gave to `ctx.display`. */
  readonly display: TypesOf<W>["display"] | undefined;
  /** The widget's queries. They resolve to undefined while a required input is absent. */
  readonly queries: { readonly [K in keyof TypesOf<W>["queries"]]: Ask<TypesOf<W>["queries"][K]> };
  /** Runs the widget with `ctx.action` set. */
  readonly act: (action: TypesOf<W>["actions"]) => void;
  /** Has `run` finished with all its required inputs? */
  readonly ready: boolean;
  readonly running: boolean;
}
