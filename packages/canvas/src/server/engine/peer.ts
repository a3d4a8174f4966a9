import { messageOf } from "@kumquat/core/internal";

type Methods = Record<string, (...args: never[]) => unknown>;
type Packet =
  { id: number; name: string; args: unknown[] } | { id: number; result?: unknown; error?: string };

interface Channel {
  send(packet: Packet, onSent: (error: Error | null) => void): unknown;
  on(event: "message", listener: (packet: Packet) => void): unknown;
}

/** Calls the functions of another process, and lets it call ours. Calls arrive in order. */
export class Peer<Theirs extends Methods> {
  private readonly waiting = new Map<
    number,
    { resolve(result: unknown): void; reject(error: Error): void }
  >();
  private count = 0;

  constructor(
    private readonly channel: Channel,
    ours: Methods,
  ) {
    channel.on("message", (packet) => {
      const { id } = packet;
      if (!("name" in packet)) return this.settle(id, packet);
      (async () => ours[packet.name](...(packet.args as never[])))()
        .then((result) => channel.send({ id, result }, () => {}))
        .catch((error: unknown) => channel.send({ id, error: messageOf(error) }, () => {}));
    });
  }

  call<Name extends keyof Theirs & string>(name: Name, ...args: Parameters<Theirs[Name]>) {
    return new Promise<Awaited<ReturnType<Theirs[Name]>>>((resolve, reject) => {
      const id = this.count++;
      this.waiting.set(id, { resolve, reject });
      this.channel.send(
        { id, name, args },
        (error) => error && this.settle(id, { error: error.message }),
      );
    });
  }

  /** For a call whose outcome does not matter. */
  tell<Name extends keyof Theirs & string>(name: Name, ...args: Parameters<Theirs[Name]>): void {
    this.call(name, ...args).catch(() => {});
  }

  /** Fails the calls that are still out. */
  close(reason: string): void {
    for (const id of [...this.waiting.keys()]) this.settle(id, { error: reason });
  }

  private settle(id: number, { result, error }: { result?: unknown; error?: string }): void {
    const waiting = this.waiting.get(id);
    this.waiting.delete(id);
    if (error === undefined) waiting?.resolve(result);
    else waiting?.reject(new Error(error));
  }
}
