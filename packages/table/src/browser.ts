export { categoryColor, MISSING_COLOR } from "./domain/colors.js";
export { formatNumber, formatTime, formatValue } from "./domain/format.js";
export { counted, quotedNames } from "./domain/words.js";
export type { Role, Variable, VariableType } from "./domain/variable.js";
