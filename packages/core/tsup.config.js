import { libraryConfig } from "../../tools/tsup.js";

export default libraryConfig({
  index: "src/index.ts",
  scheme: "src/scheme.ts",
  host: "src/host.ts",
  internal: "src/internal.ts",
  "internal-browser": "src/internal-browser.ts",
  // These are found by file name, beside the others.
  worker: "src/pool/worker.ts",
  "probe-worker": "src/discovery/probe-worker.ts",
  "resolve-hook": "src/discovery/resolve-hook.ts",
  "run-script": "src/script/run-script.ts",
});
