import { existsSync, readdirSync, rmSync } from "node:fs";

/**
 * The tsup configuration of a library package. Declarations come from `tsc`, which also is the
 * type check, so `dist/types` is left alone.
 */
export function libraryConfig(entry, overrides = {}) {
  for (const file of existsSync("dist") ? readdirSync("dist") : []) {
    if (file !== "types" && file !== "app") rmSync(`dist/${file}`, { recursive: true });
  }
  return {
    entry,
    format: "esm",
    target: "node20",
    sourcemap: true,
    removeNodeProtocol: false,
    external: [/^@kumquat\//],
    ...overrides,
  };
}
