import { defineWidget } from "@kumquat/core";
import { WidgetTest } from "@kumquat/testing";
import { renderView } from "@kumquat/testing/view";
import { expect, test, vi } from "vitest";
import { Select } from "./choices.js";

const blank = defineWidget({ id: "blank", name: "Blank", run() {} });

test("any entry of a very long list can be found and chosen", async () => {
  const choices = Array.from({ length: 2500 }, (_, value) => ({ value, label: `word ${value}` }));
  const onChange = vi.fn();
  const view = await renderView(WidgetTest.createWidget(blank), () => (
    <Select label="Word" value={2400} choices={choices} onChange={onChange} />
  ));
  const list = view.container.querySelector("select");
  expect(list.options).toHaveLength(2001);
  await view.user.click(view.container.querySelector("input"));
  await view.user.paste("2499");
  expect([...list.options].map((option) => option.textContent)).toEqual(["word 2400", "word 2499"]);
  await view.user.selectOptions(list, "2499");
  expect(onChange.mock.calls).toEqual([[2499]]);
});
