import { readFile } from "node:fs/promises";
import { fileError, type RunContext } from "@kumquat/core";
import { decodeText } from "@kumquat/table";
import { inStep } from "./preprocess.js";
import type { Step } from "./steps.js";

/** The steps, with the words in each one's file added to its own. */
export function readWordFiles(
  steps: readonly Step[],
  ctx: Pick<RunContext, "paths" | "dependsOn">,
): Promise<Step[]> {
  async function read(step: Step, index: number): Promise<Step> {
    if (!("file" in step) || step.file === "") return step;
    const path = ctx.paths.locate(step.file) ?? ctx.paths.resolve(step.file);
    ctx.dependsOn(path);
    try {
      const { text } = await decodeText(await readFile(path));
      const words = text.split(/[\r\n\t,;]+/).flatMap((word) => word.trim() || []);
      return { ...step, words: [...step.words, ...words] };
    } catch (error) {
      throw inStep(steps, index, fileError(error, "read", path));
    }
  }
  return Promise.all(steps.map(read));
}
