import type { SchemeLink } from "@kumquat/core/scheme";
import { BaseEdge, useInternalNode, type EdgeProps } from "@xyflow/react";
import { memo, type ReactNode } from "react";
import { linksBetween } from "../editing/links.js";
import { statusOf, useApp, type AppState } from "../session/store.js";
import { curveBetween } from "./geometry.js";

const LINE_HEIGHT = 13;

function describe(state: AppState, { source, output, sink, input, enabled }: SchemeLink) {
  const { scheme } = state;
  const from = scheme.widgetOf(source)?.outputs.find(({ id }) => id === output)?.name ?? output;
  const to = scheme.widgetOf(sink)?.inputs.find(({ id }) => id === input)?.name ?? input;
  const summary = enabled ? statusOf(state, source).outputs[output]?.at(-1)?.summary : undefined;
  // "Learner → Learners" says no more than "Learner".
  const name = to.startsWith(from) || from.endsWith(to) ? from : `${from} → ${to}`;
  return {
    name,
    enabled,
    text: summary?.text,
    detail: `${from} → ${to}\n${summary?.detail ?? summary?.text ?? "Empty"}`,
  };
}

const shorten = (text: string, most: number) =>
  text.length > most ? `${text.slice(0, most - 1).trimEnd()}…` : text;

/** All links between two nodes, as one curve with the channels above it and the summary below. */
export const Link = memo(function Link({ source, target }: EdgeProps): ReactNode {
  const [from, to] = [useInternalNode(source)?.position, useInternalNode(target)?.position];
  // As text, so that the link is drawn again only when what it shows changes.
  const json = useApp((state) =>
    JSON.stringify(linksBetween(state.scheme, source, target).map((link) => describe(state, link))),
  );
  const channels = JSON.parse(json) as ReturnType<typeof describe>[];
  if (!from || !to) return null;
  const curve = curveBetween(from, to);
  const [middle, ahead] = [curve.at(0.5), curve.at(0.62)];
  const behind = curve.at(0.38);
  const slope = (Math.atan((ahead.y - behind.y) / (ahead.x - behind.x || 1e-9)) * 180) / Math.PI;
  const room = Math.hypot(to.x - from.x, to.y - from.y) - 80;
  const letters = Math.max(9, Math.min(20, Math.floor(room / 7)));
  const summaries = channels.flatMap(({ text, name }) =>
    text === undefined || text === name ? [] : shorten(text, letters),
  );
  const state = !channels.some(({ enabled }) => enabled)
    ? "disabled"
    : channels.some(({ text }) => text !== undefined)
      ? "full"
      : "empty";
  // A long name is broken at its arrow, to fit between two nodes.
  const lines = channels.flatMap(({ name }) =>
    name.length * 5.6 > room ? name.split(/ (?=→)/) : name,
  );
  return (
    <g className="app-link" data-state={state}>
      <title>{channels.map(({ detail }) => detail).join("\n\n")}</title>
      <BaseEdge path={curve.path} interactionWidth={22} />
      <g transform={`translate(${middle.x} ${middle.y}) rotate(${slope})`}>
        {lines.map((line, index) => (
          <text key={index} y={-7 - LINE_HEIGHT * (lines.length - 1 - index)}>
            {line}
          </text>
        ))}
        <text y={15} className="app-link-summary">
          {state === "disabled" ? "disabled" : summaries.join(", ")}
        </text>
      </g>
    </g>
  );
});
