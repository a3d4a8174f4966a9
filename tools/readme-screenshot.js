// Makes the README's picture, from the first example.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT, serve, untilSettled } from "./canvas.js";
import { launchChromium } from "./chromium.js";

const home = mkdtempSync(join(tmpdir(), "kumquat-screenshot-"));
const file = join(home, "iris.kq.json");
const example = JSON.parse(readFileSync(join(ROOT, "examples/explore-iris.kq.json"), "utf8"));
const windows = [
  { node: "table", x: 16, y: 440, width: 610, height: 390 },
  { node: "plot", x: 640, y: 16, width: 830, height: 814 },
];
writeFileSync(
  file,
  JSON.stringify({
    ...example,
    annotations: [],
    windowGroups: [{ name: "Both", default: true, windows }],
  }),
);

const [server, browser] = await Promise.all([
  serve([file], { env: { KUMQUAT_HOME: home } }),
  launchChromium(),
]);
try {
  const page = await browser.newPage({ viewport: { width: 1720, height: 900 } });
  async function drag(from, to, button) {
    await page.mouse.move(...from);
    await page.mouse.down({ button });
    await page.mouse.move(...to, { steps: 4 });
    await page.mouse.up({ button });
  }
  await page.goto(server.url);
  await untilSettled(page);
  for (const tip = page.getByRole("button", { name: "Got it" }); await tip.count();)
    await tip.first().click();
  await page.getByRole("banner").getByRole("button", { name: "Zoom out" }).click({ clickCount: 2 });
  await drag([800, 320], [380, 90], "middle");
  const { x, y, width, height } = await page.getByRole("figure").boundingBox();
  await drag([x + 0.5 * width, y + 0.25 * height], [x + 0.68 * width, y + 0.48 * height]);
  await page.mouse.move(0, 0);
  await untilSettled(page);
  await page.screenshot({ path: join(ROOT, "docs/canvas.png") });
} finally {
  await Promise.all([browser.close(), server.stop()]);
  rmSync(home, { recursive: true, force: true });
}
