import { readFileSync } from "node:fs";
import type { Locator } from "playwright-core";
import { expect } from "vitest";
import type { App } from "./app.js";

/** A number on a numeric axis, or the label of a tick. */
type Value = number | string;
export type Place = [x: Value, y: Value];

/** The plot in a widget's window, as a user reads and works it. */
class PlotWindow {
  constructor(
    readonly app: App,
    readonly title: string,
    readonly window: Locator,
    readonly svg = window.getByRole("figure"),
  ) {}

  ticks = (axis: string) => this.svg.locator(`[data-axis=${axis}] > g > text`).allTextContents();
  legend = () => this.svg.getByRole("group", { name: "Legend" });
  tooltip = () => this.window.getByRole("tooltip");
  press = (name: string) => this.app.button(name, this.window).click();

  /** The pixel of a value, going by the ticks alone. */
  async pixel(axis: "x" | "y", value: Value): Promise<number> {
    const origin = (await this.svg.boundingBox())[axis];
    const ticks = await this.svg
      .locator(`[data-axis=${axis}] > g > text`)
      .evaluateAll((all, axis) => all.map((t) => [t.textContent, +t.getAttribute(axis)]), axis);
    if (typeof value === "string") return origin + ticks.find(([label]) => label === value)[1];
    const [[a, from], [b, to]] = [ticks[0], ticks.at(-1)].map(([label, at]) => [
      Number(label.replace("−", "-").replaceAll(",", "")),
      at,
    ]);
    return origin + from + ((value - a) * (to - from)) / (b - a);
  }

  at = async ([x, y]: Place) => ({ x: await this.pixel("x", x), y: await this.pixel("y", y) });

  async hover(place: Place): Promise<void> {
    const { x, y } = await this.at(place);
    await this.app.page.mouse.move(x, y);
  }

  /** A click at one place, or a drag through several, with a key held down. */
  async gesture(places: Place[], key?: "Shift" | "Alt" | "Control"): Promise<void> {
    const [first, ...rest] = await Promise.all(places.map(this.at));
    if (key) await this.app.page.keyboard.down(key);
    await this.app.drag(first, ...rest);
    if (key) await this.app.page.keyboard.up(key);
  }

  /** Waits until the window's foot shows this. */
  outputs = (summary: string) =>
    expect
      .poll(async () => (await this.app.summary(this.title)).replace(/\s+/g, " ").trim())
      .toBe(summary);

  /** The colour beside a label of the legend. */
  colorOf = (label: string) =>
    this.legend()
      .getByText(label, { exact: true })
      .evaluate((text) => {
        const { fill, stroke } = getComputedStyle(text.previousElementSibling);
        return stroke === "none" ? fill : stroke;
      });

  async save(format: "SVG" | "PNG"): Promise<{ name: string; bytes: Buffer }> {
    const waiting = this.app.page.waitForEvent("download");
    await this.press(`Save as ${format}`);
    const download = await waiting;
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  /** Saves the plot, and parses the file as XML. */
  async savedSvg() {
    const source = (await this.save("SVG")).bytes.toString();
    const parsed = await this.app.page.evaluate((source) => {
      const all = [
        ...new DOMParser().parseFromString(source, "image/svg+xml").querySelectorAll("*"),
      ];
      const texts = all.filter((element) => element.localName === "text");
      return {
        elements: all.map((element) => element.localName),
        texts: texts.map((text) => text.textContent),
      };
    }, source);
    expect(parsed.elements).not.toContain("parsererror");
    expect(parsed.elements).not.toContain("foreignObject");
    expect(source).not.toContain("var(--");
    return { source, ...parsed };
  }

  close = () => this.app.close(this.title);
}

/** Opens a node's window, and waits for its plot. */
export async function openPlot(app: App, title: string): Promise<PlotWindow> {
  const plot = new PlotWindow(app, title, await app.open(title));
  await plot.svg.waitFor();
  await app.settled();
  return plot;
}
