import type { Range } from "@kumquat/ui";

/** A bar's length as its selected stretch, from the base, and the rest. Empty ones are left out. */
export function splitBySelection([base, tip]: Range, selected: number, count: number) {
  const border = selected === count ? tip : base + ((tip - base) * selected) / count;
  const stretches: { span: Range; selected: number }[] = [];
  if (selected > 0) stretches.push({ span: [base, border], selected: 1 });
  if (selected < count) stretches.push({ span: [border, tip], selected: 0 });
  return stretches;
}
