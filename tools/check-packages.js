// Checks each package as it would be published: publint, attw, and the report of its public API.
// With --update, it rewrites the reports and the root package's dependencies instead of comparing.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import { CompilerState, Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { outsideDependencies, readManifest, ROOT, workspaces } from "./workspace.js";

const update = process.argv.includes("--update");
const scratch = mkdtempSync(join(tmpdir(), "kumquat-check-"));
const problems = [];

async function checkTarball({ folder, ...manifest }, tarball) {
  const bytes = new Uint8Array(readFileSync(tarball));
  const { messages } = await publint({ pack: { tarball: bytes.buffer }, level: "warning" });
  problems.push(
    ...messages.map((message) => `${manifest.name}: ${formatMessage(message, manifest)}`),
  );
  const analysis = await checkPackage(createPackageFromTarballData(bytes));
  // The packages are ES modules only, and need a resolver that knows `exports`.
  const found = (analysis.problems ?? []).filter(
    (problem) => !/node10|node16-cjs/.test(problem.resolutionKind ?? problem.resolutionOption),
  );
  problems.push(...found.map((problem) => `${manifest.name}: ${JSON.stringify(problem)}`));
  if (!analysis.types && manifest.exports["."]) problems.push(`${folder} has no types.`);
}

function apiConfigs({ folder, exports }) {
  const entries = Object.entries(exports).filter(
    ([path, { types }]) => types && !path.startsWith("./internal"),
  );
  if (entries.length > 0) mkdirSync(join(folder, "api"), { recursive: true });
  return entries.map(([path, { types }]) =>
    ExtractorConfig.prepare({
      packageJsonFullPath: join(folder, "package.json"),
      configObject: {
        projectFolder: folder,
        mainEntryPointFilePath: join(folder, types),
        newlineKind: "lf",
        compiler: {
          overrideTsconfig: {
            compilerOptions: { module: "NodeNext", skipLibCheck: true, types: ["node"] },
            files: [join(folder, types)],
          },
        },
        apiReport: {
          enabled: true,
          includeForgottenExports: true,
          reportFileName: path.slice(2) || "index",
          reportFolder: join(folder, "api"),
          reportTempFolder: scratch,
        },
        messages: {
          extractorMessageReporting: { default: { logLevel: "none" } },
          tsdocMessageReporting: { default: { logLevel: "none" } },
        },
      },
    }),
  );
}

function checkApi(configs) {
  const additionalEntryPoints = configs.map((config) => config.mainEntryPointFilePath);
  const compilerState = CompilerState.create(configs[0], { additionalEntryPoints });
  for (const config of configs) {
    const messageCallback = (message) => (message.handled = message.logLevel !== "error");
    const { apiReportChanged, errorCount } = Extractor.invoke(config, {
      compilerState,
      localBuild: update,
      messageCallback,
    });
    const report = config.reportFilePath;
    if (errorCount > 0) problems.push(`${report} could not be made.`);
    else if (apiReportChanged && !update)
      problems.push(`${report} is out of date. If the change is meant, run "npm run api".`);
    else if (/[:<|,(] ?any\b/.test(readFileSync(report, "utf8")))
      problems.push(`${report} has an "any".`);
  }
}

function checkRootDependencies() {
  const [manifest, wanted] = [readManifest(ROOT), outsideDependencies()];
  const dependencies = Object.fromEntries(wanted);
  for (const [name, range] of wanted) {
    if (dependencies[name] !== range)
      problems.push(`The packages differ on the version of ${name}.`);
  }
  if (update)
    writeFileSync(
      join(ROOT, "package.json"),
      `${JSON.stringify({ ...manifest, dependencies }, undefined, 2)}\n`,
    );
  else if (JSON.stringify(manifest.dependencies) !== JSON.stringify(dependencies)) {
    problems.push(
      `The root package's dependencies are out of date. Run "npm run api", then "npm install".`,
    );
  }
}

checkRootDependencies();
checkApi(workspaces().flatMap(apiConfigs));
if (!update) {
  const args = [
    "pack",
    "--workspaces",
    "--json",
    "--ignore-scripts",
    "--pack-destination",
    scratch,
  ];
  const packed = JSON.parse(
    execFileSync("npm", args, { cwd: ROOT, encoding: "utf8", shell: process.platform === "win32" }),
  );
  for (const workspace of workspaces()) {
    await checkTarball(
      workspace,
      join(scratch, packed.find(({ name }) => name === workspace.name).filename),
    );
  }
}
rmSync(scratch, { recursive: true });
console.log(problems.join("\n") || "The packages are in order.");
process.exitCode = problems.length > 0 ? 1 : 0;
