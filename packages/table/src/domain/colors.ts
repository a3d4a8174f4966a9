/** The palettes of Okabe and Ito and of Paul Tol, which stay apart for colour-blind eyes. */
const PALETTE = [
  "#2b83c6",
  "#e69f00",
  "#009e73",
  "#cc79a7",
  "#d55e00",
  "#56b4e9",
  "#c9bb2e",
  "#7a68c9",
  "#aa3355",
  "#8c8c5a",
];

/** The colour of a missing value. */
export const MISSING_COLOR = "#9aa0a6";

/** The default colour of the category at `index`, as `#rrggbb`. */
export function categoryColor(index: number): string {
  if (index < PALETTE.length) return PALETTE[index];
  // Steps of the golden angle keep neighbours apart however many there are.
  const hue = (index * 137.508) % 360;
  const lightness = 0.45 + 0.1 * (index % 3);
  const channel = (offset: number) => {
    const position = (offset + hue / 30) % 12;
    const wave = Math.max(-1, Math.min(position - 3, 9 - position, 1));
    const level = lightness - 0.6 * Math.min(lightness, 1 - lightness) * wave;
    return Math.round(level * 255)
      .toString(16)
      .padStart(2, "0");
  };
  return `#${channel(0)}${channel(8)}${channel(4)}`;
}
