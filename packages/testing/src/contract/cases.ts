import type { AnyWidget } from "@kumquat/core";

/** Inputs to try. Each has one value, or a list of values for a `multiple` input. */
export interface Case {
  readonly name: string;
  readonly inputs: Record<string, unknown>;
}

/** Every sample on every input, beside ordinary values on the others; then the inputs removed. */
export function casesFor({ definition }: AnyWidget, given: Record<string, unknown>): Case[] {
  const channels = Object.entries(definition.inputs).map(([id, { types, options }]) => {
    const samples = types.flatMap((type) => Object.entries(type.samples?.() ?? {}));
    const wrap = (value: unknown) => (options.multiple && value !== undefined ? [value] : value);
    const ordinary = given[id] ?? wrap(samples[0]?.[1]);
    return { id, options, ordinary, samples: samples.map(([name, v]) => [name, wrap(v)] as const) };
  });
  type Channel = (typeof channels)[number];
  const fill = (pick: (channel: Channel) => unknown) =>
    Object.fromEntries(channels.map((channel) => [channel.id, pick(channel)]));
  const ordinary = fill((channel) => channel.ordinary);
  const cases: Case[] = [
    { name: "no input", inputs: {} },
    { name: "ordinary inputs", inputs: ordinary },
  ];

  for (const { id, samples, options } of channels) {
    for (const [name, value] of samples) {
      cases.push({ name: `"${name}" on "${id}"`, inputs: { ...ordinary, [id]: value } });
      if (options.multiple) {
        const both = [ordinary[id], value].flat();
        cases.push({ name: `"${name}" added to "${id}"`, inputs: { ...ordinary, [id]: both } });
      }
      if (channels.length === 1) continue;
      const needed = fill((channel) => (channel.options.required ? channel.ordinary : undefined));
      cases.push({ name: `"${name}" on "${id}" alone`, inputs: { ...needed, [id]: value } });
    }
    cases.push({ name: `"${id}" removed`, inputs: { ...ordinary, [id]: undefined } });
  }
  return [...cases, { name: "all inputs removed", inputs: fill(() => undefined) }];
}
