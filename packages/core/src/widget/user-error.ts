/**
 * A problem that the user can mend, such as a bad file or a missing column. A node shows its message
 * as it is, and the contract check accepts it. Any other exception counts as a bug in the widget.
 */
export class UserError extends Error {
  override name = "UserError";

  /** Use this instead of `instanceof`: it also holds for errors from another thread. */
  static is(error: unknown): error is UserError {
    return (error as Error | undefined)?.name === "UserError";
  }
}

export function messageOf(error: unknown): string {
  const message = (error as Error | undefined)?.message;
  return typeof message === "string" && message !== "" ? message : String(error);
}
