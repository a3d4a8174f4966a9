import { libraryConfig } from "../../tools/tsup.js";

export default libraryConfig({ index: "src/index.ts", browser: "src/browser.ts" });
