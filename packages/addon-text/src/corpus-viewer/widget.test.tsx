import { Table } from "@kumquat/table";
import { checkContract, WidgetTest } from "@kumquat/testing";
import { renderView } from "@kumquat/testing/view";
import { expect, test } from "vitest";
import { corpusViewer, toCorpus } from "../index.js";
import { patternFinder, withinTime } from "../search/pattern-search.js";
import { converted, corpusOf } from "../test-support/corpora.js";
import View from "./view.js";

const corpus = toCorpus(
  Table.from({
    title: ["Limes", "Figs", "Pears", "Nothing"],
    text: [
      "A sour <script>x()</script> lime",
      "Figs and a lime at the cafe\u0301",
      "No limestone here",
      null,
    ],
    year: [2020, 2021, 2021, null],
  }),
);

async function open(settings = {}, input = corpus) {
  const node = WidgetTest.createWidget(corpusViewer, settings);
  await node.sendSignal("corpus", input);
  return node;
}
const titles = async (node, output) => (await node.getOutput(output))?.cells("title");

test.each([{}, { filter: "kumquat" }, { filter: "l.me", pattern: true }])(
  "keeps the contract with %j",
  (settings) =>
    checkContract(corpusViewer, {
      settings,
      queries: {
        documents: { start: 0, count: 9, selection: {} },
        document: { index: 0, show: [], tokens: true, limit: 100 },
        pick: { from: 0, to: 1, mode: "add", before: {} },
      },
    }),
);

test.each([
  [{ filter: "lime" }, ["Limes", "Figs"]],
  [{ filter: "lime", wholeWords: false }, ["Limes", "Figs", "Pears"]],
  [{ filter: "pears" }, ["Pears"]],
  [{ filter: "pears", searchIn: ["text"] }, []],
  [{ filter: "2021", searchIn: ["year"] }, ["Figs", "Pears"]],
  [{ filter: "sour|no", pattern: true }, ["Limes", "Pears"]],
  [{ filter: "sour|no", pattern: true, matchCase: true }, ["Limes"]],
  [{ filter: "caf\u00e9$", pattern: true }, ["Figs"]],
])("filters by %j", async (settings, expected) => {
  expect(await titles(await open(settings), "matching")).toEqual(expected);
});

test("reports an invalid pattern and a missing column", async () => {
  const node = await open({ filter: "(", pattern: true, searchIn: ["text", "gone"] });
  expect(node.message("error")).toContain("not a valid regular expression");
  expect(node.message("missingColumns")).toContain('"gone"');
});

test("gives up on a pattern that runs away in a query", () => {
  const find = patternFinder("(a+)+$", false, false);
  expect(() => withinTime(() => find(`${"a".repeat(60)}!`), 50)).toThrow("takes too long");
});

test("highlights the hits in a document, and shows markup as text", async () => {
  const view = await renderView(await open({ filter: "lime", showTokens: true }), View);
  const page = view.getByLabelText("Document");
  expect(page.querySelector("p").textContent).toBe("A sour <script>x()</script> lime");
  expect([page.querySelector("mark").textContent, page.querySelector("script")]).toEqual([
    "lime",
    null,
  ]);
  expect(view.getByLabelText("Tokens").children).toHaveLength(6);
  expect(view.getByRole("status").textContent).toBe("2 of 4 documents, 2 hits.");
});

test("selects by mouse and keyboard, and outputs only what passes the filter", async () => {
  const node = await open();
  const view = await renderView(node, View);
  await view.user.click(view.getAllByRole("option")[1]);
  await view.user.keyboard("{Shift>}{ArrowDown}{/Shift}");
  expect(view.getByRole("heading", { level: 3 }).textContent).toBe("Pears");
  expect([await titles(node, "selected"), await titles(node, "unselected")]).toEqual([
    ["Figs", "Pears"],
    ["Limes", "Nothing"],
  ]);
  await view.user.type(view.getByLabelText("Filter"), "lime");
  expect(await titles(node, "selected")).toEqual(["Figs"]);
  await view.user.clear(view.getByLabelText("Filter"));
  await node.sendSignal("corpus", corpus.take([2, 0, 1]));
  expect(await titles(node, "selected")).toEqual(["Pears", "Figs"]);
});

test("shows a long document part by part", async () => {
  const view = await renderView(await open({}, corpusOf([`${"fig ".repeat(15_000)}end`])), View);
  await view.user.click(view.getByText("Show more (10,003 characters left)"));
  expect(view.getByLabelText("Document").textContent).toMatch(/fig end$/);
});

test("takes over Orange's filter, columns and selection", async () => {
  const values = { regexp_filter: ["lime|", -2], search_features: [[["text", 103]], -3] };
  const { settings } = converted(corpusViewer, {
    context_settings: [{ values }],
    selected_documents: [2, 3],
  });
  const node = await open(settings);
  expect(settings.searchIn).toEqual(["text"]);
  expect([await titles(node, "matching"), await titles(node, "selected")]).toEqual([
    ["Limes", "Figs", "Pears"],
    ["Pears"],
  ]);
});

test("reads the columns of an older Orange by index", () => {
  const display_features = [{ name: "a" }, { name: "b" }, { name: "c" }];
  const values = { regexp_filter: ["x", -1], display_features, search_indices: [0, 2] };
  const { settings, warnings } = converted(corpusViewer, { context_settings: [{ values }] });
  expect(settings.searchIn).toEqual(["a", "c"]);
  expect(warnings).toEqual([expect.stringContaining("link the output Matching")]);
});
