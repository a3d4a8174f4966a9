// Runs the tests. Arguments go to vitest.
import { findChromium } from "./chromium.js";
import { run } from "./workspace.js";

const hasBrowser = findChromium() !== undefined;
const missing = "Chrome or Chromium was not found. Install one, or name it in KUMQUAT_BROWSER.";
if (!hasBrowser && process.env.CI === "true") {
  console.error(`${missing} With CI=true, the browser tests may not be skipped.`);
  process.exit(1);
}

await import("./setup.js");
const projects = ["unit", "system", ...(hasBrowser ? ["browser"] : [])];
if (!hasBrowser)
  process.on("exit", () => console.error(`\nThe browser tests were SKIPPED. ${missing}`));
run("vitest", ["run", ...projects.map((name) => `--project=${name}`), ...process.argv.slice(2)]);
