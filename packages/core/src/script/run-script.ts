// The entry point of the process that runs an exported script with the host's packages.
import { pathToFileURL } from "node:url";
import { provideImplementations, redirectImports } from "../discovery/resolution.js";
import type { WorkerSetup } from "../pool/protocol.js";
import { messageOf } from "../widget/user-error.js";

const [script, options] = process.argv.splice(2);
const { setup, verbose } = JSON.parse(options) as { setup: WorkerSetup; verbose: boolean };
process.argv[1] = script;
// Exiting, unlike dying, removes half-written files.
process.once("SIGINT", () => process.exit(130));
redirectImports(setup.resolution);
provideImplementations(setup);
try {
  await import(pathToFileURL(script).href);
} catch (error) {
  console.error(verbose ? error : `kumquat: ${messageOf(error)}`);
  process.exit(1);
}
