import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { get } from "node:http";
import { expect, test } from "vitest";
import { WebSocket } from "ws";
import { connect, socketUrl } from "../support/client.js";
import { addonFiles, FIRST_ROWS } from "../support/lab.js";
import { project } from "../support/project.js";

/** Unlike fetch, this sends the path and the headers just as they are given. */
async function request(url: string, path: string, headers = {}) {
  const [response] = await once(
    get({ host: "127.0.0.1", port: new URL(url).port, path, headers }),
    "response",
  );
  response.resume();
  return response;
}

test("requests without the token, from elsewhere or out of an asset folder are refused", async () => {
  const place = project({
    ...addonFiles("example", FIRST_ROWS),
    "node_modules/example/first-rows/help.md": "Keeps rows.",
    "secret.json": "{}",
  });
  symlinkSync(place.path("secret.json"), place.path("node_modules/example/link.json"));
  const { url } = await place.serve();
  const token = new URL(url).searchParams.get("token");
  const { help } = (await connect(url))
    .snapshot()
    .catalog.widgets.find(({ id }: any) => id === "first-rows");
  const addon = `/t/${token}/${help.split("/", 2).join("/")}`;
  const status = async (path: string, headers = {}) =>
    (await request(url, path, headers)).statusCode;

  expect([await status(`/t/${token}/${help}`), await status(`/t/${token}/app/main.js`)]).toEqual([
    200, 200,
  ]);
  for (const path of [
    "/",
    "/?token=wrong",
    "/t/wrong/app/main.js",
    "/app/main.js",
    "/site/guess/",
    "/%zz",
  ]) {
    expect(await status(path), path).toBe(403);
  }
  for (const headers of [
    { host: "example.org" },
    { host: "127.0.0.1.example.org" },
    { origin: "http://example.org" },
    { origin: "null" },
    { origin: "http://127.0.0.1:1" },
  ]) {
    expect(await status(`/?token=${token}`, headers), JSON.stringify(headers)).toBe(403);
  }
  for (const escape of [
    "../../secret.json",
    "%2e%2e/%2e%2e/secret.json",
    "..%2f..%2fsecret.json",
    "..%5c..%5csecret.json",
  ]) {
    expect(await status(`${addon}/${escape}`), escape).toBe(403);
  }
  expect(await status(`${addon}/link.json`)).toBe(404);

  const page = await request(url, `/?token=${token}`);
  expect(page.statusCode).toBe(200);
  expect(page.headers["content-security-policy"]).toMatch(
    /^default-src 'self'; script-src 'self' 'nonce-[^ ]+ 'wasm-unsafe-eval';/,
  );
});

test("sockets without the token, from elsewhere or with bad messages are refused, and the server lives on", async () => {
  const { url } = await project().serve();
  const attempts: [string, object][] = [
    [socketUrl(url).replace(/t\/\w+/, "t/wrong"), {}],
    [socketUrl(url).replace(/t\/\w+/, "site/x"), {}],
    [socketUrl(url), { origin: "http://example.org" }],
    [socketUrl(url), { headers: { host: "example.org" } }],
  ];
  for (const [address, options] of attempts) {
    await expect(once(new WebSocket(address, options), "open")).rejects.toThrow("403");
  }
  for (const [message, code] of [
    ["{ not JSON", 1008],
    ["null", 1008],
    [Buffer.alloc(65 << 20), 1009],
  ] as const) {
    const { socket } = await connect(url);
    socket.on("error", () => {}).send(message);
    expect((await once(socket, "close"))[0]).toBe(code);
  }
  const client = await connect(url);
  await expect(client.call("constructor")).rejects.toThrow("not available");
  await expect(client.edit({ type: "insertNode", node: 5 })).rejects.toThrow("malformed");
  await expect(
    client.edit({ type: "setTitle", title: "Half" }, { type: "removeNode", id: "none" }),
  ).rejects.toThrow('no node "none"');
  await client.edit({ type: "setDescription", description: "Alive" });
  expect((await connect(url)).snapshot().workflow).toMatchObject({
    title: "",
    description: "Alive",
  });
});

test("a port that is taken is named, with the cure", async () => {
  const place = project();
  const { port } = new URL((await place.serve()).url);
  const { code, stderr } = await place.kumquat("--port", port, "--no-browser");
  expect([code, stderr]).toEqual([1, expect.stringMatching(`Port ${port} is taken.*--port 0`)]);
});
