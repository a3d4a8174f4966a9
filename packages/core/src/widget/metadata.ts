/** Advice about something that is not obvious in a widget's window. */
export interface Tip {
  /** Remembers that the user has accepted it. */
  readonly id: string;
  readonly text: string;
  /** Where to read more. */
  readonly url?: string;
}

/** Something that a node would do only with the user's consent. Paths may be relative. A `page` is HTML from the node's inputs, shown with its scripts running. */
export type Effect =
  | { readonly kind: "code"; readonly code: string }
  | { readonly kind: "code-file"; readonly path: string }
  | { readonly kind: "page" }
  | { readonly kind: "url"; readonly url: string }
  | { readonly kind: "write"; readonly path: string };

/** Who made something. What is not given comes from the add-on's package.json. */
export interface Credits {
  readonly version?: string;
  readonly author?: string;
  readonly authorEmail?: string;
  readonly maintainer?: string;
  readonly maintainerEmail?: string;
  readonly url?: string;
}

/** What describes a widget. Files are relative to the module that the manifest names. */
export interface WidgetMetadata extends Credits {
  /** In kebab case. It never changes once released. */
  readonly id: string;
  readonly name: string;
  /** For places where the name would be cut off. */
  readonly shortName?: string;
  /** One sentence. */
  readonly description?: string;
  readonly longDescription?: string;
  readonly keywords?: readonly string[];
  /** Lower comes first in its category. */
  readonly priority?: number;
  /** An SVG file, drawn in one colour. The default is `./<id>/icon.svg`. */
  readonly icon?: string;
  /** The node's colour. The default is the category's. */
  readonly background?: string;
  /** A Markdown file or a URL. The default is `./<id>/help.md`. */
  readonly help?: string;
  /** A built ES module whose default export is a React component. Without it, a form is drawn. */
  readonly view?: string;
  /** The window's first size in pixels. */
  readonly size?: { readonly width: number; readonly height: number };
  readonly tips?: readonly Tip[];
  /** Extensions, such as `.csv`. A dropped file goes into the widget's first path setting. */
  readonly opens?: readonly string[];
  /** Earlier qualified names of this widget, and Orange's, its current one first. */
  readonly replaces?: readonly string[];
}
