import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import { orangeReader } from "../learning/orange.js";

export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  return { name: orangeReader(settings, ctx).name };
}
