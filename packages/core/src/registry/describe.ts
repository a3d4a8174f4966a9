import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { z } from "zod";
import { inWords, type SettingSchema } from "../settings/schema.js";
import { lineage } from "../signals/type.js";
import type { Input, Output } from "../widget/channels.js";
import type { AnyWidget } from "../widget/define.js";
import type { Credits } from "../widget/metadata.js";
import type { ChannelDescription, WidgetDescription } from "./descriptions.js";

/** Where a widget was found. */
export interface Origin {
  readonly package: string;
  readonly category: string;
  readonly module: string;
  readonly exportName: string;
  readonly specifier?: string;
  readonly credits?: Credits;
}

function describeChannel(id: string, { types, options }: Input | Output): ChannelDescription {
  return {
    id,
    name: options.name ?? inWords(id).replace(/ \w/g, (start) => start.toUpperCase()),
    doc: options.doc,
    types: types.map((type) => ({ name: type.name, ids: lineage(type) })),
    default: options.default ?? false,
    explicit: options.explicit ?? false,
    replaces: options.replaces ?? [],
  };
}

/** A widget's description, as JSON data. */
export function describeWidget({ definition }: AnyWidget, origin: Origin): WidgetDescription {
  const { credits, ...place } = origin;
  const { id, help, icon, view } = definition;
  const beside = (path: string) => resolve(dirname(origin.module), path);
  const optional = (path: string) => (existsSync(beside(path)) ? beside(path) : undefined);
  const description = {
    ...credits,
    ...definition,
    ...place,
    qualifiedName: `${origin.package}/${id}`,
    icon: icon ? beside(icon) : optional(`${id}/icon.svg`),
    help: help ? (/^https?:/.test(help) ? help : beside(help)) : optional(`${id}/help.md`),
    view: view && beside(view),
    inputs: Object.entries(definition.inputs).map(([key, channel]) => ({
      ...describeChannel(key, channel),
      required: channel.options.required ?? false,
      multiple: channel.options.multiple ?? false,
      ignoresTitles: channel.options.ignoresTitles,
    })),
    outputs: Object.entries(definition.outputs).map(([key, channel]) => ({
      ...describeChannel(key, channel),
      dynamic: channel.options.dynamic ?? false,
    })),
    settings: z.toJSONSchema(definition.settings, {
      io: "input",
      unrepresentable: "any",
    }) as SettingSchema,
    defaults: definition.settings.parse({}),
    settingsVersion: definition.settingsVersion ?? 1,
    actions: definition.actions ?? {},
    unsafe: definition.unsafe !== undefined,
    ...{ messages: undefined, queries: undefined, migrations: undefined, display: undefined },
  };
  return JSON.parse(JSON.stringify(description)) as WidgetDescription;
}
