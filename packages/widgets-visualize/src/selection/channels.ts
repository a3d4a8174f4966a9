import { input, output } from "@kumquat/core";
import { TableSignal } from "@kumquat/table";

export const dataInput = input(TableSignal, {
  required: true,
  default: true,
  replaces: ["Data", "data"],
});

export const subsetInput = input(TableSignal, {
  name: "Data Subset",
  doc: "Rows of the data to mark.",
  replaces: ["Data Subset", "data_subset"],
});

export const selectingOutputs = {
  selected: output(TableSignal, {
    name: "Selected Data",
    doc: "The rows that are selected in the plot.",
    default: true,
    dynamic: true,
    replaces: ["Selected Data", "selected_data"],
  }),
  annotated: output(TableSignal, {
    name: "Annotated Data",
    doc: 'All rows, with a "Selected" column.',
    dynamic: true,
    replaces: ["Data", "annotated_data", "Flagged Data"],
  }),
};
