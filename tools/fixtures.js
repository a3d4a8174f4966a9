// Stores the defaults of each widget, or settings version, that the format's fixtures do not hold yet.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { discoverWidgets } from "@kumquat/core/host";
import { formatWorkflow, Scheme } from "@kumquat/core/scheme";
import { ROOT } from "./workspace.js";

const folder = join(ROOT, "tests/fixtures/workflows");
const files = readdirSync(folder).filter((name) => name.startsWith("defaults"));
const held = files
  .flatMap((name) => JSON.parse(readFileSync(join(folder, name), "utf8")).nodes)
  .map(({ widget, settingsVersion = 1 }) => `${widget} ${settingsVersion}`);

const { registry } = await discoverWidgets({ projectDir: ROOT });
const scheme = new Scheme(registry);
for (const { qualifiedName, settingsVersion } of registry.widgets()) {
  if (!held.includes(`${qualifiedName} ${settingsVersion}`)) scheme.newNode(qualifiedName);
}
if (scheme.nodes.length > 0) {
  writeFileSync(join(folder, `defaults-${files.length + 1}.kq.json`), formatWorkflow(scheme));
}
console.log(`${scheme.nodes.length} widgets were added.`);
