// Outside a test run, as in a preview, there is no vitest to import and nothing to hook into.
const vitest = process.env.VITEST ? await import("vitest") : undefined;

/** Runs `cleanUp` when the current test ends, if there is one. */
export function afterThisTest(cleanUp: () => void | Promise<void>): void {
  try {
    vitest?.onTestFinished(cleanUp);
  } catch {
    // Made in a hook or at the top of a file: it lives until the file is done.
  }
}
