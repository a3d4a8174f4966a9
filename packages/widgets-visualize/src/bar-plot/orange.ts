import type { OrangeSettings } from "@kumquat/core";
import { columnIn, importedRows, optionalColumnIn } from "../orange-settings/read.js";

export function fromOrange(settings: OrangeSettings) {
  return {
    value: columnIn(settings, "selected_var"),
    group: columnIn(settings, "group_var"),
    label: columnIn(settings, "annot_var"),
    color: optionalColumnIn(settings, "color_var"),
    legend: settings.show_legend !== false,
    ...importedRows(settings, settings.selection),
  };
}
