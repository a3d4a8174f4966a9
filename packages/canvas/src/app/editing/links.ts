import { messageOf, typeNames } from "@kumquat/core/internal/browser";
import type { Change, LinkEnds, LinkProposal, SchemeLink } from "@kumquat/core/scheme";
import { Scheme } from "@kumquat/core/scheme";
import { chooseChannels } from "../dialogs/channels.js";
import { toast } from "../overlays/state.js";
import { edit } from "../session/edits.js";
import { app } from "../session/store.js";

export const linksBetween = (scheme: Scheme, source: string, sink: string): SchemeLink[] =>
  scheme.hasNode(sink) ? scheme.inputLinks(sink).filter((link) => link.source === source) : [];

/** The changes that add a link, and remove the one that is on its input if that takes only one. */
export function linkChanges(scheme: Scheme, link: SchemeLink): Change[] {
  const input = scheme.widgetOf(link.sink)?.inputs.find(({ id }) => id === link.input);
  const replaced = scheme
    .inputLinks(link.sink)
    .filter((old) => old.input === link.input && !input?.multiple);
  return [
    ...replaced.map((old): Change => ({ type: "removeLink", link: old })),
    { type: "insertLink", link },
  ];
}

export const proposedLink = (
  source: string,
  sink: string,
  { output, input }: LinkProposal,
): SchemeLink => ({
  source,
  output: output.id,
  sink,
  input: input.id,
  enabled: true,
});

/** Gathers changes that build on each other, by trying them on a copy of the workflow. */
export function plan(
  build: (scheme: Scheme, apply: (...changes: Change[]) => void) => void,
): Change[] {
  const scheme = new Scheme(app().scheme.registry, app().workflow);
  const all: Change[] = [];
  build(scheme, (...changes) => (scheme.apply(...changes), all.push(...changes)));
  return all;
}

function refusal(scheme: Scheme, source: string, sink: string): string {
  const [from, to] = [scheme.node(source).title, scheme.node(sink).title];
  const [outputs, inputs] = [scheme.widgetOf(source)?.outputs, scheme.widgetOf(sink)?.inputs];
  if (!outputs || !inputs)
    return `${outputs ? to : from} cannot be linked, because its widget is not installed.`;
  if (outputs.length === 0) return `${from} has no outputs.`;
  if (inputs.length === 0) return `${to} has no inputs.`;
  try {
    scheme.checkConnect({ source, sink, output: outputs[0].id, input: inputs[0].id });
  } catch (error) {
    if (scheme.createsCycle({ source, sink, output: "", input: "" })) return messageOf(error);
  }
  if (linksBetween(scheme, source, sink).length > 0)
    return `${from} is already linked to ${to} in every way that fits.`;
  const [sent, taken] = [outputs, inputs].map((channels) =>
    [...new Set(channels.map(typeNames))].join(" or "),
  );
  return `${from} cannot be linked to ${to}: it sends ${sent}, but ${to} takes ${taken}.`;
}

/** Opens the channel dialog, with a link already ticked if one is suggested. */
export async function editLinks(source: string, sink: string, suggested?: LinkEnds): Promise<void> {
  const chosen = await chooseChannels(source, sink, suggested);
  if (!chosen || !app().scheme.hasNode(source) || !app().scheme.hasNode(sink)) return;
  const same = (a: LinkEnds) => (b: LinkEnds) => a.output === b.output && a.input === b.input;
  edit(
    plan((scheme, apply) => {
      const before = linksBetween(scheme, source, sink);
      for (const link of before) if (!chosen.some(same(link))) apply({ type: "removeLink", link });
      for (const link of chosen)
        if (!before.some(same(link))) apply(...linkChanges(scheme, { ...link, enabled: true }));
    }),
  );
}

/** Links two nodes by their best channels. If none is the best, it asks. If none fits, it says why. */
export function linkNodes(source: string, sink: string): void {
  const { scheme } = app();
  const [best, second] = scheme.proposeLinks(source, sink);
  if (!best) return toast("warning", refusal(scheme, source, sink));
  const link = proposedLink(source, sink, best);
  const replacesOwn = linkChanges(scheme, link).some(
    (c) => c.type === "removeLink" && c.link.source === source,
  );
  if (best.weight === 0 || best.weight === second?.weight || replacesOwn) {
    void editLinks(source, sink, replacesOwn ? undefined : link);
  } else edit(linkChanges(scheme, link));
}

/** The changes that put a node, which has no links yet, in the middle of a link. None if it does not fit. */
export function splitChanges(scheme: Scheme, link: SchemeLink, id: string): Change[] {
  const [into] = scheme.proposeLinks(link.source, id, { output: link.output });
  const [onward] = scheme.proposeLinks(id, link.sink, { input: link.input });
  if (!into || !onward) return [];
  return [
    { type: "removeLink", link },
    // In the old link's place, since a multiple input depends on the order of its links.
    {
      type: "insertLink",
      link: { ...proposedLink(id, link.sink, onward), enabled: link.enabled },
      index: scheme.links.indexOf(link),
    },
    { type: "insertLink", link: proposedLink(link.source, id, into) },
  ];
}
