import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { UserError } from "@kumquat/core";
import { messageOf } from "@kumquat/core/internal";
import { refuse, sendAsset } from "./assets.js";
import { sendPage } from "./page.js";
import type { Sites } from "./sites.js";
import type { Service, Sockets } from "./sockets.js";

const USUAL_PORT = 7447;
const APP = fileURLToPath(new URL("./app", import.meta.url));
const LOOPBACK = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/;

export interface Routes extends Service {
  readonly sites: Sites;
  /** The folder that an add-on's key in a URL stands for. */
  addonFolder(key: string): string | undefined;
  /** Takes a file that was dropped on the page. */
  receive?(name: string, request: IncomingMessage): Promise<unknown>;
}

export interface Listening {
  /** With the token. */
  readonly url: string;
  close(): Promise<void>;
}

export const newToken = (): string => randomBytes(24).toString("hex");

/** Splits the path by hand, as `URL` would resolve the `..` that has to be refused. */
function parse(request: IncomingMessage): { segments: string[]; given: string } | undefined {
  const [path, query] = (request.url ?? "").split("?");
  try {
    const segments = path.split("/").slice(1).map(decodeURIComponent);
    if (segments.some((segment) => segment === ".." || /[/\\\0]/.test(segment))) return undefined;
    const given = segments[0] === "t" ? segments[1] : new URLSearchParams(query).get("token");
    return { segments, given: given ?? "" };
  } catch {
    return undefined;
  }
}

/** Why a request is refused, or else its host and path. */
function check(request: IncomingMessage, token: string) {
  const { host = "", origin } = request.headers;
  if (!LOOPBACK.test(host)) return "Kumquat answers only to 127.0.0.1 and localhost.";
  const parsed = parse(request);
  if (!parsed) return "That path is not allowed.";
  const { segments } = parsed;
  if (segments[0] === "site") return { host, segments };
  if (origin !== undefined && origin !== `http://${host}`) return "Other sites have no access.";
  const [given, right] = [Buffer.from(parsed.given), Buffer.from(token)];
  if (given.length !== right.length || !timingSafeEqual(given, right)) {
    return "Open the address that the kumquat command printed, with its token.";
  }
  return { host, segments };
}

async function route(
  request: IncomingMessage,
  response: ServerResponse,
  token: string,
  routes: Routes,
) {
  response.setHeader(
    "content-security-policy",
    "default-src 'none'; style-src 'unsafe-inline'; sandbox",
  );
  response.setHeader("referrer-policy", "no-referrer");
  response.setHeader("x-content-type-options", "nosniff");
  response.setHeader("cache-control", "no-store");
  const checked = check(request, token);
  if (typeof checked === "string") return refuse(response, 403, checked);
  const { host, segments } = checked;
  const [first, , area, ...rest] = segments;

  if (request.method === "PUT" && first === "t" && area === "dropped" && routes.receive) {
    const body = JSON.stringify(await routes.receive(rest[0], request));
    return void response.writeHead(200, { "content-type": "application/json" }).end(body);
  }
  if (request.method !== "GET" && request.method !== "HEAD") {
    return refuse(response, 405, "That method is not allowed.");
  }
  if (first === "site") return routes.sites.send(response, host, segments.slice(1));
  if (first === "") return sendPage(response, `/t/${token}/`, host);
  if (first === "t" && area === "app") return sendAsset(response, APP, rest);
  const folder = first === "t" && area === "addon" ? routes.addonFolder(rest[0]) : undefined;
  return sendAsset(response, folder, rest.slice(1));
}

async function bind(server: Server, port: number | undefined): Promise<void> {
  try {
    await once(server.listen(port ?? USUAL_PORT, "127.0.0.1"), "listening");
  } catch (error) {
    if (port === undefined) return bind(server, 0);
    const taken = (error as NodeJS.ErrnoException).code === "EADDRINUSE";
    const cause = taken ? "is taken by another program" : `cannot be used (${messageOf(error)})`;
    throw new UserError(`Port ${port} ${cause}. Choose another, or --port 0 for any free one.`);
  }
}

/** Serves the app on loopback. Without a port, it takes the usual one, or else any free one. */
export async function listen(
  routes: Routes,
  sockets: Sockets,
  { port, token = newToken() }: { port?: number; token?: string },
): Promise<Listening> {
  const server = createServer({ requestTimeout: 0 }, (request, response) => {
    route(request, response, token, routes).catch((error: unknown) => {
      if (response.headersSent) response.destroy();
      else refuse(response, 500, messageOf(error));
    });
  });
  server.on("upgrade", (request, socket, head) => {
    socket.on("error", () => {});
    const checked = check(request, token);
    if (typeof checked === "string" || checked.segments.join("/") !== `t/${token}/socket`) {
      return void socket.end("HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n");
    }
    sockets.server.handleUpgrade(request, socket, head, (page) => sockets.admit(page, routes));
  });
  await bind(server, port);
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${token}`,
    async close() {
      sockets.close();
      const closed = once(server.close(), "close");
      server.closeAllConnections();
      await closed;
    },
  };
}
