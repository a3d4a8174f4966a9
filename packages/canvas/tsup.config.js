import { libraryConfig } from "../../tools/tsup.js";

export default libraryConfig({
  internal: "src/internal.ts",
  // This is found by file name, beside the other.
  engine: "src/server/engine/process.ts",
});
