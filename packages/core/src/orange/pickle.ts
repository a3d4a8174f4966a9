import { UserError } from "../widget/user-error.js";
import { Instance, toInertData } from "./inert.js";
import { describeCall } from "./pickled-calls.js";

const MOST_BYTES = 32 << 20;

/** Reads a binary Python pickle (protocols 1 to 5) as inert data. */
export function readPickle(bytes: Buffer): unknown {
  const fail = (problem: string): never => {
    throw new UserError(problem);
  };
  if (bytes.length > MOST_BYTES) fail("it is larger than 32 MB");
  const stack: unknown[] = [];
  const marks: number[] = [];
  const memo = new Map<number, unknown>();
  let position = 0;

  function take(count: number): Buffer {
    if (count > bytes.length - position) fail("it ends too early");
    return bytes.subarray(position, (position += count));
  }
  const size = (width: number) =>
    width === 8 ? Number(take(8).readBigUInt64LE()) : take(width).readUIntLE(0, width);
  const line = () =>
    take((bytes.indexOf(10, position) + 1 || Infinity) - position)
      .toString()
      .trim();
  const push = (value: unknown) => void stack.push(value);
  const top = () => (stack.length > 0 ? stack.at(-1) : fail("it is damaged"));
  const pop = (count: number) =>
    stack.length >= count ? stack.splice(-count) : fail("it is damaged");
  const popMark = () => stack.splice(marks.pop() ?? fail("it is damaged"));
  const text = (width: number) => () => push(take(size(width)).toString());
  const binary = (width: number) => () => push(new Uint8Array(take(size(width))));
  const recall = (key: number) => push(memo.has(key) ? memo.get(key) : fail("it is damaged"));

  function long(width: number): void {
    const digits = Buffer.from(take(size(width))).reverse();
    if (digits.length > 1024) fail("it holds too large a number");
    push(Number(BigInt.asIntN(8 * digits.length, BigInt(`0x0${digits.toString("hex")}`))));
  }
  function append(items: unknown[]): void {
    const target = top();
    const list = target instanceof Instance ? target.items : target;
    if (!Array.isArray(list)) return fail("it is damaged");
    for (const item of items) list.push(item);
  }
  function assign(items: unknown[], target = top()): unknown {
    const map = target instanceof Instance ? target.entries : target;
    if (!(map instanceof Map)) return fail("it is damaged");
    for (let i = 0; i + 1 < items.length; i += 2) map.set(items[i], items[i + 1]);
    return target;
  }
  function call(count: number): void {
    const [callee, args] = pop(count);
    push(describeCall(callee, Array.isArray(args) ? args : fail("it is damaged")));
  }
  function named(parts: unknown[]): void {
    push(
      new Instance(
        parts.every((p) => typeof p === "string") ? parts.join(".") : fail("it is damaged"),
      ),
    );
  }

  const operations: Record<string, (() => unknown) | undefined> = {
    "\x80": () => take(1),
    "\x95": () => take(8),
    "(": () => marks.push(stack.length),
    "0": () => pop(1),
    "1": popMark,
    "2": () => push(top()),
    N: () => push(null),
    "\x88": () => push(true),
    "\x89": () => push(false),
    J: () => push(take(4).readInt32LE()),
    K: () => push(size(1)),
    M: () => push(size(2)),
    G: () => push(take(8).readDoubleBE()),
    "\x8a": () => long(1),
    "\x8b": () => long(4),
    U: text(1),
    T: text(4),
    "\x8c": text(1),
    X: text(4),
    "\x8d": text(8),
    C: binary(1),
    B: binary(4),
    "\x8e": binary(8),
    "\x96": binary(8),
    "]": () => push([]),
    ")": () => push([]),
    "\x8f": () => push([]),
    "}": () => push(new Map()),
    l: () => push(popMark()),
    t: () => push(popMark()),
    "\x91": () => push(popMark()),
    d: () => push(assign(popMark(), new Map())),
    "\x85": () => push(pop(1)),
    "\x86": () => push(pop(2)),
    "\x87": () => push(pop(3)),
    a: () => append(pop(1)),
    e: () => append(popMark()),
    "\x90": () => append(popMark()),
    s: () => assign(pop(2)),
    u: () => assign(popMark()),
    q: () => memo.set(size(1), top()),
    r: () => memo.set(size(4), top()),
    "\x94": () => memo.set(memo.size, top()),
    h: () => recall(size(1)),
    j: () => recall(size(4)),
    c: () => named([line(), line()]),
    "\x93": () => named(pop(2)),
    R: () => call(2),
    "\x81": () => call(2),
    "\x92": () => call(3),
    b() {
      const [[state], target] = [pop(1), top()];
      if (target instanceof Instance) target.state = state;
    },
  };

  for (let steps = 0; steps < 5_000_000; steps++) {
    const code = String.fromCharCode(size(1));
    if (code === ".") return toInertData(top());
    (operations[code] ?? fail(`it has an unknown instruction at byte ${position - 1}`))();
  }
  return fail("it holds too much data");
}
