import { AnySignal, defineWidget, display, error, input, output, warning, z } from "@kumquat/core";
import { quotedNames } from "@kumquat/table";
import { Bundle } from "../bundle/bundle.js";
import { BundleSignal } from "../bundle/signal.js";
import { MEGABYTE } from "../bundle/sizes.js";
import { MOST_SECONDS } from "../limits/time.js";
import { addressProblem, VARIABLE_NAME } from "./address.js";
import { fileNameOf, mediaTypeOf } from "./file-name.js";
import { asForm, asJson, parametersOf } from "./parameters.js";
import { send, type HttpRequest } from "./request.js";

const settings = z.object({
  url: z.string().default("").meta({ title: "URL", kind: "data" }),
  method: z.enum(["GET", "POST"]).default("GET").meta({ title: "Method" }),
  parameters: z
    .record(z.string(), z.string())
    .default({})
    .meta({ title: "Parameters", kind: "data" }),
  body: z.enum(["form", "json"]).default("form").meta({ title: "Send parameters as" }),
  user: z.string().default("").meta({ title: "User name", kind: "data" }),
  passwordVariable: z
    .string()
    .regex(VARIABLE_NAME, "Give the name of an environment variable, in capitals.")
    .default("")
    .meta({ title: "Password variable", kind: "data" }),
  redirects: z.boolean().default(true).meta({ title: "Follow redirects" }),
  timeout: z
    .number()
    .positive()
    .max(MOST_SECONDS)
    .default(60)
    .meta({ title: "Time limit in seconds" }),
  sizeLimit: z.number().positive().max(2000).default(100).meta({ title: "Size limit in MB" }),
  name: z.string().default("").meta({ title: "File name", kind: "data" }),
  unzip: z.boolean().default(true).meta({ title: "Unpack a ZIP archive" }),
});

/** The address, and the body of a POST. Parameters for a GET are added to those in the URL. */
function compose(
  { url: address, method, body, parameters: own }: z.output<typeof settings>,
  received: unknown,
): Pick<HttpRequest, "url" | "body"> {
  const [url, parameters] = [new URL(address), { ...own, ...parametersOf(received) }];
  if (method === "POST" && body === "json") {
    return { url, body: { type: "application/json", text: asJson(parameters) } };
  }
  const text = asForm(parameters).toString();
  if (method === "POST") return { url, body: { type: "application/x-www-form-urlencoded", text } };
  url.search = [url.search.slice(1), text].filter(Boolean).join("&");
  return { url };
}

/** Fetches a URL into a bundle. */
export const urlRead = defineWidget({
  id: "url-read",
  name: "URL Read",
  description: "Fetch a URL by GET or POST, into a bundle.",
  keywords: ["http", "web", "download", "request", "api", "fetch"],
  priority: 20,
  view: "./url-read/view.js",
  size: { width: 760, height: 520 },
  inputs: {
    parameters: input(AnySignal, { doc: "An object, a query string, or a table of one row." }),
  },
  outputs: { bundle: output(BundleSignal) },
  settings,
  messages: {
    badAddress: error("{problem}"),
    badUser: error(
      "A user name cannot have a colon. Keep the password in an environment variable.",
    ),
    noPassword: error("The environment variable {name} is not set. Set it, and restart Kumquat."),
    skipped: warning("Links in the archive are left out: {names}."),
  },
  actions: { fetch: "Fetch" },
  display: display<{
    status: string;
    url: string;
    type: string;
    files: { name: string; size: number }[];
  }>(),
  unsafe(settings) {
    const { url, user, passwordVariable } = settings;
    if (addressProblem(url)) return [];
    const { href } = compose(settings, undefined).url;
    // Whoever is asked must also see which of their secrets would be sent.
    const secret = passwordVariable && `${encodeURIComponent(user)}:$${passwordVariable}@`;
    return [{ kind: "url", url: href.replace("//", () => `//${secret}`) }];
  },
  async run({ parameters }, settings, ctx) {
    const { url, user, passwordVariable, redirects, timeout, sizeLimit, unzip } = settings;
    if (url.trim() === "") return;
    const problem = addressProblem(url);
    if (problem) return ctx.messages.badAddress({ problem });
    if (user.includes(":")) return ctx.messages.badUser();
    const password = passwordVariable === "" ? "" : process.env[passwordVariable];
    if (typeof password !== "string") return ctx.messages.noPassword({ name: passwordVariable });

    const limits = { maxBytes: sizeLimit * MEGABYTE, signal: ctx.signal };
    ctx.progress.set(0);
    const reply = await send({
      ...compose(settings, parameters),
      ...limits,
      credentials: user || passwordVariable ? { user, password } : undefined,
      redirects,
      seconds: timeout,
      progress: (share) => ctx.progress.set(100 * share),
    });
    const name = settings.name || fileNameOf(reply);
    const skipped: string[] = [];
    const bundle =
      unzip && /\.zip$/i.test(name)
        ? await Bundle.fromZip(reply.bytes, { ...limits, onSkip: (link) => skipped.push(link) })
        : Bundle.from([[name, reply.bytes]]);
    ctx.messages.skipped({ names: quotedNames(skipped) }, { shown: skipped.length > 0 });
    ctx.display({
      status: reply.status,
      url: reply.url.href,
      type: mediaTypeOf(reply.headers),
      files: bundle.names.map((each) => ({ name: each, size: bundle.size(each) })),
    });
    return { bundle };
  },
});
