import { info, messageSet, warning, z, type MessageHandles } from "@kumquat/core";
import { quotedNames } from "@kumquat/table";
import type { Domain, Variable, VariableType } from "@kumquat/table";
import type { Types } from "./types.js";

export const columnMessages = messageSet({
  missingColumns: warning(
    "The data lacks {names}. The choice is kept, and applies when it returns.",
  ),
  unsuitableColumns: warning("The type of {names} does not suit what it was chosen for."),
  manyCategories: info('"{name}" has {count} categories. The rarest are shown together as Other.'),
});

/** A setting that names a column, where `""` is automatic or none. */
export const columnSetting = (title: string, types: Types) =>
  z.string().default("").meta({ title, kind: "column", types });

/** A setting that names a column, where `""` is the target and `null` is none. */
export const targetSetting = (title: string, types: Types) =>
  z.string().nullable().default("").meta({ title, kind: "column", types });

/** A setting that names columns, where none means all numeric features. */
export const columnsSetting = (title: string) =>
  z
    .array(z.string())
    .default([])
    .meta({ title, kind: "column", types: ["numeric"] });

/** The settings that every plot has. */
export const figureSettings = {
  title: z.string().default("").meta({ title: "Title", kind: "data", viewOnly: true }),
  legend: z.boolean().default(true).meta({ title: "Legend", viewOnly: true }),
};

/** Finds the columns that settings name, and says which of them it cannot use. */
export class Chooser {
  private readonly missing = new Set<string>();
  private readonly unsuitable = new Set<string>();

  constructor(
    private readonly domain: Domain,
    private readonly messages: MessageHandles<typeof columnMessages>,
  ) {}

  /** The column of this name, if it is there and has one of the types. */
  named(name: string | null, types: Types): Variable | undefined {
    if (!name) return undefined;
    const variable = this.domain.find(name);
    if (variable && types.includes(variable.type)) return variable;
    const names = variable ? this.unsuitable : this.missing;
    const show = variable ? this.messages.unsuitableColumns : this.messages.missingColumns;
    show({ names: quotedNames([...names.add(name)]) });
    return undefined;
  }

  /** For a {@link targetSetting}. */
  orTarget(name: string | null, types: Types): Variable | undefined {
    if (name !== "") return this.named(name, types);
    return this.domain.targets.find(({ type }) => types.includes(type));
  }

  /** The first column of the first of the types that the data has, features before the rest. */
  automatic(types: Types, except?: Variable): Variable | undefined {
    const { features, targets, metas } = this.domain;
    const candidates = [...features, ...targets, ...metas].filter((each) => each !== except);
    const first = (wanted: VariableType) => candidates.find(({ type }) => type === wanted);
    return types.map(first).find(Boolean);
  }

  /** For a {@link columnsSetting}. */
  numeric(names: readonly string[]): Variable[] {
    const chosen = [...new Set(names)].flatMap((name) => this.named(name, ["numeric"]) ?? []);
    if (chosen.length > 0) return chosen;
    const numeric = this.domain.variables.filter(({ type }) => type === "numeric");
    const features = numeric.filter(({ role }) => role === "feature");
    return features.length > 0 ? features : numeric;
  }
}
