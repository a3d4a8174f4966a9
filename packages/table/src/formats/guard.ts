import { Script } from "node:vm";
import { UserError } from "@kumquat/core";

let call: Script | undefined;

export function damaged(what: string, cause?: unknown): UserError {
  const detail =
    cause instanceof Error ? ` (${cause.message.slice(0, 100).replace(/\p{Cc}+/gu, " ")})` : "";
  return new UserError(
    `It is damaged, cut short or not ${what}${detail}. Download or export it again.`,
    { cause },
  );
}

/**
 * Runs a library's parser on bytes that may be damaged. Whatever it throws becomes a message, and
 * a loop that never ends is cut off, long after a sound file of that size would have been read.
 */
export function guarded<T>(what: string, bytes: number, work: () => T): T {
  try {
    call ??= new Script("work()");
    return call.runInNewContext({ work }, { timeout: 10_000 + Math.ceil(bytes / 200) }) as T;
  } catch (error) {
    throw UserError.is(error) ? error : damaged(what, error);
  }
}
