import { libraryConfig } from "../../tools/tsup.js";

export default libraryConfig(
  {
    index: "src/index.ts",
    raster: "src/raster.ts",
    grid: "src/grid/page.ts",
    internal: "src/internal.ts",
  },
  // What is bundled in, such as the icons, should come as ES modules.
  { esbuildOptions: (options) => void (options.mainFields = ["module", "main"]) },
);
