// Photographs workflows and their widgets' windows in both themes.
//   node tools/screenshot.js FOLDER WORKFLOW... [--only ID,ID] [--data-dir DIR] [--theme light|dark]
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { serve, untilSettled } from "./canvas.js";
import { launchChromium } from "./chromium.js";

const text = { type: "string" };
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: text, "data-dir": text, theme: text },
});
const [folder, ...workflows] = positionals;
const home = mkdtempSync(join(tmpdir(), "kumquat-screenshot-"));
const browser = await launchChromium();

async function photograph(page, target, name) {
  for (const colorScheme of values.theme ? [values.theme] : ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    await untilSettled(page);
    const path = join(folder, `${name}-${colorScheme}.png`);
    await target.screenshot({ path });
    console.log(path);
  }
}

async function visit(page, name) {
  await untilSettled(page);
  for (const button of ["OK", "Trust and run"]) {
    const found = page.locator("dialog").getByRole("button", { name: button });
    if (await found.count()) await found.click();
    await untilSettled(page);
  }
  await photograph(page, page, name);
  for (const node of await page.locator(".react-flow__node-widget").all()) {
    const id = await node.getAttribute("data-id");
    if (values.only !== undefined && !values.only.split(",").includes(id)) continue;
    await node.press("Enter");
    await page.waitForTimeout(400);
    await photograph(page, page.locator(".app-window"), `${name}-${id}`);
    await page.locator(".app-window-title").getByRole("button", { name: "Close" }).click();
  }
}

try {
  for (const workflow of workflows) {
    const dataDir = values["data-dir"] ? ["--data-dir", values["data-dir"]] : [];
    const server = await serve([workflow, ...dataDir], { env: { KUMQUAT_HOME: home } });
    try {
      const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
      page.on("pageerror", (error) => console.error("Page error:", error));
      page.on("console", (message) => message.type() === "error" && console.error(message.text()));
      await page.goto(server.url);
      await visit(page, basename(workflow).replace(/\.(kq\.json|ows)$/, ""));
      await page.close();
    } finally {
      await server.stop();
    }
  }
} finally {
  await browser.close();
  rmSync(home, { recursive: true, force: true });
}
