export { categoryColor, MISSING_COLOR } from "./domain/colors.js";
export { formatNumber, formatTime, formatValue } from "./domain/format.js";
export type { Role, Variable, VariableType } from "./domain/variable.js";
