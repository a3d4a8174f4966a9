import { createRequire } from "node:module";
import type * as Arrow from "apache-arrow";

const require = createRequire(import.meta.url);

/**
 * Loads apache-arrow on first use: importing it takes longer than starting a worker, and most runs
 * never need it. This is its ES module build, the one that a user's own `import` gets.
 */
export function arrow(): typeof Arrow {
  return require(require.resolve("apache-arrow").replace(/\.js$/, ".mjs")) as typeof Arrow;
}
