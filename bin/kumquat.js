#!/usr/bin/env node
// The command of the repository as a whole: in a checkout, or installed as one package.
import { existsSync } from "node:fs";

const places = ["../packages/cli", "../staged/node_modules/@kumquat/cli"];
const main = places
  .map((place) => new URL(`${place}/dist/main.js`, import.meta.url))
  .find((url) => existsSync(url));
if (main) await import(main.href);
else {
  console.error('kumquat: It has not been built. Run "npm start" in the checkout once.');
  process.exitCode = 1;
}
