import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import { contextValue, entriesOf, listOf, numberOr } from "../orange-settings/values.js";

export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  if (settings.use_input_features === true) {
    ctx.warn('Orange took the features from its "Features" input. Here, the last ones are fixed.');
  }
  // Each hint is `(name, type): (role, place)`.
  const hints = entriesOf(contextValue(settings, "domain_role_hints"))
    .map(([key, hint]) => ({
      name: listOf(key)[0],
      role: listOf(hint)[0],
      place: numberOr(listOf(hint)[1], 0),
    }))
    .sort((a, b) => a.place - b.place);
  const named = (wanted: string) =>
    hints.flatMap(({ name, role }) => (role === wanted && typeof name === "string" ? name : []));
  return {
    features: named("attribute"),
    targets: named("class"),
    metas: named("meta"),
    ignored: named("available"),
    ignoreOthers: settings.ignore_new_features === true && hints.length > 0,
  };
}
