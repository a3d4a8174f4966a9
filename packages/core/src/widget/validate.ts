import { conversionProblem } from "../settings/conversion.js";
import type { CompleteDefinition } from "./definition.js";

const ID = /^[^\s.=/#]+$/;
const FLAGS = ["name", "doc", "default", "explicit", "replaces"];
const FLAGS_OF = {
  inputs: [...FLAGS, "required", "multiple", "ignoresTitles"],
  outputs: [...FLAGS, "dynamic"],
};

/** Catches mistakes in a definition on import, where plain JavaScript gets no compiler's help. */
export function checkDefinition(definition: CompleteDefinition): void {
  const fail = (problem: string): never => {
    throw new TypeError(`The widget "${definition.id}" is not well defined: ${problem}`);
  };
  const { id, name, inputs, outputs, settings, settingsVersion = 1, migrations } = definition;
  if (typeof id !== "string" || !ID.test(id)) fail(`its id must hold no space, ".", "=" or "/".`);
  if (typeof name !== "string" || name === "") fail("it needs a name.");
  if (typeof definition.run !== "function") fail(`it needs a "run" function.`);
  for (const [key, channel] of [...Object.entries(inputs), ...Object.entries(outputs)]) {
    if (!ID.test(key)) fail(`the channel id "${key}" must hold no space, "." or "=".`);
    if (!Array.isArray(channel?.types)) fail(`make "${key}" with input() or output().`);
    const stray = Object.keys(channel).find((part) => part !== "types" && part !== "options");
    if (stray) fail(`give "${stray}" of "${key}" as a flag to input() or output().`);
  }
  for (const side of ["inputs", "outputs"] as const) {
    for (const [key, { options }] of Object.entries(definition[side])) {
      const unknown = Object.keys(options).find((flag) => !FLAGS_OF[side].includes(flag));
      if (unknown) fail(`"${key}" has the flag "${unknown}", which ${side} do not take.`);
    }
  }
  if (!settings?.shape) fail(`"settings" must be a z.object().`);
  const conversion = conversionProblem(settings);
  if (conversion) fail(conversion);
  for (const [key, setting] of Object.entries(settings.shape)) {
    if (!ID.test(key)) fail(`the setting "${key}" must hold no space, "." or "=".`);
    if (!setting.safeParse(undefined).success) fail(`the setting "${key}" needs a default.`);
  }
  for (let version = 2; version <= settingsVersion; version++) {
    if (!migrations?.[version]) fail(`settings version ${version} has no migration.`);
  }
  for (const version of Object.keys(migrations ?? {}).map(Number)) {
    if (version >= 2 && version <= settingsVersion) continue;
    fail(
      `the migration to version ${version} would never run: settingsVersion is ${settingsVersion}.`,
    );
  }
  for (const [key, message] of Object.entries(definition.messages)) {
    if (!message?.template) fail(`make the message "${key}" with info(), warning() or error().`);
  }
}
