import { completeFromList, type CompletionContext } from "@codemirror/autocomplete";
import { completionPath, javascript } from "@codemirror/lang-javascript";

/** What a script has at hand, by the name before the dot. */
const NAMES: Record<string, string[]> = {
  "": ["input", "inputs", "titles", "outputs", "ctx", "console", "Table", "Variable", "Bundle"],
  outputs: ["data", "value", "bundle", "variables", "distances"],
  ctx: ["info", "warning", "error", "progress", "signal", "paths", "dependsOn", "memo", "env"],
  Table: ["from", "fromColumns", "fromArrow", "concat", "is"],
  Variable: ["numeric", "categorical", "time", "text"],
  Bundle: ["from", "fromZip", "fromFolder", "is"],
};

function complete(context: CompletionContext) {
  const owner = completionPath(context)?.path.join(".");
  if (owner === undefined || !Object.hasOwn(NAMES, owner)) return null;
  return completeFromList(NAMES[owner].map((label) => ({ label, type: "variable" })))(context);
}

const support = javascript({ typescript: true });

export const scriptLanguage = [support, support.language.data.of({ autocomplete: complete })];
