import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { codeOf } from "../support/docs.js";
import { exec, project, ROOT } from "../support/project.js";
import { expectTypesToHold, linkModules } from "../support/scripts.js";

const pages = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

/** Each page's code, in a folder of its own. The tutorial's index needs the scaffold around it. */
const code = Object.fromEntries(
  pages.flatMap((page) =>
    Object.entries(codeOf(page))
      .filter(([name]) => name !== "src/index.ts")
      .map(([name, text]) => [`${page.slice(0, -3)}/${name}`, text]),
  ),
);

test("the docs' code passes the type check", async () => {
  const place = project(code);
  linkModules(place);
  await expectTypesToHold(place);
});

test("the docs' code runs, and its tests pass", async () => {
  const modules = Object.keys(code).filter((name) => !name.includes(".test."));
  const imports = modules.map((name) => `test("${name}", () => import("./${name}"));`);
  const place = project({
    ...code,
    "package.json": { type: "module" },
    "modules.test.js": `import { test } from "vitest";\n${imports.join("\n")}`,
    // As if they were installed, and not linked.
    "vitest.config.js": `export default { cacheDir: ".vite", test: { testTimeout: 60000, isolate: false, maxWorkers: 1, server: { deps: { external: [/packages.[\\w-]+.dist/] } } } };`,
  });
  linkModules(place);
  const vitest = join(ROOT, "node_modules/vitest/vitest.mjs");
  const result = await exec([process.execPath, vitest, "run"], { cwd: place.dir, env: place.env });
  expect(result.code, result.stdout + result.stderr).toBe(0);
});

test("the tutorial's widget has at most 30 lines, and its first test at most 10", () => {
  const tutorial = codeOf("docs/tutorial.md");
  const lines = (name: string) => tutorial[`src/word-finder/${name}`].trimEnd().split("\n").length;
  expect(lines("widget.ts")).toBeLessThanOrEqual(30);
  expect(lines("widget.test.ts")).toBeLessThanOrEqual(10);
});

test.each(pages)("the links of %s lead somewhere", (page) => {
  const links = [...readFileSync(join(ROOT, page), "utf8").matchAll(/\]\((?!https?:)([^)#]+)/g)];
  const broken = links.filter(([, path]) => !existsSync(join(ROOT, dirname(page), path)));
  expect(broken.map(([, path]) => path)).toEqual([]);
});
