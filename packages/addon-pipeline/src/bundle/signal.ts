import { extname } from "node:path";
import { defineSignalType, UserError, writeFileAtomic, type SignalType } from "@kumquat/core";
import { Bundle } from "./bundle.js";
import { countFiles, formatSize } from "./sizes.js";

/** What a view knows of a bundle on an input. */
export interface BundleShape {
  readonly names: readonly string[];
  readonly complete: boolean;
}

/** A longer list of names would stall a menu. */
const MOST_NAMES = 2000;

/** The signal type of bundles. */
export const BundleSignal: SignalType<Bundle> = defineSignalType<Bundle>({
  id: "kumquat-pipeline/bundle",
  name: "Bundle",
  is: Bundle.is,
  summary(bundle) {
    const text = countFiles(bundle.names.length);
    return { text, detail: `${text}, ${formatSize(bundle.size())}` };
  },
  preview: (bundle) => ({
    columns: ["File", "Size"],
    rows: bundle.names.slice(0, 50).map((name) => [name, formatSize(bundle.size(name))]),
    caption: countFiles(bundle.names.length),
  }),
  shape: ({ names }) => ({
    names: names.slice(0, MOST_NAMES),
    complete: names.length <= MOST_NAMES,
  }),
  samples: () => ({
    ordinary: Bundle.from({
      "fruit.xml": "<fruit><item>kumquat</item><item>lime</item></fruit>",
      "fruit.csv": "name,weight\nkumquat,12\nlime,60\n",
      "index.html": "<!doctype html><title>Fruit</title><h1>Fruit</h1>",
    }),
    "no files": Bundle.from(),
    "an empty file": Bundle.from({ empty: "" }),
    "binary content": Bundle.from({ "noise.xml": Uint8Array.of(0, 255, 254, 128, 7) }),
    "odd names": Bundle.from([
      ["<img src=x onerror=alert(1)>", "a"],
      ["__proto__", "b"],
      ["名前 🍊/a#b?c%.txt", "c"],
    ]),
  }),
  encode: (bundle) => bundle.toParts(),
  decode: (parts) => Bundle.fromParts(parts as [string, Uint8Array][]),
  async write(bundle, path) {
    const extension = extname(path).toLowerCase();
    if (extension === "") return bundle.toFolder(path);
    if (extension === ".zip") return writeFileAtomic(path, await bundle.toZip());
    if (bundle.names.length === 1) return writeFileAtomic(path, bundle.bytes(bundle.names[0]));
    throw new UserError(
      `A bundle of ${countFiles(bundle.names.length)} cannot be written to ${path}. ` +
        `Name a .zip file, or a folder with no extension.`,
    );
  },
});
