import { addonConfig } from "@kumquat/testing/tsup";

// For plain "node20", esbuild drops the attributes of a script's `import(…, { with })`.
export default addonConfig({ target: "node20.19" });
