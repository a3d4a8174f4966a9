// Gathers the built packages in staged/, so that the repository installs as one package.
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build, ROOT, workspaces } from "./workspace.js";

// `npx kumquat` in a checkout links the checkout, for which npm runs this too.
if (process.env.npm_command !== "exec") {
  build();
  rmSync(join(ROOT, "staged"), { recursive: true, force: true });
  for (const { name, folder, files } of workspaces()) {
    for (const file of ["package.json", ...files]) {
      cpSync(join(folder, file), join(ROOT, "staged/node_modules", name, file), {
        recursive: true,
      });
    }
  }
}
