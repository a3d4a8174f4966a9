import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import type { Options } from "tsup";
import { hostImports } from "./view/host-imports.js";

const CODE = /\.([cm]?[jt]sx?|css)$/;

const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" }).map((f) => f.replaceAll("\\", "/"));

function entriesFor(names: readonly string[]): Record<string, string> {
  const sourceOf = (name: string) => {
    const found = ["ts", "tsx", "js", "jsx"].map((end) => `src/${name}.${end}`).find(existsSync);
    if (found) return found;
    throw new Error(`package.json names dist/${name}.js, but there is no src/${name}.ts.`);
  };
  return Object.fromEntries(names.map((name) => [name, sourceOf(name)]));
}

/**
 * The tsup configuration of the add-on in the current folder. It builds the modules that
 * package.json names, and each `view.tsx` for the browser, and copies icons and help pages.
 */
export function addonConfig(overrides: Options = {}): Options[] {
  const manifest = JSON.parse(readFileSync("package.json", "utf8")) as Record<string, unknown>;
  const named = JSON.stringify([manifest.kumquat, manifest.exports, manifest.main]);
  const modules = [...named.matchAll(/"(?:\.\/)?dist\/([^"*]+)\.js"/g)].map(([, name]) => name);
  const sources = filesIn("src");
  const views = sources.filter((file) => /(^|\/)view\.[jt]sx$/.test(file));

  // tsup's own cleaning would make the two builds remove each other's files.
  for (const file of existsSync("dist") ? readdirSync("dist") : []) {
    if (file !== "types") rmSync(`dist/${file}`, { recursive: true });
  }
  async function copyAssets(): Promise<void> {
    for (const file of sources) {
      if (/\.\w+$/.test(file) && !CODE.test(file) && !/(^|\/)fixtures\//.test(file)) {
        cpSync(`src/${file}`, `dist/${file}`);
      }
    }
  }

  const server: Options = {
    entry: entriesFor(modules),
    format: "esm",
    target: "node20",
    sourcemap: true,
    external: [/^@kumquat\//],
    onSuccess: copyAssets,
    ...overrides,
  };
  const browser: Options = {
    entry: entriesFor(views.map((file) => file.replace(CODE, ""))),
    format: "esm",
    platform: "browser",
    target: "es2022",
    minify: true,
    noExternal: [/.*/],
    env: { NODE_ENV: "production" },
    esbuildOptions: (options) => void (options.jsx = "automatic"),
    esbuildPlugins: [hostImports],
  };
  return views.length > 0 ? [server, browser] : [server];
}
