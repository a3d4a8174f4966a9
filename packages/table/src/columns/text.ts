import { UserError } from "@kumquat/core";
import { sharedArray, type TextColumn } from "./storage.js";

export function checkColumnSize(size: number): void {
  if (size >= 2 ** 31) throw new UserError("A column can hold at most 2 GB of text.");
}

export function encodeTexts(texts: readonly (string | null | undefined)[]): TextColumn {
  let size = 0;
  for (const text of texts) size += text ? Buffer.byteLength(text) : 0;
  checkColumnSize(size);
  const offsets = sharedArray(Int32Array, texts.length + 1);
  const bytes = sharedArray(Uint8Array, size);
  const buffer = Buffer.from(bytes.buffer);
  for (let row = 0; row < texts.length; row++) {
    const text = texts[row];
    offsets[row + 1] = offsets[row] + (text ? buffer.write(text, offsets[row]) : 0);
  }
  return { kind: "text", offsets, bytes };
}

export function textReader({ offsets, bytes }: TextColumn): (row: number) => string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return (row) => buffer.toString("utf8", offsets[row], offsets[row + 1]);
}
