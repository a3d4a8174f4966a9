/** The symbols of points, in the order in which categories get them. */
export const SHAPES = [
  "circle",
  "triangle",
  "square",
  "diamond",
  "plus",
  "star",
  "down",
  "cross",
] as const;

/** The symbol of a point. */
export type Shape = (typeof SHAPES)[number];

export type Polygon = readonly (readonly [x: number, y: number])[];

function regular(corners: number, radii: readonly number[], turn = 0): Polygon {
  return Array.from({ length: corners }, (_, index) => {
    const angle = 2 * Math.PI * (index / corners + turn);
    const radius = radii[index % radii.length];
    return [radius * Math.sin(angle), -radius * Math.cos(angle)] as const;
  });
}

function plus(turn: number): Polygon {
  const arm: Polygon = [
    [-0.38, -1.2],
    [0.38, -1.2],
    [0.38, -0.38],
  ];
  return [0, 1, 2, 3].flatMap((quarter) => {
    const angle = 2 * Math.PI * (quarter / 4 + turn);
    const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
    return arm.map(([x, y]) => [x * cos - y * sin, x * sin + y * cos] as const);
  });
}

/** Each has about the area of the unit circle, so that no category looks heavier. */
export const OUTLINES: Readonly<Record<Shape, Polygon>> = {
  circle: regular(24, [1]),
  triangle: regular(3, [1.45]),
  square: regular(4, [1.25], 1 / 8),
  diamond: regular(4, [1.35, 1.12]),
  plus: plus(0),
  star: regular(10, [1.45, 0.68]),
  down: regular(3, [1.45], 1 / 2),
  cross: plus(1 / 8),
};

/** How far any outline reaches from its centre, in radii. */
export const REACH = 1.45;

/** By the even-odd rule. */
export function inPolygon(polygon: Polygon, x: number, y: number): boolean {
  let inside = false;
  for (let i = 0, j = polygon.length - 1; i < polygon.length; j = i++) {
    const a = polygon[i];
    const b = polygon[j];
    if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0])) {
      inside = !inside;
    }
  }
  return inside;
}

export const round = (pixels: number): number => Math.round(pixels * 100) / 100;

/** An SVG path of a symbol. */
export function shapePath(shape: Shape, x: number, y: number, size: number): string {
  const radius = round(size / 2);
  if (shape === "circle") {
    const half = (sign: number) => `a${radius},${radius} 0 1 0 ${sign * 2 * radius},0`;
    return `M${round(x - radius)},${round(y)}${half(1)}${half(-1)}Z`;
  }
  const corners = OUTLINES[shape].map(([u, v]) => [round(x + u * radius), round(y + v * radius)]);
  return `M${corners.join("L")}Z`;
}
