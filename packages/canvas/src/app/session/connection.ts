import { messageOf } from "@kumquat/core/internal/browser";
import type { Calls } from "../../protocol/calls.js";
import type { ServerEvent } from "../../protocol/events.js";
import { decode } from "../../protocol/wire.js";
import { toast } from "../overlays/state.js";
import { setApp } from "./store.js";

const LONGEST_WAIT_MS = 2000;

export class ConnectionLost extends Error {
  constructor() {
    super("There is no connection to the server.");
  }
}

const waiting = new Map<number, { resolve(result: never): void; reject(error: Error): void }>();
let socket: WebSocket | undefined;
let count = 0;

/** Keeps a connection open. Each new one begins with a snapshot. */
export function connect(receive: (event: ServerEvent) => void, wait = 100): void {
  const opened = new WebSocket(new URL("socket", document.baseURI).href.replace(/^http/, "ws"));
  opened.binaryType = "arraybuffer";
  opened.onmessage = ({ data }: MessageEvent<ArrayBuffer>) => {
    [socket, wait] = [opened, 100];
    const event = decode(data) as ServerEvent;
    if (event.type !== "reply") return receive(event);
    const caller = waiting.get(event.id);
    waiting.delete(event.id);
    if (event.error === undefined) caller?.resolve(event.result as never);
    else caller?.reject(new Error(event.error));
  };
  opened.onclose = () => {
    socket = undefined;
    setApp({ connection: "lost" });
    for (const caller of waiting.values()) caller.reject(new ConnectionLost());
    waiting.clear();
    setTimeout(() => connect(receive, Math.min(2 * wait, LONGEST_WAIT_MS)), wait);
  };
}

export function call<Name extends keyof Calls>(
  name: Name,
  args: Calls[Name][0],
): Promise<Calls[Name][1]> {
  return new Promise((resolve, reject) => {
    if (!socket) throw new ConnectionLost();
    waiting.set(++count, { resolve, reject });
    socket.send(JSON.stringify({ id: count, name, args }));
  });
}

export const report = (error: unknown): undefined => void toast("error", messageOf(error));

/** A call whose failure is shown to the user, and then gives undefined. */
export function attempt<Name extends keyof Calls>(name: Name, args: Calls[Name][0]) {
  return call(name, args).catch(report);
}
