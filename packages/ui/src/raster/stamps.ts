import { inPolygon, OUTLINES, REACH, SHAPES } from "./shapes.js";

/** A symbol as the pixels that it touches, counted from the pixel of its centre. */
export interface Stamp {
  readonly reach: number;
  readonly dx: Int16Array;
  readonly dy: Int16Array;
  /** The share of each pixel that is inside the edge, and the share that the edge covers. */
  readonly fill: Float32Array;
  readonly edge: Float32Array;
}

const SAMPLES = 4;
const LARGEST = 255;

function makeStamp(shape: number, diameter: number, edgeWidth: number): Stamp {
  const outline = OUTLINES[SHAPES[shape]];
  const covers = (x: number, y: number, radius: number) =>
    radius > 0 &&
    (shape === 0 ? x * x + y * y <= radius * radius : inPolygon(outline, x / radius, y / radius));
  const [inner, outer] = [(diameter - edgeWidth) / 2, (diameter + edgeWidth) / 2];
  const reach = Math.ceil(outer * (shape === 0 ? 1 : REACH));
  const [dx, dy, fill, edge]: number[][] = [[], [], [], []];
  for (let y = -reach; y <= reach; y++) {
    for (let x = -reach; x <= reach; x++) {
      let [inside, within] = [0, 0];
      for (let sample = 0; sample < SAMPLES ** 2; sample++) {
        const u = x + ((sample % SAMPLES) + 0.5) / SAMPLES - 0.5;
        const v = y + (Math.floor(sample / SAMPLES) + 0.5) / SAMPLES - 0.5;
        if (!covers(u, v, outer)) continue;
        within++;
        if (covers(u, v, inner)) inside++;
      }
      if (within === 0) continue;
      dx.push(x);
      dy.push(y);
      fill.push(inside / SAMPLES ** 2);
      edge.push((within - inside) / SAMPLES ** 2);
    }
  }
  return {
    reach,
    dx: Int16Array.from(dx),
    dy: Int16Array.from(dy),
    fill: Float32Array.from(fill),
    edge: Float32Array.from(edge),
  };
}

/** One number for a symbol and its diameter in image pixels. Greater symbols have greater keys. */
export function stampKey(shape: number, diameter: number): number {
  const halves = Math.max(2, Math.round(Math.min(diameter, LARGEST) * 2));
  return (halves > 24 ? halves & ~3 : halves) * SHAPES.length + shape;
}

/** Gives the stamp for a key, making each only once. */
export function stampMaker(edgeWidth: number): (key: number) => Stamp {
  const made = new Array<Stamp | undefined>(stampKey(SHAPES.length, LARGEST) + 32);
  return (key) =>
    (made[key] ??= makeStamp(key % SHAPES.length, Math.floor(key / SHAPES.length) / 2, edgeWidth));
}
