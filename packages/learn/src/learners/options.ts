import { z } from "@kumquat/core";

/** Options that several learners have. */

export const seed = z
  .int()
  .default(0)
  .meta({ title: "Random seed", description: "The same seed gives the same model." });

export const balanceClasses = z.boolean().default(false).meta({
  title: "Balance classes",
  description: "Weigh rows so that every class counts the same in total.",
});

/** Metadata that shows an option in a form only while another has one of these values. */
export const shownFor = (option: string, ...values: string[]): Record<string, unknown> => ({
  when: { [option]: values },
});
