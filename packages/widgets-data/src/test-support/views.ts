import type { AnyWidget } from "@kumquat/core";
import type { Table } from "@kumquat/table";
import { WidgetTest } from "@kumquat/testing";
import { renderView } from "@kumquat/testing/view";
import type { ViewProps } from "@kumquat/ui";
import type { ComponentType } from "react";
import type { selectColumns } from "../select-columns/widget.js";
import { people } from "./tables.js";

/** Stands for any widget with a `data` input and output. */
type TableWidget = typeof selectColumns;

/** A widget under test that has been sent a table on its `data` input. */
export async function fed(widget: AnyWidget, settings: object = {}, data: Table = people) {
  const test = WidgetTest.createWidget(widget as TableWidget, settings);
  await test.sendSignal("data", data);
  const output = async () => (await test.getOutput("data")) as Table;
  return { test, output };
}

/** The same, with its view on a simulated page. */
export async function opened<W extends AnyWidget>(
  widget: W,
  View: ComponentType<ViewProps<W>>,
  settings: object = {},
  data: Table = people,
) {
  const { test, output } = await fed(widget, settings, data);
  const view = await renderView(test, View as unknown as ComponentType<ViewProps<TableWidget>>);
  const click = (role: string, name: string | RegExp) =>
    view.user.click(view.getByRole(role, { name }));
  /** The entry of a column in a list to pick from. */
  const option = (name: string) =>
    view.getByText(name, { selector: "[role=option] > .kq-pick-name" })
      .parentElement as HTMLElement;
  const pick = (name: string) => view.user.click(option(name));
  return { test, output, view, click, option, pick };
}
