import { z } from "@kumquat/core";
import { changeSchema } from "@kumquat/core/internal";
import type { Calls } from "../../protocol/calls.js";

const text = z.string();
const nothing = z.object({});
const node = z.object({ node: text });

export const requestSchema = z.object({ id: z.int(), name: text, args: z.unknown() });

export const CALL_SCHEMAS: { [Name in keyof Calls]: z.ZodType<Calls[Name][0]> } = {
  edit: z.object({
    document: text,
    author: z.object({ tab: z.string().regex(/^[\da-f-]{1,40}$/), count: z.int() }),
    changes: z.array(changeSchema),
    gesture: text.optional(),
  }),
  undo: nothing,
  redo: nothing,
  paste: z.object({ text, at: z.object({ x: z.number(), y: z.number() }) }),
  duplicate: z.object({ nodes: z.array(text), annotations: z.array(text) }),
  query: node.extend({ name: text, args: z.unknown().optional() }),
  shape: node.extend({ input: text }),
  preview: node.extend({ key: text }),
  site: node.extend({ query: text }),
  apply: node.extend({ action: text.optional() }),
  stop: node,
  pause: z.object({ paused: z.boolean() }),
  review: nothing,
  consent: z.object({ nodes: z.array(node.extend({ fingerprint: text })) }),
  open: z.object({ source: text.optional(), discard: z.boolean() }),
  save: z.object({ path: text.min(1), overwrite: z.boolean() }),
  offers: nothing,
  script: z.object({ language: z.enum(["js", "ts"]) }),
  list: z.object({ folder: text }),
  locate: z.object({ folder: text, path: text }),
  setTheme: z.object({ theme: z.enum(["system", "light", "dark"]) }),
  acceptTip: z.object({ tip: text }),
  searchAddons: z.object({ text }),
  installAddon: z.object({ spec: text.min(1) }),
  removeAddon: z.object({ name: text.min(1) }),
};
