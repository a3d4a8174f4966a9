import { z } from "zod";
import type { Change, Workflow } from "../scheme/records.js";
import type { StoredSettings } from "../widget/definition.js";

const id = z.string().regex(/^[^.=]+$/, `An id must not be empty, or hold "." or "="`);
const point = z.strictObject({ x: z.number(), y: z.number() });
const size = { width: z.number().positive(), height: z.number().positive() };
// Typed by hand: what zod infers for JSON is too deep for the compiler.
const settings = z.record(z.string(), z.json()) as unknown as z.ZodType<StoredSettings>;
const index = z.int().min(0).optional();

const nodeFields = {
  title: z.string(),
  position: point,
  settings,
  settingsVersion: z.int().min(1),
  onDemand: z.boolean(),
  warnings: z.array(z.string()),
};

const node = z.strictObject({
  id,
  widget: z.string().min(1),
  ...nodeFields,
  orange: z
    .strictObject({
      attributes: z.record(z.string(), z.string()),
      properties: z.strictObject({ format: z.string(), text: z.string() }).optional(),
    })
    .optional(),
});

const text = z.strictObject({
  type: z.literal("text"),
  id,
  text: z.string(),
  position: point,
  ...size,
  fontSize: z.number().positive().optional(),
});

const arrow = z.strictObject({
  type: z.literal("arrow"),
  id,
  from: point,
  to: point,
  color: z
    .string()
    .regex(/^#[\da-f]{6}$/i)
    .optional(),
});

const windowGroups = z.array(
  z.strictObject({
    name: z.string(),
    default: z.boolean().optional(),
    windows: z.array(point.extend({ node: id, ...size, maximized: z.boolean().optional() })),
  }),
);

const channel = z.string().regex(/^[^.]+\..+$/s, `Expected "node.channel"`);

/** Version 1 of the file. Unknown keys are refused, as a misspelt one would be silently lost. */
export const fileSchema = z.strictObject({
  $schema: z.string().optional(),
  kumquat: z.literal(1),
  title: z.string().default(""),
  description: z.string().default(""),
  addons: z.record(z.string(), z.string()).default({}),
  nodes: z.array(node.partial().required({ id: true, widget: true })).default([]),
  links: z
    .array(z.strictObject({ from: channel, to: channel, enabled: z.boolean().default(true) }))
    .default([]),
  annotations: z
    .array(z.discriminatedUnion("type", [text.partial({ id: true }), arrow.partial({ id: true })]))
    .default([]),
  windowGroups: windowGroups.default([]),
});

const ends = z.object({
  source: id,
  output: z.string().min(1),
  sink: id,
  input: z.string().min(1),
});
const link = ends.extend({ enabled: z.boolean() });
const annotation = z.discriminatedUnion("type", [text, arrow]);
const change = <T extends string, S extends z.ZodRawShape>(type: T, shape: S) =>
  z.object({ type: z.literal(type), ...shape });

/** Checks a change record from another process. */
export const changeSchema: z.ZodType<Change> = z.discriminatedUnion("type", [
  change("insertNode", { node, index }),
  change("removeNode", { id }),
  change("updateNode", { id, fields: z.strictObject(nodeFields).partial() }),
  change("setSettings", { id, values: settings, unset: z.array(z.string()).optional() }),
  change("insertLink", { link, index }),
  change("removeLink", { link: ends }),
  change("enableLink", { link: ends, enabled: z.boolean() }),
  change("insertAnnotation", { annotation, index }),
  change("removeAnnotation", { id }),
  change("updateAnnotation", { annotation }),
  change("setTitle", { title: z.string() }),
  change("setDescription", { description: z.string() }),
  change("setWindowGroups", { windowGroups }),
]);

/** Checks a workflow that was stored as plain data. */
export const workflowSchema: z.ZodType<Workflow> = z.object({
  title: z.string(),
  description: z.string(),
  nodes: z.array(node),
  links: z.array(link),
  annotations: z.array(annotation),
  windowGroups,
  addons: z.record(z.string(), z.string()),
});
