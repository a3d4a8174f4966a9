import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";

const require = createRequire(import.meta.url);
const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** What the page's import map gives to views. Sharing chunks with the app makes each one copy. */
const HOSTED = {
  "host-react": "react",
  "host-jsx-runtime": "react/jsx-runtime",
  "host-react-dom": "react-dom",
  "host-ui": "@kumquat/ui",
};

const hosted = {
  name: "hosted-modules",
  resolveId: (id) => (Object.hasOwn(HOSTED, id) ? `\0${id}` : undefined),
  load(id) {
    const name = id.startsWith("\0") && HOSTED[id.slice(1)];
    if (!name) return undefined;
    if (name === "@kumquat/ui") return `export * from "${name}";`;
    // React is CommonJS, so its exports have to be listed.
    const names = Object.keys(require(name));
    return `import all from "${name}"; export default all; export const { ${names} } = all;`;
  },
};

export default defineConfig({
  base: "./",
  logLevel: "warn",
  publicDir: "src/app/public",
  plugins: [hosted],
  resolve: { alias: { "@kumquat/ui/styles.css": here("../ui/src/styles.css") } },
  build: {
    outDir: "dist/app",
    cssCodeSplit: false,
    modulePreload: false,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1000,
    license: { fileName: "licenses.md" },
    rolldownOptions: {
      input: {
        main: "src/app/main.tsx",
        ...Object.fromEntries(Object.keys(HOSTED).map((id) => [id, id])),
      },
      preserveEntrySignatures: "strict",
      output: {
        entryFileNames: "[name].js",
        chunkFileNames: "[name]-[hash].js",
        assetFileNames: "[name][extname]",
      },
    },
  },
});
