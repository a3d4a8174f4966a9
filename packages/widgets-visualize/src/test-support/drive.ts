import { WidgetTest } from "@kumquat/testing";
import { renderView } from "@kumquat/testing/view";
import { fruit, namesIn } from "./tables.js";

export async function open(widget, settings = {}, data = fruit) {
  const test = WidgetTest.createWidget(widget, settings);
  await test.sendSignal("data", data);
  const selected = async () => namesIn(await test.getOutput("selected"));
  /** Sends a gesture to a widget that selects rows, as its view would. */
  async function pick(target, extra = {}) {
    const request = { target, mode: target.mode ?? "replace", before: test.settings, ...extra };
    await test.setSettings({ selection: await test.query("pick", request) });
    return selected();
  }
  return { test, pick, selected };
}

/** Draws a view on every awkward table, and gives each drawing's markup. */
export async function drawEach(widget, View, settings, tables): Promise<string[]> {
  const test = WidgetTest.createWidget(widget, settings);
  const view = await renderView(test, View);
  const drawings: string[] = [];
  for (const table of tables) {
    await test.sendSignal("data", table);
    await view.settled();
    drawings.push(view.container.querySelector(".kq-content").innerHTML);
  }
  return drawings;
}

/** The red, green, blue and opacity of a pixel. */
export const pixelAt = ({ pixels, width }, x: number, y: number): number[] => [
  ...pixels.subarray((y * width + x) * 4, (y * width + x + 1) * 4),
];
