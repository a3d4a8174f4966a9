import { join } from "node:path";
import { defineWidget, display, error, info, input, warning, z, type Effect } from "@kumquat/core";
import { BundleSignal } from "../bundle/signal.js";
import { countFiles } from "../bundle/sizes.js";
import { serve, startPage } from "./site.js";

/** A deploy goes into a folder of its own, so that choosing the wrong folder does little harm. */
const outputIn = (folder: string) => join(folder, "output");

/** Even in a sandbox, a page can send what the bundle holds to anyone, so showing it needs consent. */
const PAGES: Effect = { kind: "page" };

/** Shows a bundle as a web site, and deploys it to a folder. */
export const browser = defineWidget({
  id: "browser",
  name: "Browser",
  description: "Show a bundle as a web site, and deploy it to a folder.",
  keywords: ["html", "preview", "page", "publish", "deploy"],
  priority: 60,
  view: "./browser/view.js",
  size: { width: 900, height: 560 },
  inputs: { bundle: input(BundleSignal, { required: true }) },
  settings: z.object({
    file: z.string().default("").meta({ title: "File to show", kind: "data" }),
    folder: z.string().default("").meta({
      title: "Deploy under",
      kind: "path",
      picker: "folder",
      description: 'The files go into its folder "output".',
    }),
    autoDeploy: z.boolean().default(false).meta({ title: "Deploy automatically" }),
  }),
  messages: {
    noFile: warning('The bundle has no file "{name}". Choose another to show.'),
    noFolder: error("Choose a folder to deploy under."),
    awaitsFolder: info("Nothing is deployed until you choose a folder."),
    deployed: info("Deployed {files} to {folder}."),
  },
  actions: { deploy: "Deploy" },
  /** `stamp` changes with the bundle, which is when the frame must load again. */
  display: display<{ page: string; stamp: number }>(),
  queries: { site: ({ path }: { path: string }, { inputs }) => serve(inputs.bundle, path) },
  unsafe: ({ folder }) =>
    folder === "" ? [PAGES] : [PAGES, { kind: "write", path: outputIn(folder) }],
  async run({ bundle }, { file, folder, autoDeploy }, ctx) {
    const stamp = ctx.memo("stamp", [bundle], () => performance.timeOrigin + performance.now());
    if (file !== "" && !bundle.has(file)) ctx.messages.noFile({ name: file });
    ctx.display({ page: bundle.has(file) ? file : startPage(bundle), stamp });

    const asked = ctx.action === "deploy";
    if (!asked && !autoDeploy) return;
    if (folder === "") return asked ? ctx.messages.noFolder() : ctx.messages.awaitsFolder();
    await bundle.toFolder(ctx.paths.resolve(outputIn(folder)));
    ctx.messages.deployed({ files: countFiles(bundle.names.length), folder: outputIn(folder) });
  },
});
