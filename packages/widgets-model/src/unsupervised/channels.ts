import { input, output } from "@kumquat/core";
import { DistancesSignal } from "@kumquat/learn";
import { TableSignal } from "@kumquat/table";

export const dataInput = input(TableSignal, { required: true, replaces: ["Data"] });

export const distancesInput = input(DistancesSignal, { required: true, replaces: ["Distances"] });

export const subsetInput = input(TableSignal, {
  name: "Data Subset",
  doc: "Rows to mark.",
  explicit: true,
  replaces: ["Data Subset", "data_subset", "subset"],
});

export const selectedOutput = (doc: string) =>
  output(TableSignal, {
    name: "Selected Data",
    doc,
    default: true,
    dynamic: true,
    replaces: ["Selected Data", "selected_data", "selected-data"],
  });

export const annotatedOutput = (doc: string) =>
  output(TableSignal, {
    name: "Annotated Data",
    doc,
    dynamic: true,
    replaces: ["Data", "annotated_data", "annotated-data", "Annotated Data", "Flagged Data"],
  });
