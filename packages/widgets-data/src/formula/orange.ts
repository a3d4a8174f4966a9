import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import { argumentsOf, contextValue, listOf, recordOf } from "../orange-settings/values.js";

/** For each kind of descriptor: our type, and the place of the field that makes it a meta. */
const KINDS = [
  ["ContinuousDescriptor", "numeric", 3],
  ["DiscreteDescriptor", "categorical", 4],
  ["DateTimeDescriptor", "time", 2],
  ["StringDescriptor", "text", 2],
] as const;

const wordsIn = (expression: string): string[] => expression.match(/[\p{L}\p{N}_]+/gu) ?? [];

export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  const stored = (name: string) => contextValue(settings, name) ?? settings[name];
  if (stored("expressions_with_values") === true) {
    ctx.warn(
      "These formulas take categories as numbers, as Orange did before 3.30. Here they are text.",
    );
  }
  const formulas = listOf(stored("descriptors")).flatMap((descriptor) => {
    const fields = argumentsOf(descriptor);
    const [name, expression, values] = fields;
    const kind = KINDS.find(([ending]) => String(recordOf(descriptor).$class).endsWith(ending));
    if (!kind || typeof name !== "string" || typeof expression !== "string") {
      ctx.warn("One of the formulas could not be read.");
      return [];
    }
    const [, type, metaAt] = kind;
    const listed = type === "categorical" ? listOf(values).map(String).filter(Boolean) : [];
    return {
      name,
      expression: expression.trim() || "missing",
      type,
      ...(type !== "text" && fields[metaAt] === true && { role: "meta" as const }),
      ...(listed.length > 0 && { values: listed }),
    };
  });
  formulas.forEach(({ name, expression }, index) => {
    const earlier = formulas.slice(0, index).map((each) => wordsIn(each.name).join("_"));
    const used = wordsIn(expression).find((word) => earlier.includes(word));
    if (used)
      ctx.warn(`"${name}" uses "${used}" as a formula above leaves it. Orange used the original.`);
    if (/[<>]|[=!]=/.test(expression)) {
      ctx.warn("Comparing a missing value gives a missing result here. Orange gave False or True.");
    }
  });
  return { formulas };
}
