import { createHash } from "node:crypto";
import { readFile, stat } from "node:fs/promises";
import { resolve } from "node:path";
import type { Scheme } from "../scheme/scheme.js";
import type { Effect } from "../widget/metadata.js";
import { runKey } from "./node-session.js";

/** An effect as the user is asked about it. */
export interface ResolvedEffect {
  readonly kind: Effect["kind"];
  /** The code, URL or path as the widget gave it. */
  readonly given: string;
  /** The URL or the absolute path. */
  readonly target?: string;
  /** The code, also of an external script. */
  readonly code?: string;
}

/** What a node would do. Consent is remembered against the fingerprint. */
export interface Assessment {
  readonly effects: readonly ResolvedEffect[];
  readonly fingerprint: string;
}

async function resolveEffect(effect: Effect, baseDir: string): Promise<ResolvedEffect> {
  const { kind } = effect;
  if (kind === "code") return { kind, given: effect.code, code: effect.code };
  if (kind === "page") return { kind, given: "" };
  if (kind === "url") return { kind, given: effect.url, target: effect.url };
  const target = resolve(baseDir, effect.path);
  // On Windows, even to look at a path such as \\host\share would reach that host.
  if (kind === "write" || /^[\\/]{2}/.test(effect.path))
    return { kind, given: effect.path, target };
  const stats = await stat(target).catch(() => undefined);
  const code = stats?.isFile() ? await readFile(target, "utf8").catch(() => undefined) : undefined;
  return { kind, given: effect.path, target, code };
}

/** Covers the effects, where they happen, and the part of the workflow that feeds the node. */
export async function assessEffects(
  scheme: Scheme,
  id: string,
  declared: readonly Effect[],
  baseDir: string,
): Promise<Assessment> {
  if (declared.length === 0) return { effects: [], fingerprint: "" };
  const feeding = [id, ...scheme.upstreamNodes(id)].sort().map((each) => {
    const [{ widget, settings }, description] = [scheme.node(each), scheme.widgetOf(each)];
    const links = scheme.inputLinks(each).map((l) => [l.source, l.output, l.input, l.enabled]);
    return [each, widget, description ? runKey(description, settings) : settings, links];
  });
  const effects = await Promise.all(declared.map((effect) => resolveEffect(effect, baseDir)));
  const hash = createHash("sha256").update(JSON.stringify([id, baseDir, effects, feeding]));
  return { effects, fingerprint: hash.digest("hex") };
}

/** What the effects come to, in a few words. */
export function describeEffects(effects: readonly ResolvedEffect[]): string {
  const verbs = {
    code: "run its own code",
    "code-file": "run",
    page: "show pages and run their scripts",
    url: "reach",
    write: "write to",
  };
  return effects.map(({ kind, target }) => `${verbs[kind]} ${target ?? ""}`.trim()).join(" and ");
}
