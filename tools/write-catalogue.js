// Writes the widget catalogue of the docs.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { discoverWidgets } from "@kumquat/core/host";
import { catalogue } from "./catalogue.js";
import { ROOT } from "./workspace.js";

const { registry } = await discoverWidgets({ projectDir: ROOT });
writeFileSync(join(ROOT, "docs/widgets.md"), catalogue(registry));
