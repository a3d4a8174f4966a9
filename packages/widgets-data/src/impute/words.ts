/** The ways to fill gaps. */
export const METHODS = {
  average: "Mean or most frequent",
  median: "Median or most frequent",
  value: "A fixed value",
  asValue: "Mark as missing",
  random: "A random known value",
  model: "Predict with a model",
  drop: "Remove the row",
  leave: "Leave the gaps",
};

export type Method = keyof typeof METHODS;
