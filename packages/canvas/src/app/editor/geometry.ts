import type { Point, Scheme, SchemeLink } from "@kumquat/core/scheme";

export const NODE_SIZE = 56;
/** From a node's centre to where its links begin and end. */
const REACH = NODE_SIZE / 2 + 9;
const NEAR_LINK = 22;

const distance = (a: Point, b: Point) => Math.hypot(a.x - b.x, a.y - b.y);

/** The curve of a link between two nodes' centres. */
export function curveBetween(from: Point, to: Point): { path: string; at(share: number): Point } {
  const [start, end] = [from.x + REACH, to.x - REACH];
  const pull = end >= start ? Math.max((end - start) / 2, 20) : 20 + 7 * Math.sqrt(start - end);
  const xs = [start, start + pull, end - pull, end];
  return {
    path: `M${xs[0]},${from.y} C${xs[1]},${from.y} ${xs[2]},${to.y} ${xs[3]},${to.y}`,
    at(t) {
      const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t ** 2 * (1 - t), t ** 3];
      const x = weights.reduce((sum, weight, index) => sum + weight * xs[index], 0);
      return { x, y: (weights[0] + weights[1]) * from.y + (weights[2] + weights[3]) * to.y };
    },
  };
}

/** The link that passes closest to a point, if one passes close. */
export function linkNear(scheme: Scheme, point: Point): SchemeLink | undefined {
  let best: { link?: SchemeLink; gap: number } = { gap: NEAR_LINK };
  for (const link of scheme.links) {
    const [from, to] = [scheme.node(link.source).position, scheme.node(link.sink).position];
    const [curve, steps] = [
      curveBetween(from, to),
      Math.min(200, Math.ceil(distance(from, to) / 12) + 1),
    ];
    for (let step = 0; step <= steps; step++) {
      const gap = distance(curve.at(step / steps), point);
      if (gap < best.gap) best = { link, gap };
    }
  }
  return best.link;
}

/** The node nearest to a point, if one is within `gap` of it. */
export function nodeNear(scheme: Scheme, point: Point, gap = REACH + 12): string | undefined {
  const near = scheme.nodes.filter(({ position }) => distance(position, point) < gap);
  return near.sort((a, b) => distance(a.position, point) - distance(b.position, point))[0]?.id;
}
