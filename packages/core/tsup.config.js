import { libraryConfig } from "../../tools/tsup.js";

export default libraryConfig({
  index: "src/index.ts",
  scheme: "src/scheme.ts",
  host: "src/host.ts",
  internal: "src/internal.ts",
  "internal-browser": "src/internal-browser.ts",
});
