import { inWords, type SettingSchema } from "@kumquat/core/internal/browser";
import { Fragment, type ReactNode } from "react";
import { Section } from "../controls/layout.js";
import { useHost } from "../view/host.js";
import { SettingControl } from "./setting-control.js";

type Values = Readonly<Record<string, unknown>>;

function Fields(props: {
  schema: SettingSchema;
  values: Values;
  only?: readonly string[];
  onChange: (change: Values) => void;
}): ReactNode {
  const { values, onChange } = props;
  const properties = props.schema.properties ?? {};
  const sections = new Map<string | undefined, ReactNode[]>();
  for (const key of props.only ?? Object.keys(properties)) {
    const schema = properties[key];
    if (!schema) throw new Error(`The widget has no setting "${key}".`);
    const conditions = Object.entries(schema.when ?? {});
    const applies = conditions.every(([other, allowed]) =>
      allowed.some((v) => v === values[other]),
    );
    if (!applies || schema.control === "none" || schema.kind === "selection") continue;
    const label = schema.title ?? inWords(key);
    const value = values[key] === undefined ? schema.default : values[key];
    const field = schema.properties ? (
      <Section key={key} title={label}>
        <Fields
          schema={schema}
          values={(value ?? {}) as Values}
          onChange={(change) => onChange({ [key]: { ...(value as Values), ...change } })}
        />
      </Section>
    ) : (
      <SettingControl
        key={key}
        {...{ schema, label, value }}
        hint={schema.description}
        onChange={(changed) => onChange({ [key]: changed })}
      />
    );
    sections.set(schema.section, [...(sections.get(schema.section) ?? []), field]);
  }
  return [...sections].map(([title, fields]) =>
    title ? (
      <Section key={title} title={title}>
        {fields}
      </Section>
    ) : (
      <Fragment key="">{fields}</Fragment>
    ),
  );
}

/** The form that the widget's settings schema implies, for all its settings or `only` some. */
export function SettingsForm({ only }: { only?: readonly string[] }): ReactNode {
  const { widget, settings, services } = useHost();
  return (
    <Fields
      schema={widget.settings}
      values={settings}
      only={only}
      onChange={services.setSettings}
    />
  );
}
