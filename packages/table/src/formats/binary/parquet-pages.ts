import { brotliDecompressSync, crc32, gunzipSync } from "node:zlib";
import { decompressLz4, decompressLz4Raw } from "hyparquet-compressors";
import { parquetHeader, readPage } from "hyparquet/src/column.js";
import { convert } from "hyparquet/src/convert.js";
import { decompressPage } from "hyparquet/src/datapage.js";
import { getMaxDefinitionLevel, getMaxRepetitionLevel } from "hyparquet/src/schema.js";
import { readVarInt } from "hyparquet/src/thrift.js";
import type { Compressors, DecodedArray } from "hyparquet";
import { asBuffer } from "../source.js";
import { unzstd } from "./zstd.js";

// The library believes every count in a file, and a wrong one exhausts the memory, which ends the
// process. So pages are walked and checked here, and only then decoded by it.

export type Decoder = Parameters<typeof convert>[1];
type Header = ReturnType<typeof parquetHeader>;

const COMPRESSORS: Compressors = {
  GZIP: (input, length) => gunzipSync(input, { maxOutputLength: length + 1 }),
  BROTLI: (input, length) => brotliDecompressSync(input, { maxOutputLength: length + 1 }),
  ZSTD: unzstd,
  LZ4: decompressLz4,
  LZ4_RAW: decompressLz4Raw,
};

/** A packed run is filled up to a whole group, and some writers add more. */
const RUN_SLACK = 1 << 16;

const readerOf = ({ buffer, byteOffset, byteLength }: Uint8Array) => ({
  view: new DataView(buffer, byteOffset, byteLength),
  offset: 0,
});

function check(isSound: boolean, fault: string): void {
  if (!isSound) throw new Error(fault);
}

function checkRuns(bytes: Uint8Array, width: number, count: number): void {
  const reader = readerOf(bytes);
  for (let seen = 0; seen < count && reader.offset < bytes.length;) {
    const header = readVarInt(reader);
    const run = header & 1 ? 8 * (header >>> 1) : header >>> 1;
    check(run <= count + RUN_SLACK && width <= 32, "a run is longer than its page");
    reader.offset += header & 1 ? (run * width) / 8 : Math.ceil(width / 8);
    seen += run;
  }
}

function checkDataPage(page: Uint8Array, header: Header, count: number, decoder: Decoder): void {
  const { data_page_header: first, data_page_header_v2: second } = header;
  const lengths = [second?.repetition_levels_byte_length, second?.definition_levels_byte_length];
  let rest = asBuffer(page);
  [getMaxRepetitionLevel, getMaxDefinitionLevel].forEach((levelOf, index) => {
    const width = 32 - Math.clz32(levelOf(decoder.schemaPath));
    if (width === 0 && !second) return;
    const start = second ? 0 : 4;
    const end = start + (lengths[index] ?? rest.readUInt32LE());
    if (width > 0) checkRuns(rest.subarray(start, end), width, count);
    rest = rest.subarray(end);
  });
  if (!/RLE|DICTIONARY/.test((first ?? second)?.encoding ?? "") || rest.length === 0) return;
  if (decoder.type === "BOOLEAN") checkRuns(rest.subarray(4), 1, count);
  else checkRuns(rest.subarray(1), rest[0], count);
}

function unpack(packed: Uint8Array, header: Header, { codec }: Decoder): Uint8Array {
  const second = header.data_page_header_v2;
  const levels = second
    ? second.repetition_levels_byte_length + second.definition_levels_byte_length
    : 0;
  const size = header.uncompressed_page_size - levels;
  if (second?.is_compressed === false || size === 0) return packed;
  const values = decompressPage(packed.subarray(levels), size, codec, COMPRESSORS);
  return levels > 0 ? Buffer.concat([packed.subarray(0, levels), values]) : values;
}

/** Decodes one column of one row group. `spend` is told of the memory that each page will take. */
export function readChunk(
  bytes: Uint8Array,
  valueCount: number,
  decoder: Decoder,
  spend: (bytes: number) => void,
): { cells: unknown[]; dictionary?: DecodedArray } {
  const reader = readerOf(bytes);
  const cells: unknown[] = [];
  let dictionary: DecodedArray | undefined;
  for (let left = valueCount; left > 0;) {
    const header = parquetHeader(reader);
    const { compressed_page_size: packedSize, uncompressed_page_size: size, crc } = header;
    const packed = bytes.subarray(reader.offset, (reader.offset += packedSize));
    check(packed.length === packedSize && size >= 0, "a page has a wrong size");
    check(crc === undefined || crc >>> 0 === crc32(packed), "a checksum is wrong");
    spend(size);
    const page = unpack(packed, header, decoder);
    const plain = {
      ...header,
      compressed_page_size: page.length,
      uncompressed_page_size: page.length,
    };
    const decode = () =>
      readPage(readerOf(page), plain, { ...decoder, codec: "UNCOMPRESSED" }, dictionary, cells, 0)
        .data ?? [];
    if (header.type === "DICTIONARY_PAGE") {
      check(
        (header.dictionary_page_header?.num_values ?? 0) <= 8 * page.length,
        "a dictionary is too long",
      );
      dictionary = convert(decode(), decoder);
      continue;
    }
    const { num_values: count = 0, encoding = "" } =
      header.data_page_header ?? header.data_page_header_v2 ?? {};
    const nulls = header.data_page_header_v2?.num_nulls ?? 0;
    check(count >= 0 && count <= left && nulls >= 0 && nulls <= count, "a page has a wrong count");
    check(!!dictionary || !encoding.endsWith("DICTIONARY"), "a dictionary is lacking");
    checkDataPage(page, header, count, decoder);
    // The library appends to `cells`, unless the page has no gaps and no lists.
    const decoded = decode();
    if (decoded !== cells) for (const cell of decoded) cells.push(cell);
    left -= count;
  }
  return { cells, dictionary };
}
