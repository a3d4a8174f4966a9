import { UserError } from "@kumquat/core";

/** What is wrong with a formula, and where. */
export class FormulaError extends UserError {
  constructor(
    /** The message without the place. */
    readonly problem: string,
    /** The index of the character at fault, from 0. */
    readonly position: number,
  ) {
    super(`At character ${position + 1}: ${problem}`);
  }
}
