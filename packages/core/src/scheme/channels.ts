import type { ChannelDescription, InputSignal, OutputSignal } from "../registry/descriptions.js";

const ANY = "kumquat/any";

/** Does an input take a value whose type, with its ancestors, has these ids? */
export function accepts(input: InputSignal, ids: readonly string[]): boolean {
  return input.types.some(({ ids: [wanted] }) => wanted === ANY || ids.includes(wanted));
}

/** Whether an input takes all that an output sends, only some of it, or none. */
export function channelFit(output: OutputSignal, input: InputSignal): "always" | "maybe" | "never" {
  const fitting = output.types.filter(({ ids }) => accepts(input, ids));
  if (fitting.length === output.types.length) return "always";
  const narrows = output.types.some(
    ({ ids: [sent] }) => sent === ANY || input.types.some(({ ids }) => ids.includes(sent)),
  );
  return fitting.length > 0 || (output.dynamic && narrows) ? "maybe" : "never";
}

export const typeNames = (channel: ChannelDescription): string =>
  channel.types.map(({ name }) => name).join(" or ");

/** A channel by its id, or else by an earlier name or its display name. */
export function findChannel<C extends ChannelDescription>(channels: readonly C[], name: string) {
  return (
    channels.find(({ id }) => id === name) ??
    channels.find(({ replaces }) => replaces.includes(name)) ??
    channels.find((channel) => channel.name === name)
  );
}

/** A link that could be made. One of weight 0 is never made without asking. */
export interface LinkProposal {
  readonly output: OutputSignal;
  readonly input: InputSignal;
  readonly weight: number;
}

/** Every pair of channels that fit, the best first. */
export function rankChannels(
  outputs: readonly OutputSignal[],
  inputs: readonly InputSignal[],
  isFree: (input: InputSignal) => boolean,
): LinkProposal[] {
  const proposals = outputs.flatMap((output) =>
    inputs.flatMap((input) => {
      const fit = channelFit(output, input);
      if (fit === "never") return [];
      // Each criterion outweighs all those after it together.
      const exact = input.types.some(({ ids }) =>
        output.types.some((sent) => sent.ids[0] === ids[0]),
      );
      const merits = [isFree(input), input.default, output.default, fit === "always", exact, true];
      const weight = merits.reduce((sum, merit) => 2 * sum + +merit, 0);
      return [{ output, input, weight: output.explicit || input.explicit ? 0 : weight }];
    }),
  );
  return proposals.sort((a, b) => b.weight - a.weight);
}
