import { z } from "@kumquat/core";
import { definePreprocessor } from "../learners/contract/preprocessor.js";
import { fitPca, pcaVariables } from "../unsupervised/pca/pca.js";
import { withFeatures } from "./columns.js";

/** Replaces the features with their first principal components, "PC1", "PC2" and so on. */
export const principalComponents = definePreprocessor({
  id: "kumquat/principal-components",
  name: "Principal components",
  options: z.object({
    components: z.int().min(1).default(10),
    normalize: z.boolean().default(false),
  }),
  apply(data, options, ctx) {
    const pca = fitPca(data, options, ctx);
    if (!pca.converged)
      ctx.warn("The search for components stopped early, so they are approximate.");
    const others = withFeatures(data, []);
    const components = pcaVariables(pca).map((variable) => ({
      ...variable,
      name: others.domain.uniqueName(variable.name),
    }));
    return data.transform([...components, ...others.domain.variables]);
  },
});
