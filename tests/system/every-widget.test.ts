import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { discoverWidgets, loadWorkflow } from "@kumquat/core/host";
import { formatWorkflow } from "@kumquat/core/scheme";
import { checkContract, WidgetTest } from "@kumquat/testing";
import { describe, expect, test, vi } from "vitest";
import { catalogue } from "../../tools/catalogue.js";
import { ROOT } from "../support/project.js";

vi.stubEnv("KUMQUAT_HOME", join(ROOT, ".cache/test-home"));
const installation = await discoverWidgets({ projectDir: ROOT });
const { registry } = installation;
const widgets = registry.widgets();
const load = async ({ module, exportName }) => (await import(module))[exportName];

test("every add-on of the workspace is found, and loads", () => {
  const folders = readdirSync(join(ROOT, "packages")).filter((name) =>
    /^(widgets|addon)-/.test(name),
  );
  expect(installation.problems).toEqual([]);
  expect([...new Set(widgets.map((widget) => widget.package))].sort()).toEqual(
    folders.map((name) => `@kumquat/${name}`),
  );
});

test.each(widgets)("$name has an icon and a help page, and keeps the contract", async (widget) => {
  expect([widget.icon, widget.help].map((path) => !!path && existsSync(path))).toEqual([
    true,
    true,
  ]);
  await checkContract(await load(widget));
});

test("no two widgets have the same icon", () => {
  const icons = widgets.map(({ icon }) => readFileSync(icon, "utf8"));
  expect(widgets.filter((_, index) => icons.indexOf(icons[index]) !== index)).toEqual([]);
});

test("the catalogue in the docs is current (npm run api writes it)", () => {
  expect(readFileSync(join(ROOT, "docs/widgets.md"), "utf8")).toBe(catalogue(registry));
});

describe("workflows that were saved by a release", () => {
  const folder = join(ROOT, "tests/fixtures/workflows");
  const files = readdirSync(folder);
  const stored = (name: string) => JSON.parse(readFileSync(join(folder, name), "utf8"));

  test.each(files)("%s opens whole, and its settings are still understood", async (name) => {
    const { nodes, ...rest } = stored(name);
    const { scheme } = await loadWorkflow(join(folder, name), installation);
    const { nodes: saved, ...savedRest } = JSON.parse(formatWorkflow(scheme));
    expect({ ...savedRest, addons: rest.addons }).toEqual(rest);
    for (const link of scheme.links) scheme.checkChannels(link);
    for (const [index, { settings = {}, settingsVersion = 1, ...node }] of nodes.entries()) {
      expect(saved[index]).toMatchObject(node);
      const widget = scheme.widgetOf(node.id);
      const now = WidgetTest.createWidget(await load(widget), settings, {
        settingsVersion,
      }).settings;
      if (widget?.settingsVersion === settingsVersion) expect(now).toMatchObject(settings);
    }
  });

  test("hold each widget's current settings version, with the defaults of today", () => {
    const nodes = files
      .filter((name) => name.startsWith("defaults"))
      .flatMap((name) => stored(name).nodes);
    for (const { qualifiedName, settingsVersion, defaults } of widgets) {
      const node = nodes.find(
        (each) => each.widget === qualifiedName && (each.settingsVersion ?? 1) === settingsVersion,
      );
      expect(node, `${qualifiedName}: run "node tools/fixtures.js"`).toBeDefined();
      expect(defaults, qualifiedName).toMatchObject(node.settings ?? {});
    }
  });
});
