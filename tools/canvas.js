import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";

export { ROOT } from "./workspace.js";
export const KUMQUAT = fileURLToPath(new URL("../packages/cli/bin/kumquat.js", import.meta.url));

/** Starts a command that serves a page, and waits for the address that it prints. */
export async function serve(args, { cwd, env, command = [process.execPath, KUMQUAT] } = {}) {
  const port = args.includes("--port") ? [] : ["--port", "0"];
  const all = [...command.slice(1), ...args, ...port, "--no-browser"];
  const child = spawn(command[0], all, { cwd, env: { ...process.env, ...env } });
  const exited = once(child, "exit");
  let output = "";
  child.stderr.on("data", (chunk) => (output += chunk));
  const url = await new Promise((resolve, reject) => {
    child.stdout.on("data", (chunk) => {
      const [found] = /http:\S+token=\w+/.exec((output += chunk)) ?? [];
      if (found) resolve(found);
    });
    child.on("close", () => reject(new Error(`The server did not start:\n${output}`)));
  });
  return {
    url,
    child,
    output: () => output,
    async stop(signal = "SIGTERM") {
      child.kill(signal);
      await exited;
    },
  };
}

/** Waits until no node is waiting or running, and no view is loading. */
export async function untilSettled(page) {
  await page.locator(".app-editor, .app-window").first().waitFor();
  await page.evaluate(async () => {
    const busy = '[data-state="pending"], [data-state="running"], [aria-busy="true"]';
    for (let quiet = 0; quiet < 6;) {
      await new Promise((resolve) => setTimeout(resolve, 30));
      quiet = document.querySelector(busy) ? 0 : quiet + 1;
    }
  });
}
