import { cpSync } from "node:fs";
import { libraryConfig } from "../../tools/tsup.js";

export default libraryConfig(
  { main: "src/main.ts" },
  { onSuccess: async () => cpSync("../../examples", "dist/examples", { recursive: true }) },
);
