import type { OrangeSettings } from "@kumquat/core";
import { importedRows, optionalColumnIn } from "../orange-settings/read.js";

export function fromOrange(settings: OrangeSettings) {
  return {
    color: optionalColumnIn(settings, "group_var"),
    lines: settings.show_profiles === true,
    mean: settings.show_mean !== false,
    range: settings.show_range !== false,
    deviation: settings.show_error === true,
    ...importedRows(settings, settings.selection),
  };
}
