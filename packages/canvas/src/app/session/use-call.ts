import type { Answer } from "@kumquat/ui";
import { useAnswer } from "@kumquat/ui/internal";
import type { Calls } from "../../protocol/calls.js";
import { call } from "./connection.js";

/** The answer to a call, which is made again when its arguments change. */
export function useCall<Name extends keyof Calls>(
  name: Name,
  args: Calls[Name][0] | undefined,
): Answer<Calls[Name][1]> {
  return useAnswer(args && JSON.stringify([name, args]), () => call(name, args as Calls[Name][0]));
}
