import type { Plugin } from "esbuild";

/** What the host provides to views through its import map. */
const FROM_HOST = ["react", "react/jsx-runtime", "react-dom", "@kumquat/ui"];

/** Leaves the host's modules out of a view's bundle, and refuses those that need Node. */
export const hostImports: Plugin = {
  name: "kumquat-view",
  setup(build) {
    build.onResolve({ filter: /^(react|@kumquat\/|node:)/ }, ({ path }) => {
      if (FROM_HOST.includes(path)) return { path, external: true };
      if (path.startsWith("react") || path.endsWith("/browser")) return undefined;
      const text = `A view runs in the browser and cannot import ${path}. Use "import type".`;
      return { errors: [{ text }] };
    });
  },
};
