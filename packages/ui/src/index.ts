export { Button } from "./controls/button.js";
export { Checkbox, RadioGroup, Select } from "./controls/choices.js";
export { ColumnList, ColumnPicker, TypeBadge } from "./controls/columns.js";
export { Field, type ControlProps } from "./controls/field.js";
export { EmptyState, Row, Section, Tabs, ViewLayout } from "./controls/layout.js";
export { NumberInput, Slider } from "./controls/numbers.js";
export { PathInput, TextInput } from "./controls/text.js";
export { SettingsForm } from "./form/settings-form.js";
export * from "./grid/index.js";
export * from "./plot/index.js";
export {
  useColumns,
  useElementSize,
  useInputShape,
  useQuery,
  useSiteUrl,
  useTheme,
  type ColumnInfo,
} from "./view/hooks.js";
export type { ViewProps } from "./view/props.js";
export type { Answer } from "./view/use-answer.js";
// A view cannot import @kumquat/table, which is not in the browser.
export {
  categoryColor,
  counted,
  formatNumber,
  formatTime,
  formatValue,
  MISSING_COLOR,
  quotedNames,
} from "@kumquat/table/browser";
