import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { openBrowser } from "@kumquat/canvas/internal";
import { UserError } from "@kumquat/core";
import { findPackage } from "@kumquat/core/internal";
import { interrupted, note, print } from "../terminal.js";

interface PreviewOptions {
  readonly widget?: string;
  readonly port?: number;
  readonly browser: boolean;
}

/** What this command uses of `@kumquat/testing`, which it does not depend on. */
interface Testing {
  previewModule(options: object): Promise<{ url: string; close(): Promise<void> }>;
}

export async function preview(
  module: string,
  data: string[],
  options: PreviewOptions,
): Promise<void> {
  const places = [dirname(resolve(module)), process.cwd()];
  const [folder] = places.flatMap((place) => findPackage("@kumquat/testing", place) ?? []);
  if (!folder) {
    throw new UserError(
      `A preview needs @kumquat/testing in the add-on's project. Run "npm install" there, or start one with "kumquat new".`,
    );
  }
  const ending = interrupted();
  const testing = (await import(pathToFileURL(join(folder, "dist/internal.js")).href)) as Testing;
  const server = await testing.previewModule({
    module,
    data,
    widget: options.widget,
    port: options.port,
    note,
  });
  print(`The preview is at ${server.url}`);
  note("It reloads when you save a file. Press Ctrl-C to stop it.");
  if (options.browser) void openBrowser(server.url);
  await ending;
  await server.close();
}
