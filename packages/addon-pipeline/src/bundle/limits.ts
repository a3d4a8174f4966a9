import { UserError } from "@kumquat/core";
import { countFiles, formatSize, MEGABYTE } from "./sizes.js";

/** Bounds on reading an archive or a folder. */
export interface ReadBundleOptions {
  /** The most bytes that the files may hold together. The default is 500 MB. */
  readonly maxBytes?: number;
  readonly signal?: AbortSignal;
  /** Told of each link, device or the like that is left out. By default, one is an error. */
  onSkip?(name: string, reason: string): void;
}

export const DEFAULT_MEGABYTES = 500;
const MOST_FILES = 100_000;

/** Counts files before they are read, so that an oversized source never gets into memory. */
export function startTally(source: string, options: ReadBundleOptions) {
  const { maxBytes = DEFAULT_MEGABYTES * MEGABYTE, signal, onSkip } = options;
  let [files, bytes] = [0, 0];
  return {
    add(size: number): void {
      signal?.throwIfAborted();
      if (++files > MOST_FILES) {
        throw new UserError(`${source} has more than ${countFiles(MOST_FILES)}. Split it up.`);
      }
      if ((bytes += size) > maxBytes) {
        throw new UserError(
          `${source} holds more than the ${formatSize(maxBytes)} that the size limit leaves. ` +
            `Raise the limit if you expect that much.`,
        );
      }
    },
    skip(name: string, reason: string): void {
      if (!onSkip) throw new UserError(`${source} has "${name}", which is ${reason}.`);
      onSkip(name, reason);
    },
  };
}
