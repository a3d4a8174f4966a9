import { UserError } from "@kumquat/core";
import type { Table, Variable } from "@kumquat/table";
import type { WorkOptions } from "./context.js";
import { makerOf, type Learner } from "./learner.js";
import { fit } from "./model.js";

/**
 * Fits the learner and returns a score for each of `data.domain.features`; higher matters more. A
 * feature that the preprocessor splits gets its best part's score, and one that it drops or mixes
 * with others gets NaN.
 */
export async function scoreFeaturesWith(
  learner: Learner,
  data: Table,
  work: WorkOptions = {},
): Promise<{ scores: Float64Array; warnings: readonly string[] }> {
  const maker = makerOf(learner);
  if (!maker.scoreFeatures) throw new UserError(`${learner.name} cannot score features.`);
  const model = await fit(learner, data, work);
  const fitted = maker.scoreFeatures(model.state);
  const { features } = data.domain;
  const places = new Map(features.map(({ name }, index) => [name, index]));

  function sourceOf({ name, derivation }: Variable): number | undefined {
    const inputs = derivation?.step.inputs ?? [];
    return places.get(name) ?? (inputs.length === 1 ? sourceOf(inputs[0]) : undefined);
  }

  const scores = new Float64Array(features.length).fill(NaN);
  model.features.forEach((feature, index) => {
    const place = sourceOf(feature);
    if (place !== undefined && !(scores[place] > fitted[index])) scores[place] = fitted[index];
  });
  return { scores, warnings: model.warnings };
}
