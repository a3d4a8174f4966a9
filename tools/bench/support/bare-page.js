// A page for timing. Playwright has the browser copy every WebSocket message to it as text, which
// takes longer than drawing the image in the message, so this speaks to Chromium directly.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { findChromium } from "../../chromium.js";
import { scratch } from "./index.js";

const FLAGS = [
  ...["--headless", "--no-sandbox", "--disable-gpu", "--disable-quic", "--no-first-run"],
  ...["--disable-background-networking", "--disable-component-update", "--disable-extensions"],
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  "--remote-debugging-pipe",
];
const PATIENCE = 120_000;

function launch() {
  const program = findChromium();
  if (!program) throw new Error("Chrome or Chromium was not found. Set KUMQUAT_BROWSER.");
  const profile = `--user-data-dir=${mkdtempSync(join(scratch, "browser-"))}`;
  const child = spawn(program, [...FLAGS, profile], {
    stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"],
  });
  const waiting = new Map();
  let [count, rest] = [0, ""];
  child.stdio[4].setEncoding("utf8").on("data", (chunk) => {
    const messages = (rest + chunk).split("\0");
    rest = messages.pop();
    for (const message of messages.map((text) => JSON.parse(text)))
      waiting.get(message.id)?.(message);
  });
  const send = (method, params, sessionId) =>
    new Promise((resolve, reject) => {
      const timer = setTimeout(
        () => reject(new Error(`No answer to ${method}.`)),
        PATIENCE,
      ).unref();
      waiting.set(++count, ({ result, error }) => {
        clearTimeout(timer);
        if (error) reject(new Error(error.message));
        else resolve(result);
      });
      child.stdio[3].write(`${JSON.stringify({ id: count, method, params, sessionId })}\0`);
    });
  return { child, send };
}

/** Opens an address in a browser of its own, at 1280 by 720. */
export async function openBarePage(url) {
  const browser = launch();
  const { targetId } = await browser.send("Target.createTarget", { url: "about:blank" });
  const { sessionId } = await browser.send("Target.attachToTarget", { targetId, flatten: true });
  const send = (method, params) => browser.send(method, params, sessionId);
  const screen = { width: 1280, height: 720, deviceScaleFactor: 1, mobile: false };
  await send("Emulation.setDeviceMetricsOverride", screen);
  await send("Page.navigate", { url });

  /** Calls a function in the page. Its arguments and its result are JSON. */
  async function evaluate(work, ...args) {
    const expression = `(${work})(...${JSON.stringify(args)})`;
    const options = { expression, awaitPromise: true, returnByValue: true };
    const { result, exceptionDetails } = await send("Runtime.evaluate", options);
    if (exceptionDetails) throw new Error(result.description);
    return result.value;
  }
  const mouse = (type, at, more) =>
    send("Input.dispatchMouseEvent", {
      type,
      x: at.x,
      y: at.y,
      button: "left",
      clickCount: 1,
      ...more,
    });
  return {
    send,
    evaluate,
    /** Waits for an element, and gives its corner and its centre. */
    find: (selector) =>
      evaluate(async (selector) => {
        while (!document.querySelector(selector)) await new Promise((go) => setTimeout(go, 50));
        const { left, top, width, height } = document
          .querySelector(selector)
          .getBoundingClientRect();
        return { left, top, x: Math.round(left + width / 2), y: Math.round(top + height / 2) };
      }, selector),
    /** Presses and moves, and leaves the button down. */
    async drag(from, to) {
      await mouse("mousePressed", from);
      for (const share of [0.25, 0.5, 1]) {
        const [x, y] = ["x", "y"].map((axis) => from[axis] + share * (to[axis] - from[axis]));
        await mouse("mouseMoved", { x, y }, { buttons: 1 });
      }
    },
    release: (at) => mouse("mouseReleased", at),
    wheel: (at, deltaY) => mouse("mouseWheel", at, { button: "none", deltaX: 0, deltaY }),
    async press(key, { ctrl = false } = {}) {
      for (const type of ["keyDown", "keyUp"]) {
        await send("Input.dispatchKeyEvent", { type, key, modifiers: ctrl ? 2 : 0 });
      }
    },
    async close() {
      const exited = once(browser.child, "exit");
      browser.send("Browser.close").catch(() => {});
      await exited;
    },
  };
}
