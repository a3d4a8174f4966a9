import type { StoredSettings } from "../widget/definition.js";

/** A place on the canvas. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** What a node that came from Orange, and has no widget here, keeps for the way back. */
export interface OrangeOrigin {
  readonly attributes: Readonly<Record<string, string>>;
  readonly properties?: { readonly format: string; readonly text: string };
}

/** A widget placed in a workflow. */
export interface SchemeNode {
  readonly id: string;
  /** The widget's qualified name. */
  readonly widget: string;
  readonly title: string;
  /** Its centre. */
  readonly position: Point;
  readonly settings: StoredSettings;
  readonly settingsVersion: number;
  /** On the canvas, it runs only when the user applies it. */
  readonly onDemand: boolean;
  /** What could not be taken over from another format. Shown until the user dismisses it. */
  readonly warnings: readonly string[];
  readonly orange?: OrangeOrigin;
}

/** The two ends of a link: node ids and channel ids. */
export interface LinkEnds {
  readonly source: string;
  readonly output: string;
  readonly sink: string;
  readonly input: string;
}

/** A link. A disabled one carries nothing. */
export interface SchemeLink extends LinkEnds {
  readonly enabled: boolean;
}

/** Plain text on the canvas. `position` is its top left corner. */
export interface TextAnnotation {
  readonly type: "text";
  readonly id: string;
  readonly text: string;
  readonly position: Point;
  readonly width: number;
  readonly height: number;
  readonly fontSize?: number;
}

/** An arrow on the canvas. */
export interface ArrowAnnotation {
  readonly type: "arrow";
  readonly id: string;
  readonly from: Point;
  readonly to: Point;
  /** As `#rrggbb`. */
  readonly color?: string;
}

/** A note on the canvas. */
export type Annotation = TextAnnotation | ArrowAnnotation;

/** Where a node's window is, in pixels from the top left of the canvas. */
export interface WindowPlace extends Point {
  readonly node: string;
  readonly width: number;
  readonly height: number;
  readonly maximized?: boolean;
}

/** A saved arrangement of windows, the rearmost first. The default one opens with the workflow. */
export interface WindowGroup {
  readonly name: string;
  readonly default?: boolean;
  readonly windows: readonly WindowPlace[];
}

/** A whole workflow as plain data. */
export interface Workflow {
  readonly title: string;
  readonly description: string;
  readonly nodes: readonly SchemeNode[];
  readonly links: readonly SchemeLink[];
  readonly annotations: readonly Annotation[];
  readonly windowGroups: readonly WindowGroup[];
  /** The version of each add-on with which it was last saved. */
  readonly addons: Readonly<Record<string, string>>;
}

export const EMPTY_WORKFLOW: Workflow = {
  title: "",
  description: "",
  nodes: [],
  links: [],
  annotations: [],
  windowGroups: [],
  addons: {},
};

/** An edit. Applying one yields the edit that undoes it. Without `index`, an insert goes last. */
export type Change =
  | { readonly type: "insertNode"; readonly node: SchemeNode; readonly index?: number }
  | { readonly type: "removeNode"; readonly id: string }
  | {
      readonly type: "updateNode";
      readonly id: string;
      readonly fields: Partial<Omit<SchemeNode, "id" | "widget" | "orange">>;
    }
  | {
      readonly type: "setSettings";
      readonly id: string;
      readonly values: StoredSettings;
      readonly unset?: readonly string[];
    }
  | { readonly type: "insertLink"; readonly link: SchemeLink; readonly index?: number }
  | { readonly type: "removeLink"; readonly link: LinkEnds }
  | { readonly type: "enableLink"; readonly link: LinkEnds; readonly enabled: boolean }
  | { readonly type: "insertAnnotation"; readonly annotation: Annotation; readonly index?: number }
  | { readonly type: "removeAnnotation"; readonly id: string }
  | { readonly type: "updateAnnotation"; readonly annotation: Annotation }
  | { readonly type: "setTitle"; readonly title: string }
  | { readonly type: "setDescription"; readonly description: string }
  | { readonly type: "setWindowGroups"; readonly windowGroups: readonly WindowGroup[] };

/** Text that identifies a link. */
export function linkId({ source, output, sink, input }: LinkEnds): string {
  return `${source}.${output}=${sink}.${input}`;
}

/** `base` if it is free, or else the first free one of `base`, a separator and 2, 3… */
export function freeName(base: string, taken: (name: string) => boolean, separator = "-"): string {
  let name = base;
  for (let count = 2; taken(name); count++) name = `${base}${separator}${count}`;
  return name;
}
