import { addonConfig } from "@kumquat/testing/tsup";

export default addonConfig({
  // A script's `import()` is meant to be left for run time, attributes and all.
  esbuildOptions: (options) =>
    void (options.logOverride = { "unsupported-dynamic-import": "silent" }),
});
