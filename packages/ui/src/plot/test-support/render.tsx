import { defineWidget } from "@kumquat/core";
import { WidgetTest } from "@kumquat/testing";
import { renderView } from "@kumquat/testing/view";
import { createRef } from "react";
import { Plot, type PlotHandle, type PlotProps } from "../plot.js";

const blank = defineWidget({ id: "blank", name: "Blank", run() {} });

/** With these, the plot's area is 500 by 400 from (100, 40), and a unit is 50 by 40 pixels. */
export const fixed = {
  x: { min: 0, max: 10 },
  y: { min: 0, max: 10 },
  margin: { left: 100, top: 40, right: 40, bottom: 40 },
};

export async function show(props: Partial<PlotProps>) {
  const ref = createRef<PlotHandle>();
  const view = await renderView(WidgetTest.createWidget(blank), () => (
    <Plot label="Test" ref={ref} {...props} />
  ));
  const svg = view.getByRole("figure");
  const at = ([x, y]: readonly number[]) => {
    const screen = ref.current.frame.toScreen({ x, y });
    return { target: svg, coords: { clientX: screen.x, clientY: screen.y } };
  };
  return {
    ...view,
    svg,
    frame: () => ref.current.frame,
    texts: (selector: string) =>
      [...svg.querySelectorAll(`${selector} text`)].map((text) => text.textContent),
    press: (name: string) => view.user.click(view.getByRole("button", { name })),
    hover: (x: number, y: number) => view.user.pointer(at([x, y])),
    /** Presses, moves and releases, in data coordinates. A single position is a click. */
    drag: (first: number[], ...rest: number[][]) =>
      view.user.pointer([
        { ...at(first), keys: "[MouseLeft>]" },
        ...rest.map(at),
        { keys: "[/MouseLeft]" },
      ]),
  };
}
