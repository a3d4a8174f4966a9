// Installs and builds whatever is missing or out of date.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, ROOT, run } from "./workspace.js";

const [major, minor] = process.versions.node.split(".").map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Kumquat needs Node 20.19 or later, but this is ${process.version}.`);
  process.exit(1);
}

const stampFile = join(ROOT, "node_modules/.installed");
const stamp = createHash("sha256")
  .update(readFileSync(join(ROOT, "package-lock.json")))
  .digest("hex");
if (!existsSync(stampFile) || readFileSync(stampFile, "utf8") !== stamp) {
  console.error("Installing…");
  run("npm", ["install", "--no-save", "--ignore-scripts", "--include=dev"]);
  writeFileSync(stampFile, stamp);
}

build();
