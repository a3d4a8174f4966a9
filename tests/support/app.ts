import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Browser, Locator, Page } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { untilSettled } from "../../tools/canvas.js";
import { launchChromium } from "../../tools/chromium.js";
import { WITH_LAB } from "./lab.js";
import { project, type Project } from "./project.js";

export { project, ROOT, workflow } from "./project.js";

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");
type Point = { x: number; y: number };

let browser: Promise<Browser> | undefined;
afterAll(async () => (await browser)?.close());

export async function centreOf(target: Locator | Point): Promise<Point> {
  if (!("boundingBox" in target)) return target;
  const box = await target.boundingBox();
  if (!box) throw new Error(`${target} is not visible.`);
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

/** The app in a browser, as a user works it. */
export class App {
  /** Console errors and exceptions. The test fails if any are left at its end. */
  readonly errors: string[] = [];

  constructor(readonly page: Page) {
    page.on("pageerror", (error) => this.errors.push(String(error.stack)));
    page.on("console", (message) => message.type() === "error" && this.errors.push(message.text()));
  }

  /** A node on the canvas, by title. */
  node = (name: string) =>
    this.page.locator(".react-flow__nodes").getByRole("group", { name, exact: true });
  link = (from: string, to: string) =>
    this.page.getByLabel(`Link from ${from} to ${to}`, { exact: true });
  /** A widget's window, or a dialog. */
  window = (name: string) => this.page.getByRole("dialog", { name, exact: true });
  button = (name: string, within: Page | Locator = this.page) =>
    within.getByRole("button", { name, exact: true });
  state = (name: string) => this.node(name).locator(".app-node").getAttribute("data-state");
  titles = () => this.page.locator(".app-node-label b").allTextContents();
  notices = () => this.page.getByRole("region", { name: "Notices" }).innerText();
  settled = (): Promise<void> => untilSettled(this.page);

  /** Opens a node's window, or brings it to the front. */
  async open(title: string): Promise<Locator> {
    await this.node(title).press("Enter");
    await this.window(title).waitFor();
    await this.settled();
    return this.window(title);
  }

  close = (title: string) =>
    this.button("Close", this.window(title).locator(".app-window-title")).click();

  /** The text at the foot of a window, such as "50 | 150" or "no output". */
  summary = (title: string, side: "Input" | "Output" = "Output") =>
    this.window(title).locator(`.app-summaries [aria-label^=${side}]`).innerText();

  async menu(name: string, item: string): Promise<void> {
    await this.button(name, this.page.getByRole("navigation")).click();
    await this.choose(item);
  }

  choose = (item: string) =>
    this.page.getByRole("menu").getByText(item, { exact: true }).first().click();

  /** A file in the open file picker. */
  file = (name: string) =>
    this.page.getByRole("group", { name: "Files" }).getByText(name, { exact: true });

  async drag(from: Locator | Point, ...through: (Locator | Point)[]): Promise<void> {
    const [start, ...stops] = await Promise.all([from, ...through].map(centreOf));
    await this.page.mouse.move(start.x, start.y);
    await this.page.mouse.down();
    for (const { x, y } of stops) await this.page.mouse.move(x, y, { steps: 4 });
    await this.page.mouse.up();
  }

  /** Drags a link from a node's output. */
  connect = (from: string, to: string | Point) =>
    this.drag(this.node(from).locator(".source"), typeof to === "string" ? this.node(to) : to);

  /** Drags a widget from the toolbox to a point of the screen. */
  async place(name: string, { x, y }: Point): Promise<void> {
    const entry = this.button(name, this.page.getByRole("complementary"));
    await entry.dragTo(this.page.locator("body"), { targetPosition: { x, y } });
  }

  /** Saves a workflow that has a file. */
  async save(): Promise<void> {
    await this.page.keyboard.press("Control+s");
    await this.page.getByText("Saved", { exact: true }).waitFor();
  }

  async trust(): Promise<void> {
    await this.button("Trust and run").click();
    await this.page.locator('[data-state="untrusted"]').first().waitFor({ state: "detached" });
    await this.settled();
  }

  /** Fails on any serious or critical finding of axe, on the page as it is now. */
  async checkAccessibility(): Promise<void> {
    await this.page.evaluate(`globalThis.axe || (() => { ${AXE} })()`);
    const found = await this.page.evaluate(`axe.run({ iframes: false, resultTypes: ["violations"] })
      .then(({ violations }) => violations
        .filter(({ impact }) => impact === "serious" || impact === "critical")
        .flatMap(({ id, nodes }) => nodes.map((node) => id + ": " + node.html.slice(0, 200) + " " + node.failureSummary)))`);
    expect(found).toEqual([]);
  }
}

/** Opens an address in a new browser tab of 1280 by 720. */
export async function visit(url: string): Promise<App> {
  const context = await (
    await (browser ??= launchChromium())
  ).newContext({
    viewport: { width: 1280, height: 720 },
    permissions: ["clipboard-read", "clipboard-write"],
  });
  context.setDefaultTimeout(40_000);
  const app = new App(await context.newPage());
  onTestFinished(async ({ task }) => {
    const errors = [...app.errors];
    const path = `.cache/failures/${task.name.replace(/\W+/g, "-").slice(0, 60)}.png`;
    if (task.result?.errors) await app.page.screenshot({ path }).catch(() => {});
    await context.close();
    expect(errors).toEqual([]);
  });
  await app.page.goto(url);
  await app.page.locator(".app-editor, .app-window").first().waitFor();
  return app;
}

/** Starts the canvas in a new project, on its `flow.kq.json` if it has one, or with `args`. */
export async function startApp(
  files: Parameters<typeof project>[0] = {},
  args?: string[],
  place?: Project,
) {
  const folder = place ?? project(files);
  const server = await folder.serve(...(args ?? ("flow.kq.json" in files ? ["flow.kq.json"] : [])));
  return Object.assign(await visit(server.url), { project: folder, server });
}

/** Starts the canvas on a workflow that may use the test widgets. */
export const openLab = (flow: object) =>
  startApp({ "flow.kq.json": flow }, ["flow.kq.json", ...WITH_LAB]);
