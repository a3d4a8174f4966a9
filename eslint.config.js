import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

const ADDON = ["core", "table", "learn", "ui"];

/** The sibling packages that each package's source may import. */
const MAY_IMPORT = {
  core: [],
  table: ["core"],
  learn: ["core", "table"],
  ui: ["core", "table"],
  canvas: ["core", "ui"],
  testing: ["core", "table", "ui", "canvas"],
  cli: ["core", "table", "canvas"],
  "widgets-*": ADDON,
  "addon-*": ADDON,
};

const TESTS = ["**/*.test.{ts,tsx}", "tests/**", "**/test-support/**"];

const boundaries = Object.entries(MAY_IMPORT).map(([folder, allowed]) => {
  const patterns = [
    {
      regex: `^@kumquat/(?!(${allowed.join("|")})(/|$))`,
      message: `This package may import only: ${allowed.join(", ") || "no sibling"}.`,
    },
    { regex: "^\\.\\./.*/(src|dist)/", message: "Import a sibling package by its name." },
  ];
  if (allowed === ADDON) {
    patterns.push({ regex: "^@kumquat/.*/internal", message: "Add-ons use the public API." });
  }
  if (folder === "core") {
    patterns.push({ regex: "^(react|apache-arrow)", message: "core knows no React and no Arrow." });
  }
  return {
    files: [`packages/${folder}/src/**`],
    ignores: TESTS,
    rules: { "no-restricted-imports": ["error", { patterns }] },
  };
});

export default defineConfig(
  { ignores: ["**/dist/", ".nx/", ".cache/", "staged/", "coverage/"] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      "@typescript-eslint/no-unused-vars": [
        "error",
        { argsIgnorePattern: "^_", ignoreRestSiblings: true },
      ],
    },
  },
  {
    files: ["**/*.tsx", "packages/{ui,canvas}/src/**/*.ts"],
    plugins: { "react-hooks": reactHooks },
    rules: { "react-hooks/rules-of-hooks": "error", "react-hooks/exhaustive-deps": "error" },
  },
  { files: TESTS, rules: { "@typescript-eslint/no-explicit-any": "off" } },
  boundaries.map((config) => ({ ...config, files: config.files.map((f) => `${f}/*.{ts,tsx}`) })),
);
