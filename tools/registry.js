// Starts a registry on loopback, with the checkout's packages as they are now.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { freePort, publishAll, startRegistry } from "./verdaccio.js";

const { values } = parseArgs({ options: { port: { type: "string", default: "4873" } } });
const folder = mkdtempSync(join(tmpdir(), "kumquat-registry-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit());

const { url, exited } = await startRegistry(folder, Number(values.port) || (await freePort()));
console.log(`Published ${(await publishAll(url)).join(", ")}.

The registry is at ${url} until you press Ctrl-C. To use it in a project, put this in its .npmrc:

registry=${url}
//${new URL(url).host}/:_authToken=local`);
await exited;
