import { gzipSync } from "node:zlib";
import { Table } from "@kumquat/table";
import { checkContract, WidgetTest } from "@kumquat/testing";
import { renderView } from "@kumquat/testing/view";
import { afterEach, describe, expect, it, vi } from "vitest";
import { urlRead } from "../index.js";
import { rawZip } from "../test-support/archive.js";
import { serve, textsOf } from "../test-support/surroundings.js";
import { fileNameOf } from "./file-name.js";
import View from "./view.js";

afterEach(() => void vi.unstubAllEnvs());
const ok = () => serve((reply) => reply.end("ok"));
const redirecting = (status: number, location: string) =>
  serve((reply, { url }) =>
    url === "/" ? reply.writeHead(status, { location }).end() : reply.end("here"),
  );

it("keeps the contract", async () => {
  await checkContract(urlRead);
  await checkContract(urlRead, { settings: { url: (await ok()).url } });
});

describe("parameters", () => {
  it.each([
    [{ a: "x y&z", b: [1, 2], none: null }, "a=x+y%26z&b=1&b=2"],
    ["a=1&a=2", "a=1&a=2"],
    [Table.from({ a: [1], b: ["é"] }), "a=1&b=%C3%A9"],
  ])("of a GET are added to the URL's own: %j", async (parameters, query) => {
    const { url, requests } = await ok();
    await urlRead({ parameters }, { url: `${url}/?own=%20`, parameters: { a: "replaced" } });
    expect(requests).toMatchObject([{ method: "GET", url: `/?own=%20&${query}` }]);
  });

  it.each([
    ["form", "application/x-www-form-urlencoded", "a=1&b=%C3%A9"],
    ["json", "application/json", '{"a":1,"b":"é"}'],
  ] as const)("of a POST go in the body, as %s", async (body, type, text) => {
    const { url, requests } = await ok();
    await urlRead({ parameters: { a: 1, b: "é" } }, { url, method: "POST", body });
    const headers = { "content-type": type };
    expect(requests).toMatchObject([{ method: "POST", url: "/", headers, body: text }]);
  });

  it("that cannot be sent as they are cause no request", async () => {
    const { url, requests } = await ok();
    const send = (parameters: unknown, more = {}) => urlRead({ parameters }, { url, ...more });
    await expect(send({ a: { b: 1 } })).rejects.toThrow('"a" is nested');
    await expect(send(Table.from({ a: [1, 2] }))).rejects.toThrow("must have one row");
    await expect(send({ a: NaN }, { method: "POST", body: "json" })).rejects.toThrow("as JSON");
    expect(requests).toEqual([]);
  });
});

describe("a password", () => {
  const signIn = { user: "Aladdin", passwordVariable: "KQ_TEST_PASSWORD" };

  it("comes from the environment, and stays with its origin through redirects", async () => {
    vi.stubEnv("KQ_TEST_PASSWORD", "open sesame");
    const next: Record<string, string> = {};
    const onward = () =>
      serve((reply, { url = "" }) =>
        next[url] ? reply.writeHead(302, { location: next[url] }).end() : reply.end("done"),
      );
    const [home, other] = [await onward(), await onward()];
    Object.assign(next, { "/": "/near", "/near": `${other.url}/far`, "/far": `${home.url}/back` });
    await urlRead({}, { url: home.url, ...signIn });
    // The example in RFC 7617.
    const basic = "Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==";
    expect(home.requests.map((r) => r.headers.authorization)).toEqual([basic, basic, undefined]);
    expect(other.requests.map((r) => r.headers.authorization)).toEqual([undefined]);
  });

  it("that is not set, or is in the URL, causes no request and is not repeated", async () => {
    const { url, requests } = await ok();
    await expect(urlRead({}, { url, ...signIn })).rejects.toThrow("KQ_TEST_PASSWORD is not set");
    const error = await urlRead({}, { url: url.replace("//", "//ann:sesame@") }).catch(String);
    expect(error).toMatch(/Take the user name and password out/);
    expect(error).not.toContain("sesame");
    expect(requests).toEqual([]);
  });

  it("is named, by its variable, in what the user is asked to trust", () => {
    const { settings } = WidgetTest.createWidget(urlRead);
    const effects = (more: object) => urlRead.definition.unsafe?.({ ...settings, ...more });
    expect(effects({})).toEqual([]);
    expect(effects({ url: "http://localhost/a", parameters: { b: "1" } })).toEqual([
      { kind: "url", url: "http://localhost/a?b=1" },
    ]);
    expect(effects({ url: "http://localhost/a" })).toEqual([
      { kind: "url", url: "http://localhost/a" },
    ]);
    expect(effects({ url: "http://localhost/a", ...signIn })).toEqual([
      { kind: "url", url: "http://Aladdin:$KQ_TEST_PASSWORD@localhost/a" },
    ]);
  });

  it("that is typed into the window never reaches the settings", async () => {
    const test = WidgetTest.createWidget(urlRead);
    const view = await renderView(test, View);
    await view.user.type(view.getByLabelText("URL"), "http://ann:sesame@localhost/{Enter}");
    await view.user.type(view.getByLabelText("Password variable"), "sesame{Enter}");
    expect(view.getAllByRole("alert")).toHaveLength(2);
    expect(JSON.stringify(test.settings)).not.toContain("sesame");
  });
});

describe("redirects", () => {
  it.each([
    [303, "GET", ""],
    [307, "POST", "a=1"],
  ])("with status %i go on by %s", async (status, method, body) => {
    const { url, requests } = await redirecting(status, "/moved.txt");
    const { bundle } = await urlRead({ parameters: "a=1" }, { url, method: "POST" });
    expect(requests[1]).toMatchObject({ method, body });
    expect(textsOf(bundle)).toEqual({ "moved.txt": "here" });
  });

  it.each([
    ["/", true, /redirects more than 10 times/],
    ["data:,x", true, /not a plain HTTP one/],
    ["/moved", false, /302 Found, to .*\/moved. Redirects are off/],
  ])("to %s can be an error", async (location, redirects, message) => {
    const { url } = await redirecting(302, location);
    await expect(urlRead({}, { url, redirects })).rejects.toThrow(message);
  });
});

describe("a bad reply", () => {
  type Answer = Parameters<typeof serve>[0];
  const flood: Answer = (reply, request) =>
    reply.write("x".repeat(1e4), (e) => e || flood(reply, request));
  const cases: [string, Answer, RegExp, number?][] = [
    ["an error status", (r) => r.writeHead(404).end(), /answered 404 Not Found/],
    [
      "an error status with a reason",
      (r) =>
        r.writeHead(400, { "content-type": "application/json" }).end('{\n"error": "No fruit"}'),
      /answered 400 Bad Request. It says: { "error": "No fruit"}$/,
    ],
    [
      "an error status whose reason never comes",
      (r) => r.writeHead(503, { "content-type": "text/plain" }).flushHeaders(),
      /answered 503 Service Unavailable.$/,
      0.2,
    ],
    [
      "bad compression",
      (r) => r.setHeader("content-encoding", "gzip").end("not packed at all"),
      /is damaged/,
    ],
    ["no answer", () => {}, /did not finish its reply in 0.2 s/, 0.2],
    ["a stalled body", (r) => r.write("x"), /did not finish its reply in 0.2 s/, 0.2],
    ["an endless body", flood, /larger than 100 kB/],
    ["a declared excess", (r) => r.setHeader("content-length", 1e9).write("x"), /larger than/],
    [
      "a body that unpacks too far",
      (r) => r.setHeader("content-encoding", "gzip").end(gzipSync(Buffer.alloc(5e6))),
      /larger than/,
    ],
    [
      "a body cut short",
      (r) => r.setHeader("content-length", 9).write("x", () => r.destroy()),
      /connection broke/,
    ],
  ];
  it.each(cases)("such as %s is a clear error", async (_case, answer, message, timeout = 30) => {
    const { url } = await serve(answer);
    const test = WidgetTest.createWidget(urlRead, { url, timeout, sizeLimit: 0.1 });
    expect(await test.getOutput()).toBeUndefined();
    expect(test.message("error")).toMatch(message);
  });

  it("such as a refused connection, or another scheme, is a clear error", async () => {
    const { url, close } = await ok();
    await close();
    await expect(urlRead({}, { url })).rejects.toThrow(/connection was refused/);
    const secure = (await ok()).url.replace("http", "https");
    await expect(urlRead({}, { url: secure })).rejects.toThrow(/does not speak HTTPS/);
    await expect(urlRead({}, { url: "file:///a" })).rejects.toThrow(/must start with http/);
  });
});

it("shows progress, and Stop closes the connection", async () => {
  const closed = vi.fn();
  const { url } = await serve((r) =>
    r.on("close", closed).setHeader("content-length", 4).write("x"),
  );
  const test = WidgetTest.createWidget(urlRead, { url });
  await test.processEvents(() => test.progress === 25);
  expect(closed).not.toHaveBeenCalled();
  test.stop();
  await expect.poll(() => closed.mock.calls.length).toBe(1);
});

it("unpacks an archive, unless told not to", async () => {
  const zip = rawZip({ name: "a/b.txt", content: "inner" });
  const { url } = await serve((r) => r.setHeader("content-type", "application/zip").end(zip));
  expect(textsOf((await urlRead({}, { url })).bundle)).toEqual({ "a/b.txt": "inner" });
  expect((await urlRead({}, { url, unzip: false })).bundle?.names).toEqual(["result.zip"]);
});

it.each([
  ["/a/caf%C3%A9.csv?x=1", { "content-type": "text/html" }, "café.csv"],
  ["/feed", { "content-type": "application/atom+xml; charset=utf-8" }, "feed.xml"],
  ["/iris.tab", { "content-type": "text/csv" }, "iris.tab"],
  ["/", {}, "result"],
  ["/x", { "content-disposition": 'attachment; filename="../../a b.txt"' }, "a b.txt"],
  ["/x", { "content-disposition": "inline; filename=a; filename*=UTF-8''%E5%90%8D.txt" }, "名.txt"],
])("names the reply to %s with %j", (path, headers, name) => {
  const url = new URL(path, "http://localhost");
  expect(fileNameOf({ url, headers: new Headers(headers) })).toBe(name);
});

it("requests a typed URL once, when it is complete", async () => {
  const { url, requests } = await ok();
  const view = await renderView(WidgetTest.createWidget(urlRead), View);
  await view.user.type(view.getByLabelText("URL"), `${url}/a.txt{Enter}`);
  expect(requests.map((request) => request.url)).toEqual(["/a.txt"]);
  expect(view.getByRole("grid").textContent).toMatch(/a\.txt.*2 B/);
});
