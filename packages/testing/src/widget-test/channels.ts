import type { AnyWidget } from "@kumquat/core";
import { nameOf, typeOf } from "@kumquat/core/internal";

/** The one candidate, or else the one marked as the default. */
export function onlyOrDefault(
  channels: readonly (readonly [string, { options: { default?: boolean } }])[],
): string | undefined {
  const defaults = channels.filter(([, { options }]) => options.default);
  const [first, second] = defaults.length > 0 ? defaults : channels;
  return second ? undefined : first?.[0];
}

/** The input that a value is meant for, going by its type. */
export function inputFor({ definition }: AnyWidget, value: unknown): string {
  const fitting = Object.entries(definition.inputs).filter(([, { types }]) => typeOf(value, types));
  const id = onlyOrDefault(fitting);
  if (id) return id;
  const names = fitting.map(([key]) => `"${key}"`).join(" and ");
  throw new TypeError(
    fitting.length === 0
      ? `${definition.name} has no input for ${nameOf(value)}.`
      : `The value fits the inputs ${names} of ${definition.name}. Name one.`,
  );
}

/** The signal type of a value that is sent to an input. */
export function checkInput({ definition }: AnyWidget, input: string, value: unknown) {
  if (!Object.hasOwn(definition.inputs, input)) {
    throw new TypeError(`${definition.name} has no input "${input}".`);
  }
  if (value === undefined) return undefined;
  const type = typeOf(value, definition.inputs[input].types);
  if (!type) throw new TypeError(`The input "${input}" cannot take ${nameOf(value)}.`);
  return type;
}
