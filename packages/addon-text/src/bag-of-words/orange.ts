import type { OrangeContext, OrangeSettings } from "@kumquat/core";

export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  function option<const T>(key: string, names: Record<string, T>): T | undefined {
    const value = settings[key];
    if (value === undefined || value === "(None)") return undefined;
    if (typeof value === "string" && Object.hasOwn(names, value)) return names[value];
    ctx.warn(`The weighting "${String(value)}" is not available, so it is not applied.`);
    return undefined;
  }
  return {
    termFrequency: option("wlocal", { Count: "count", Binary: "binary", Sublinear: "sublinear" }),
    documentFrequency: option("wglobal", { IDF: "idf", "Smooth IDF": "smooth" }),
    normalization: option("normalization", {
      "L1 (Sum of elements)": "l1",
      "L2 (Euclidean)": "l2",
    }),
  };
}
