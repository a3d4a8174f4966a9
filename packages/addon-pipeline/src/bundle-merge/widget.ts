import { defineWidget, display, info, input, output, warning, z } from "@kumquat/core";
import { quotedNames } from "@kumquat/table";
import { DEFAULT_MEGABYTES } from "../bundle/limits.js";
import { remoteEffects } from "../bundle/remote.js";
import { BundleSignal } from "../bundle/signal.js";
import { MEGABYTE } from "../bundle/sizes.js";
import { bundleAt } from "./from-disk.js";
import { merge, RULES, type Listed, type Part } from "./merge.js";

const labels = {
  rename: "Keep all, and number them",
  first: "Keep the first",
  last: "Keep the last",
  error: "Stop with an error",
};

/** Joins bundles, and files, folders and archives from disk, into one bundle. */
export const bundleMerge = defineWidget({
  id: "bundle-merge",
  name: "Bundle Merge",
  description: "Join bundles, files, folders and ZIP archives into one bundle.",
  keywords: ["zip", "archive", "folder", "files", "combine"],
  priority: 30,
  view: "./bundle-merge/view.js",
  size: { width: 760, height: 560 },
  inputs: { bundles: input(BundleSignal, { multiple: true }) },
  outputs: { bundle: output(BundleSignal) },
  settings: z.object({
    paths: z.array(z.string()).default([]).meta({ title: "Files and folders", kind: "path" }),
    unzip: z.boolean().default(true).meta({ title: "Unpack ZIP archives from disk" }),
    equalNames: z
      .enum(RULES)
      .default("rename")
      .meta({ title: "Files with equal names", labels, control: "radio" }),
    sizeLimit: z
      .number()
      .positive()
      .max(2000)
      .default(DEFAULT_MEGABYTES)
      .meta({ title: "Size limit in MB", description: "For all that is read from disk." }),
  }),
  messages: {
    rename: info('Files with equal names are numbered, as in "data (2).xml": {names}.'),
    first: info("Of files with equal names, the first is kept: {names}."),
    last: info("Of files with equal names, the last is kept: {names}."),
    skipped: warning("Left out: {files}."),
  },
  display: display<readonly Listed[]>(),
  unsafe: ({ paths }) => remoteEffects(paths),
  async run({ bundles }, { paths, unzip, equalNames, sizeLimit }, ctx) {
    const parts: Part[] = bundles.map(({ title, value }) => ({ from: title, bundle: value }));
    const skipped: string[] = [];
    const onSkip = (name: string, reason: string) => skipped.push(`"${name}" (${reason})`);
    let maxBytes = sizeLimit * MEGABYTE;
    for (const [index, from] of paths.filter(Boolean).entries()) {
      ctx.progress.set((100 * index) / paths.length);
      const path = ctx.paths.locate(from) ?? ctx.paths.resolve(from);
      ctx.dependsOn(path);
      const bundle = await bundleAt(path, unzip, { maxBytes, onSkip, signal: ctx.signal });
      maxBytes -= bundle.size();
      parts.push({ from, bundle });
    }
    if (parts.length === 0) return;

    const { bundle, listed, clashes } = merge(parts, equalNames);
    if (equalNames !== "error" && clashes.length > 0) {
      ctx.messages[equalNames]({ names: quotedNames(clashes) });
    }
    const more = skipped.length > 3 ? ` and ${skipped.length - 3} more` : "";
    const files = skipped.slice(0, 3).join(", ") + more;
    ctx.messages.skipped({ files }, { shown: skipped.length > 0 });
    ctx.display(listed);
    return { bundle };
  },
});
