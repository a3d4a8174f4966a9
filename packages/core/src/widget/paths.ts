import { existsSync } from "node:fs";
import { isAbsolute, resolve, win32 } from "node:path";

/** Paths as the user wrote them: relative to the workflow file. */
export interface Paths {
  /** The folder of the workflow file. */
  readonly base: string;
  resolve(path: string): string;
  /** Finds a file to read: at its path, or else in a `--data-dir`. Undefined if it is nowhere. */
  locate(path: string): string | undefined;
}

export function createPaths(base: string, dataDirs: readonly string[] = []): Paths {
  return {
    base,
    resolve: (path) => resolve(base, path),
    locate(path) {
      const name = win32.basename(path);
      const elsewhere = dataDirs.flatMap((folder) =>
        isAbsolute(path) ? [resolve(folder, name)] : [resolve(folder, path), resolve(folder, name)],
      );
      return [resolve(base, path), ...elsewhere].find((candidate) => existsSync(candidate));
    },
  };
}
