/** Decodes text whose encoding is guessed, unless it is given. A byte-order mark is dropped. */
export async function decodeText(
  bytes: Uint8Array,
  options: { encoding?: string } = {},
): Promise<{ text: string; encoding: string }> {
  const { isUtf8 } = await import("node:buffer");
  if (!options.encoding && isUtf8(bytes)) {
    return { text: new TextDecoder().decode(bytes), encoding: "utf-8" };
  }
  const encoding = options.encoding ?? (await import("chardet")).detect(bytes) ?? "windows-1252";
  const { default: iconv } = await import("iconv-lite");
  return { text: iconv.decode(Buffer.from(bytes), encoding), encoding: encoding.toLowerCase() };
}
