import { decompress } from "fzstd";

/** Unpacks Zstandard data that is to have this length. */
export const unzstd = (input: Uint8Array, length: number): Uint8Array =>
  decompress(input, new Uint8Array(length));
