import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { afterAll } from "vitest";

const SERVER = `
import contextlib, io, json, sys, traceback
for line in sys.__stdin__:
    script, given = json.loads(line)
    sys.stdin, printed = io.StringIO(given), io.StringIO()
    try:
        with contextlib.redirect_stdout(printed):
            exec(script, {})
        print(json.dumps({"printed": printed.getvalue()}), flush=True)
    except Exception:
        print(json.dumps({"error": traceback.format_exc()}), flush=True)
`;

/**
 * Runs scripts that read and print JSON, one at a time. They share one process, as importing
 * scikit-learn takes longer than most of them do.
 */
export function startPython(): (script: string, input: unknown) => Promise<unknown> {
  // The system's own Python is the one that has the distribution's scikit-learn.
  const child = spawn("sh", ["-c", 'exec "$(command -pv python3)" -c "$0"', SERVER], {
    env: { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" },
    stdio: ["pipe", "pipe", "inherit"],
  });
  afterAll(() => void child.kill());
  const answers = createInterface(child.stdout)[Symbol.asyncIterator]();
  return async (script, input) => {
    child.stdin.write(`${JSON.stringify([script, JSON.stringify(input)])}\n`);
    const { value, done } = await answers.next();
    if (done) throw new Error("Python has ended. Is it installed?");
    const { printed, error } = JSON.parse(value) as { printed: string; error?: string };
    if (error) throw new Error(error);
    return JSON.parse(printed);
  };
}
