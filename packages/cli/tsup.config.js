import { libraryConfig } from "../../tools/tsup.js";

export default libraryConfig({ main: "src/main.ts" });
