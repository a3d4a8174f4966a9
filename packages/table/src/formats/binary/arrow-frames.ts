import { asBuffer, startsWith } from "../source.js";

// Arrow's metadata is FlatBuffers, whose reader checks no bounds: one wrong length makes it fill
// the memory, which ends the process. So the lengths of all lists are checked here first.

/** By a field's number: a table, a list of tables, or a list of structs of so many bytes. */
interface Layout {
  [field: number]: Layout | [Layout] | number;
}

const PAIRS: [Layout] = [{}];
const FIELD: Layout = { 6: PAIRS };
FIELD[5] = [FIELD];
const SCHEMA: Layout = { 1: [FIELD], 2: PAIRS };
const BATCH: Layout = { 1: 16, 2: 16, 4: 8 };
const BLOCK_BYTES = 24;
const FOOTER: Layout = { 1: SCHEMA, 2: BLOCK_BYTES, 3: BLOCK_BYTES, 4: PAIRS };
const HEADERS: Record<number, Layout | undefined> = { 1: SCHEMA, 2: { 1: BATCH }, 3: BATCH };

/** Where a table's field is, or 0 if it is absent. Reading out of bounds throws. */
function fieldAt(bytes: Buffer, table: number, field: number): number {
  const directory = table - bytes.readInt32LE(table);
  const entry = 4 + 2 * field;
  const offset = entry < bytes.readInt16LE(directory) ? bytes.readInt16LE(directory + entry) : 0;
  return offset && table + offset;
}

const follow = (bytes: Buffer, at: number) => at + bytes.readInt32LE(at);

function verify(
  bytes: Buffer,
  table: number,
  layout: Layout,
  budget = { left: bytes.length },
): void {
  for (const [field, part] of Object.entries(layout) as [string, Layout[number]][]) {
    const at = fieldAt(bytes, table, Number(field));
    if (!at) continue;
    const target = follow(bytes, at);
    if (typeof part !== "number" && !Array.isArray(part)) {
      verify(bytes, target, part, budget);
      continue;
    }
    const length = bytes.readUInt32LE(target);
    budget.left -= length * (typeof part === "number" ? part : 4);
    if (budget.left < 0) throw new Error("a list is longer than the file");
    for (let item = 0; item < length && Array.isArray(part); item++) {
      verify(bytes, follow(bytes, target + 4 + 4 * item), part[0], budget);
    }
  }
}

/** Checks the message that starts here, and gives the position after it. */
function verifyMessage(file: Buffer, at: number): number {
  const start = at + (file.readInt32LE(at) === -1 ? 8 : 4);
  const size = file.readUInt32LE(start - 4);
  if (size === 0) return file.length;
  const bytes = file.subarray(start, start + size);
  const root = follow(bytes, 0);
  const header = HEADERS[bytes[fieldAt(bytes, root, 1)]];
  if (!header) throw new Error("a message is of an unknown kind");
  verify(bytes, root, { 2: header, 4: PAIRS });
  const bodyAt = fieldAt(bytes, root, 3);
  const end = start + size + (bodyAt && Number(bytes.readBigUInt64LE(bodyAt)));
  if (end > file.length) throw new Error("it ends within a batch");
  return end;
}

/** Throws unless the metadata of an Arrow file or stream stays within its bytes. */
export function verifyFrames(content: Uint8Array): void {
  const file = asBuffer(content);
  if (!startsWith(file, "ARROW1")) {
    for (let at = 0; at < file.length;) at = verifyMessage(file, at);
    return;
  }
  if (!startsWith(file.subarray(-6), "ARROW1")) throw new Error("its footer is lacking");
  const end = file.length - 10;
  const footer = file.subarray(Math.max(0, end - file.readUInt32LE(end)), end);
  const root = follow(footer, 0);
  verify(footer, root, FOOTER);
  for (const at of [fieldAt(footer, root, 2), fieldAt(footer, root, 3)].filter(Boolean)) {
    const list = follow(footer, at);
    for (let block = 0; block < footer.readUInt32LE(list); block++) {
      const start = Number(footer.readBigUInt64LE(list + 4 + BLOCK_BYTES * block));
      if (verifyMessage(file, start) === file.length) throw new Error("a batch is lacking");
    }
  }
}
