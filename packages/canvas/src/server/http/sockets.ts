import { messageOf } from "@kumquat/core/internal";
import { WebSocketServer, type RawData, type WebSocket } from "ws";
import type { Calls, Handlers } from "../../protocol/calls.js";
import type { Notice, ServerEvent, Snapshot } from "../../protocol/events.js";
import { encode } from "../../protocol/wire.js";
import { CALL_SCHEMAS, requestSchema } from "./call-schemas.js";

const MOST_BYTES = 64 << 20;
const POLICY_VIOLATION = 1008;

/** What answers the pages. */
export interface Service {
  snapshot(): Snapshot;
  readonly handlers: Partial<Handlers>;
}

/** The open pages. */
export class Sockets {
  readonly server = new WebSocketServer({ noServer: true, maxPayload: MOST_BYTES });
  /** What happened while no page was there to be told. */
  private untold: Notice[] = [];
  /** Called when a page has gone. */
  onLeft?: () => void;

  broadcast(event: ServerEvent): void {
    if (this.server.clients.size === 0) return;
    const frame = encode(event);
    for (const socket of this.server.clients) socket.send(frame);
  }

  readonly notify = (level: Notice["level"], text: string): void => {
    if (this.server.clients.size === 0) this.untold.push({ level, text });
    this.broadcast({ type: "notice", notice: { level, text } });
  };

  admit(socket: WebSocket, service: Service): void {
    // An oversized or broken frame closes its own socket, and nothing else.
    socket.on("error", () => {});
    socket.on("close", () => this.onLeft?.());
    socket.on("message", (data) => void answer(socket, data, service.handlers));
    socket.send(encode(service.snapshot()));
    for (const notice of this.untold.splice(0)) socket.send(encode({ type: "notice", notice }));
  }

  close(): void {
    for (const socket of this.server.clients) socket.terminate();
  }
}

async function answer(socket: WebSocket, data: RawData, handlers: Partial<Handlers>) {
  let request;
  try {
    request = requestSchema.parse(JSON.parse(String(data)));
  } catch {
    return socket.close(POLICY_VIOLATION, "The message is malformed.");
  }
  const { id, name, args } = request;
  try {
    if (!Object.hasOwn(handlers, name)) throw new Error(`"${name}" is not available here.`);
    const parsed = CALL_SCHEMAS[name as keyof Calls].safeParse(args);
    if (!parsed.success) {
      const [{ path, message }] = parsed.error.issues;
      throw new Error(`The call "${name}" is malformed at ${path.join(".")}: ${message}.`);
    }
    const result = await handlers[name as keyof Calls]?.(parsed.data as never);
    socket.send(encode({ type: "reply", id, result }));
  } catch (error) {
    socket.send(encode({ type: "reply", id, error: messageOf(error) }));
  }
}
