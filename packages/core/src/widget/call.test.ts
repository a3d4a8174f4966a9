import { expect, test } from "vitest";
import {
  AnySignal,
  defineWidget,
  error,
  formatCount,
  input,
  output,
  warning,
  z,
  type Message,
} from "../index.js";

const join = defineWidget({
  id: "join",
  name: "Join",
  inputs: {
    first: input(AnySignal, { required: true }),
    rest: input(AnySignal, { multiple: true }),
  },
  outputs: { text: output(AnySignal) },
  settings: z.object({ glue: z.string().max(1).default("+") }),
  messages: { alone: warning("{name} is alone."), forbidden: error("Not {name}.") },
  run({ first, rest }, { glue }, ctx) {
    if (first === "quince") return ctx.messages.forbidden({ name: "quince" });
    ctx.messages.alone({ name: String(first) }, { shown: rest.length === 0 });
    return { text: [first, ...rest.map(({ value }) => value)].join(glue) };
  },
});

test("a widget called as a function takes bare values, and skips absent ones", async () => {
  expect(await join({ first: "a", rest: ["b", undefined, "c"] })).toEqual({ text: "a+b+c" });
});

test("without a required input it does not run", async () => {
  expect(await join({ first: undefined })).toEqual({});
});

test("an error rejects, and other messages go to the handler", async () => {
  const heard: Message[] = [];
  await join({ first: "lime" }, {}, { onMessage: (message) => heard.push(message) });
  expect(heard).toMatchObject([{ level: "warning", text: "lime is alone." }]);
  await expect(join({ first: "quince" })).rejects.toThrow("Not quince.");
});

test("a wrong or unknown setting rejects with its name", async () => {
  await expect(join({ first: "a" }, { glue: "long" })).rejects.toThrow('"glue"');
  await expect(join({ first: "a" }, { glu: "-" } as never)).rejects.toThrow('"glu"');
});

test("counts are shortened", () => {
  expect([150, 1234, 999_999, 3e6].map(formatCount)).toEqual(["150", "1.2k", "1M", "3M"]);
});
