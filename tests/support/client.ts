import { once } from "node:events";
import { onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { decode } from "../../packages/canvas/src/protocol/wire.js";

export const socketUrl = (url: string) =>
  url.replace("http", "ws").replace(/\?token=(\w+)/, "t/$1/socket");

/** Talks to a server as a page does, without a browser. */
export async function connect(url: string) {
  const socket = new WebSocket(socketUrl(url));
  socket.binaryType = "arraybuffer";
  const [tab, events, replies] = [crypto.randomUUID(), [] as any[], new Map()];
  const statuses = new Map<string, any>();
  let [count, edits] = [0, 0];
  socket.on("message", (data) => {
    const event: any = decode(data as ArrayBuffer);
    events.push(event);
    if (event.type === "snapshot") statuses.clear();
    for (const [id, status] of event.statuses ?? []) statuses.set(id, status);
    if (event.type === "reply") replies.get(event.id)?.(event);
  });
  onTestFinished(() => socket.terminate());
  await once(socket, "message");

  const last = (test: (event: any) => unknown) => events.findLast(test);
  const self = {
    socket,
    events,
    snapshot: () => last(({ type }) => type === "snapshot"),
    document: () => last(({ document }) => document).document,
    notices: () => events.flatMap(({ notice }) => notice?.text ?? []).join("\n"),
    state: (id: string) => statuses.get(id)?.state,
    status: (id: string) => statuses.get(id),
    /** The summary of a finished node's first output. */
    output: (id: string) =>
      self.state(id) === "done" &&
      Object.values<any>(statuses.get(id).outputs)[0]?.[0].summary.text,
    call(name: string, args: object = {}): Promise<any> {
      socket.send(JSON.stringify({ id: ++count, name, args }));
      return new Promise((resolve, reject) =>
        replies.set(count, ({ result, error }: any) =>
          error ? reject(new Error(error)) : resolve(result),
        ),
      );
    },
    edit: (...changes: object[]) =>
      self.call("edit", { document: self.document().id, author: { tab, count: ++edits }, changes }),
    set: (id: string, values: object) => self.edit({ type: "setSettings", id, values }),
  };
  return self;
}
