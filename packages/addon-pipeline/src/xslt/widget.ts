import { basename, posix } from "node:path";
import { defineWidget, display, info, input, output, warning, z } from "@kumquat/core";
import { quotedNames } from "@kumquat/table";
import { chooseFile } from "../bundle/choose.js";
import { checkName } from "../bundle/names.js";
import { readPlainFile } from "../bundle/read-folder.js";
import { remoteEffects } from "../bundle/remote.js";
import { BundleSignal } from "../bundle/signal.js";
import { MOST_SECONDS } from "../limits/time.js";
import { transform } from "./engine/transform.js";

const XML_FILE = /\.(xml|rss|atom|rdf|xhtml)$/i;

/** Text in a workflow has no encoding of its own, whatever it declared where it was copied from. */
const asUtf8 = (xml: string) =>
  Buffer.from(xml.replace(/^(<\?xml\s[^>]*?)\sencoding\s*=\s*(["'])[^"']*\2/, "$1"));

/** Transforms one file of a bundle with an XSLT 1.0 stylesheet, and adds the result to the bundle. */
export const xslt = defineWidget({
  id: "xslt",
  name: "XSLT",
  description: "Transform an XML file of a bundle with an XSLT 1.0 stylesheet.",
  keywords: ["xml", "xsl", "stylesheet", "transform", "html"],
  priority: 50,
  view: "./xslt/view.js",
  size: { width: 920, height: 620 },
  opens: [".xsl", ".xslt"],
  inputs: { bundle: input(BundleSignal, { required: true }) },
  outputs: { bundle: output(BundleSignal, { doc: "The input's files, and the result." }) },
  settings: z.object({
    source: z.string().default("").meta({ title: "File to transform", kind: "data" }),
    stylesheet: z.string().default("").meta({ title: "Stylesheet", kind: "code" }),
    path: z
      .string()
      .default("")
      .meta({ title: "Stylesheet on disk", kind: "path", extensions: [".xsl", ".xslt"] }),
    file: z.string().default("").meta({ title: "Stylesheet in the bundle", kind: "data" }),
    parameters: z
      .record(z.string(), z.string())
      .default({})
      .meta({ title: "Parameters", kind: "data" }),
    result: z.string().default("").meta({ title: "Name of the result", kind: "data" }),
    enabled: z.boolean().default(true).meta({ title: "Enabled" }),
    timeout: z
      .number()
      .min(0)
      .max(MOST_SECONDS)
      .default(60)
      .meta({ title: "Time limit in seconds" }),
  }),
  messages: {
    disabled: info("The transformation is not enabled."),
    noStylesheet: info("Write a stylesheet, or choose a file that holds one."),
    remarks: warning("{text}"),
    said: info("The stylesheet says: {text}"),
    replaced: info("The result replaces {names}."),
  },
  actions: { transform: "Transform" },
  display: display<{ name: string; start: string; messages: readonly string[] }>(),
  unsafe: ({ path }) => remoteEffects([path]),
  async run({ bundle }, settings, ctx) {
    if (!settings.enabled) return ctx.messages.disabled();
    let stylesheet: { name: string; bytes: Uint8Array };
    if (settings.path !== "") {
      const path = ctx.paths.locate(settings.path) ?? ctx.paths.resolve(settings.path);
      ctx.dependsOn(path);
      stylesheet = { name: basename(path), bytes: await readPlainFile(path) };
    } else if (settings.file !== "") {
      stylesheet = { name: settings.file.normalize("NFC"), bytes: bundle.bytes(settings.file) };
    } else if (settings.stylesheet.trim() !== "") {
      stylesheet = { name: "(stylesheet)", bytes: asUtf8(settings.stylesheet) };
    } else return ctx.messages.noStylesheet();

    const source = chooseFile(bundle, settings.source, (name) => XML_FILE.test(name));
    const { parameters, timeout: seconds } = settings;
    const done = await transform({ bundle, source, stylesheet, parameters, seconds });
    const extension = done.method === "text" ? "txt" : done.method;
    const name = checkName(settings.result || `result.${extension}`);
    const beside = (path: string) =>
      posix.isAbsolute(path) ? path : posix.join(posix.dirname(name), path);
    const extras = [...done.extras].map(([path, bytes]) => [beside(path), bytes] as const);
    const result = bundle.with([[name, done.bytes], ...extras]);

    const { warnings, messages, start } = done;
    ctx.messages.remarks({ text: warnings.slice(0, 3).join(" ") }, { shown: warnings.length > 0 });
    const said = messages.join(" ").slice(0, 300);
    ctx.messages.said({ text: said }, { shown: messages.length > 0 });
    const replaced = [name, ...extras.map(([path]) => path)].filter((each) => bundle.has(each));
    ctx.messages.replaced({ names: quotedNames(replaced) }, { shown: replaced.length > 0 });
    ctx.display({ name, start, messages: messages.slice(0, 200) });
    return { bundle: result };
  },
});
