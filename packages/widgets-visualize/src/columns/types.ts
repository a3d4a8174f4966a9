import type { VariableType } from "@kumquat/table";

/** The types of column that something can use, the best first. */
export type Types = readonly VariableType[];

export const NUMERIC: Types = ["numeric"];
export const NUMBERS: Types = ["numeric", "time"];
export const CATEGORIES: Types = ["categorical"];
export const PLOTTABLE: Types = ["numeric", "time", "categorical"];
export const ANY: Types = ["text", "categorical", "numeric", "time"];
