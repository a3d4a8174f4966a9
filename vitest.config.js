import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const { paths } = JSON.parse(readFileSync(here("tsconfig.base.json"), "utf8")).compilerOptions;

/** Unit tests import sibling packages from source, so they need no build. */
const alias = Object.entries(paths).map(([name, [path]]) => ({
  find: new RegExp(`^${name.replace("*", "([\\w-]+)")}$`),
  replacement: here(path).replace("*", "$1"),
}));

const project = (name, include, options = {}) => ({
  resolve: { alias: options.built ? [] : alias },
  test: {
    name,
    include,
    exclude: ["**/node_modules/**", "**/template/**", ...(options.exclude ?? [])],
    testTimeout: options.built ? 120_000 : 60_000,
    hookTimeout: 120_000,
    globalSetup: options.built ? ["tests/support/warm-cache.ts"] : [],
    expect: { poll: { timeout: 20_000 } },
    // Built packages are linked, not installed, so vitest would otherwise transform them.
    server: { deps: { external: [/packages.[\w-]+.dist./] } },
    ...options.test,
  },
});

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      project("unit", ["packages/*/src/**/*.test.{ts,tsx}"], {
        exclude: ["**/*.orange.test.ts"],
        // Importing the packages anew for each file would take as long as the tests.
        test: { isolate: false },
      }),
      project("system", ["tests/system/**/*.test.ts"], { built: true }),
      project("browser", ["tests/browser/**/*.test.ts"], { built: true }),
      project("install", ["tests/install/*.test.ts"], {
        built: true,
        // Packing restores the build, which the other file publishes.
        test: { testTimeout: 900_000, fileParallelism: false },
      }),
      project("orange", ["packages/*/src/**/*.orange.test.ts", "tests/orange/**/*.test.ts"]),
    ],
  },
});
