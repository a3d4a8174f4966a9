import { libraryConfig } from "../../tools/tsup.js";

export default libraryConfig({
  index: "src/index.ts",
  view: "src/view.ts",
  tsup: "src/tsup.ts",
  internal: "src/internal.ts",
});
