import { z } from "@kumquat/core";
import { definePreprocessor } from "../learners/contract/preprocessor.js";
import { createRandom } from "../learners/numeric/random.js";

const ROLES = { targets: "target", features: "feature", metas: "meta" } as const;

/**
 * Shuffles each column of one role by itself, and sparse columns together. This spoils the training
 * data on purpose, so it is not repeated on new data.
 */
export const randomize = definePreprocessor({
  id: "kumquat/randomize",
  name: "Randomize",
  options: z.object({
    columns: z.enum(["targets", "features", "metas"]).default("targets"),
    seed: z.int().default(0),
  }),
  apply(data, { columns, seed }, ctx) {
    const names = data.domain.variables
      .filter(({ role }) => role === ROLES[columns])
      .map(({ name }) => name);
    if (names.length === 0) ctx.warn(`The data has no ${columns} to shuffle.`);
    const sparse = names.filter((name) => data.isSparse(name));
    const dense = names.filter((name) => !data.isSparse(name)).map((name) => [name]);
    const random = createRandom(seed);
    const plain = data.withSubtype(undefined);
    const shuffled = [...dense, sparse].flatMap((group) => {
      const part = plain
        .select(group)
        .take(random.shuffle(new Int32Array(data.length).map((_, row) => row)));
      return group.map((name) => part.column(name));
    });
    // What a subtype has worked out from its columns, such as tokens, would no longer fit them.
    const stale =
      data.subtype?.columns && data.subtype.requires?.some((name) => names.includes(name));
    return (stale ? plain : data).withColumns(shuffled);
  },
});
