import type { SettingSchema } from "../settings/schema.js";
import type { Json } from "../signals/json.js";
import type { Credits, WidgetMetadata } from "../widget/metadata.js";

/** A signal type as a channel's description names it. */
export interface TypeDescription {
  readonly name: string;
  /** The ids of the type and its ancestors, the type first. */
  readonly ids: readonly string[];
}

/** What inputs and outputs have in common. */
export interface ChannelDescription {
  readonly id: string;
  readonly name: string;
  readonly doc?: string;
  /** Several for a union. */
  readonly types: readonly TypeDescription[];
  readonly default: boolean;
  readonly explicit: boolean;
  readonly replaces: readonly string[];
}

/** Describes an input channel. */
export interface InputSignal extends ChannelDescription {
  readonly required: boolean;
  readonly multiple: boolean;
  readonly ignoresTitles?: boolean;
}

/** Describes an output channel. */
export interface OutputSignal extends ChannelDescription {
  readonly dynamic: boolean;
}

/** All that is known of a widget without importing it. Files are absolute paths. */
export interface WidgetDescription extends WidgetMetadata {
  /** `<package>/<id>` */
  readonly qualifiedName: string;
  readonly package: string;
  readonly category: string;
  /** The file that exports the widget, and the name that it has there. */
  readonly module: string;
  readonly exportName: string;
  /** What a script imports it from. */
  readonly specifier?: string;
  readonly inputs: readonly InputSignal[];
  readonly outputs: readonly OutputSignal[];
  readonly settings: SettingSchema;
  readonly defaults: Readonly<Record<string, Json | undefined>>;
  readonly settingsVersion: number;
  readonly actions: Readonly<Record<string, string>>;
  /** Can it do something that needs consent? That depends on its settings. */
  readonly unsafe: boolean;
}

/** A group of widgets in the toolbox. */
export interface CategoryDescription extends Credits {
  readonly name: string;
  readonly description?: string;
  readonly longDescription?: string;
  /** The package that first declared it. */
  readonly package?: string;
  readonly keywords?: readonly string[];
  readonly help?: string;
  /** Lower comes first. */
  readonly priority?: number;
  readonly icon?: string;
  readonly background?: string;
  /** Left out of the toolbox. Its widgets still work. */
  readonly hidden?: boolean;
}
