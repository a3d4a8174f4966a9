/** Where Inter is absent, the fallbacks are narrower, so an exported plot is never clipped. */
export const FONT = 'Inter, "Helvetica Neue", Helvetica, Arial, sans-serif';

let ruler: OffscreenCanvasRenderingContext2D | null | undefined;

/** The width in pixels of a line of text in a plot. */
export function textWidth(text: string, size = 12, weight = 400): number {
  ruler ??=
    typeof OffscreenCanvas === "function" ? new OffscreenCanvas(1, 1).getContext("2d") : null;
  if (!ruler) return text.length * size * 0.58;
  ruler.font = `${weight} ${size}px ${FONT}`;
  return ruler.measureText(text).width;
}

/** One line of text, cut with an ellipsis to at most `width` pixels. */
export function fitText(text: string, width: number, size = 12, weight = 400): string {
  const line = text.slice(0, 300).replace(/[\s\p{Cc}]+/gu, " ");
  const full = textWidth(line, size, weight);
  if (full <= width + 0.5) return line.toWellFormed();
  const letters = [...line];
  let count = Math.ceil((letters.length * width) / full);
  const cut = () => `${letters.slice(0, count).join("").trimEnd()}…`;
  while (count > 1 && textWidth(cut(), size, weight) > width) count--;
  return cut();
}
