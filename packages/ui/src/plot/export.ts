import type { RasterImage } from "../raster/series.js";

const SVG = "http://www.w3.org/2000/svg";

/** Pixels for each CSS pixel in a PNG, and in the rasters of an SVG: 300 to the inch. */
export const PRINT_SCALE = 300 / 96;

/** For each raster on the screen, the function that draws it for paper. */
export const printers = new WeakMap<Element, () => Promise<string | undefined>>();

/** The styles that are inherited, and those that are not, with the values that need no mention. */
const INHERITED = [
  ...["fill", "fill-opacity", "fill-rule", "stroke", "stroke-opacity", "stroke-width"],
  ...["stroke-dasharray", "stroke-linecap", "stroke-linejoin", "paint-order", "visibility"],
  ...["font-family", "font-size", "font-style", "font-weight", "text-anchor", "dominant-baseline"],
];
const OWN = { opacity: "1", "stop-color": "rgb(0, 0, 0)", "vector-effect": "none" };
const FOR_SCREEN = /^(class|style|role|tabindex|cursor|pointer-events|aria-.*|data-.*)$/;

/** XML has no way to write most control characters, or half a surrogate pair. */
const legal = (text: string) => text.toWellFormed().replace(/[^\P{Cc}\t\n]|[\ufffe\uffff]/gu, " ");

/** A mixed colour is computed as `color(srgb …)`, which drawing programs do not read. */
const asRgb = (value: string) =>
  value.replace(/^color\(srgb (\S+) (\S+) (\S+)(?: \/ (\S+))?\)$/, (_all, r, g, b, alpha) => {
    const channels = [r, g, b].map((share) => Math.round(255 * share)).join(", ");
    return alpha ? `rgba(${channels}, ${alpha})` : `rgb(${channels})`;
  });

export function paintCanvas(
  canvas: HTMLCanvasElement,
  { width, height, pixels }: RasterImage,
): void {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext("2d");
  if (!context || width * height === 0) return;
  const { buffer, byteOffset, length } = pixels;
  const bytes =
    buffer instanceof ArrayBuffer
      ? new Uint8ClampedArray(buffer, byteOffset, length)
      : new Uint8ClampedArray(pixels);
  context.putImageData(new ImageData(bytes, width, height), 0, 0);
}

/** An image as a `data:` address. With `size`, its pixels are enlarged as blocks. */
export function imageAddress(image: RasterImage, size?: { width: number; height: number }): string {
  const canvas = document.createElement("canvas");
  paintCanvas(canvas, image);
  if (!size) return canvas.toDataURL();
  // Viewers disagree on how to turn smoothing off, so the blocks are made here.
  const times = (own: number, shown: number) =>
    own * Math.max(1, Math.round(Math.min(shown * PRINT_SCALE, 4000) / own));
  const large = document.createElement("canvas");
  large.width = times(image.width, size.width);
  large.height = times(image.height, size.height);
  const context = large.getContext("2d");
  if (context) context.imageSmoothingEnabled = false;
  context?.drawImage(canvas, 0, 0, large.width, large.height);
  return large.toDataURL();
}

/** A copy that needs no style sheet: each style that matters becomes an attribute. */
function standalone(
  source: Element,
  above: Map<string, string>,
  work: Promise<void>[],
): Element | undefined {
  const computed = getComputedStyle(source);
  if (source.hasAttribute("data-screen-only") || computed.display === "none") return undefined;
  const print = printers.get(source);
  if (source.localName === "foreignObject" && !print) return undefined;
  const copy = document.createElementNS(SVG, print ? "image" : source.localName);
  for (const { name, value } of source.attributes) {
    if (!FOR_SCREEN.test(name)) copy.setAttribute(name, legal(value));
  }
  if (print) {
    copy.setAttribute("preserveAspectRatio", "none");
    const link = (address?: string) =>
      address
        ? copy.setAttributeNS("http://www.w3.org/1999/xlink", "xlink:href", address)
        : copy.remove();
    work.push(print().then(link));
    return copy;
  }
  const styles = new Map(above);
  for (const name of [...INHERITED, ...Object.keys(OWN)]) {
    const value = asRgb(computed.getPropertyValue(name)).replace(/^url\(".*(#[^"]*)"\)/, "url($1)");
    if (value === "") continue;
    if (value === (OWN[name as keyof typeof OWN] ?? above.get(name))) copy.removeAttribute(name);
    else copy.setAttribute(name, value === "rgba(0, 0, 0, 0)" ? "none" : value);
    styles.set(name, value);
  }
  for (const child of source.childNodes) {
    if (child.nodeType === child.TEXT_NODE) copy.append(legal(child.textContent ?? ""));
    else if (child.nodeType === child.ELEMENT_NODE)
      copy.append(standalone(child as Element, styles, work) ?? "");
  }
  return copy;
}

/** A drawing as the text of an SVG file, dark on white whatever the theme. */
export async function toSvg(svg: SVGSVGElement, title: string): Promise<string> {
  const work: Promise<void>[] = [];
  // The screen never shows this, as nothing is painted before it is taken back.
  svg.setAttribute("data-plot-theme", "paper");
  const copy = standalone(svg, new Map(), work) as Element;
  svg.removeAttribute("data-plot-theme");
  const [heading, paper] = ["title", "rect"].map((name) => document.createElementNS(SVG, name));
  heading.textContent = legal(title);
  for (const name of ["width", "height"]) paper.setAttribute(name, svg.getAttribute(name) ?? "");
  paper.setAttribute("fill", "#fff");
  copy.prepend(heading, paper);
  await Promise.all(work);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(copy)}\n`;
}

/** The chunk that tells other programs a PNG's resolution: 11,811 pixels a metre, or 300 an inch. */
const RESOLUTION = Uint8Array.of(
  ...[0, 0, 0, 9, 0x70, 0x48, 0x59, 0x73],
  ...[0, 0, 0x2e, 0x23, 0, 0, 0x2e, 0x23, 1],
  ...[0x78, 0xa5, 0x3f, 0x76],
);
const PNG_HEADER = 33;

/** A drawing as a PNG file. One too large for the browser's canvas gets a lower resolution. */
export async function toPng(svg: SVGSVGElement, title: string): Promise<Blob> {
  const address = URL.createObjectURL(
    new Blob([await toSvg(svg, title)], { type: "image/svg+xml" }),
  );
  const image = Object.assign(new Image(), { src: address });
  await image.decode().finally(() => URL.revokeObjectURL(address));
  const { naturalWidth: width, naturalHeight: height } = image;
  const scale = Math.min(
    PRINT_SCALE,
    16_000 / Math.max(width, height),
    Math.sqrt(1e8 / (width * height)),
  );
  const canvas = document.createElement("canvas");
  Object.assign(canvas, { width: Math.round(width * scale), height: Math.round(height * scale) });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!png) throw new Error("The browser could not make a PNG this large. Save it as SVG.");
  if (scale < PRINT_SCALE) return png;
  return new Blob([png.slice(0, PNG_HEADER), RESOLUTION, png.slice(PNG_HEADER)], {
    type: png.type,
  });
}

/** Offers a drawing as a download. */
export async function download(
  svg: SVGSVGElement,
  title: string,
  format: "svg" | "png",
): Promise<void> {
  const file =
    format === "png"
      ? await toPng(svg, title)
      : new Blob([await toSvg(svg, title)], { type: "image/svg+xml" });
  const name =
    title
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join("-")
      .slice(0, 80) ?? "plot";
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: `${name}.${format}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
