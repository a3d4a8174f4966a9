import { cpSync } from "node:fs";
import { addonConfig } from "@kumquat/testing/tsup";
import { SAMPLE_FILES, sampleFile } from "./src/file/sample-files.js";

const config = addonConfig();
for (const [name, file] of Object.entries(SAMPLE_FILES)) {
  cpSync(sampleFile(name as keyof typeof SAMPLE_FILES), `dist/samples/${file}`);
}

export default config;
