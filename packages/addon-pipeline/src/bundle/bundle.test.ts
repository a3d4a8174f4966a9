import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Bundle, BundleSignal } from "../index.js";
import { rawZip } from "../test-support/archive.js";
import { filesUnder, folderWith, textsOf } from "../test-support/surroundings.js";

describe("a bundle", () => {
  it("is changed neither by what it was made from nor by what it gives out", () => {
    const given = Uint8Array.of(1, 2);
    const bundle = Bundle.from({ a: given });
    given[0] = 9;
    bundle.bytes("a")[1] = 9;
    bundle.with({ a: "other", b: "new" });
    expect([bundle.names, [...bundle.bytes("a")]]).toEqual([["a"], [1, 2]]);
  });

  it("gives out ordinary memory, also for a large file", () => {
    expect(Bundle.from({ a: new Uint8Array(1 << 17) }).bytes("a").buffer).toBeInstanceOf(
      ArrayBuffer,
    );
  });

  it.each(["", "../a", "a/../../b", "/a", "C:/a", "c:a", "a\\b", "a//b", "./a", "a/", "a\0b"])(
    "refuses the name %j",
    (name) => expect(() => Bundle.from([[name, "x"]])).toThrow(/is not allowed/),
  );

  it("takes composed and decomposed letters for the same", () => {
    expect(Bundle.from({ "cafe\u0301": "x" }).text("caf\u00e9")).toBe("x");
    expect(() => Bundle.from({ "cafe\u0301": "", "caf\u00e9": "" })).toThrow(/Two files/);
  });

  it("refuses a name that is both a file and a folder", () => {
    expect(() => Bundle.from({ "a/b": "", a: "" })).toThrow(/"a" cannot be both/);
  });

  it("says what it has when a file is missing", () => {
    expect(() => Bundle.from({ a: "" }).text("b")).toThrow('has no file "b". It has "a".');
  });

  it("decodes other text than UTF-8 only when told the encoding", () => {
    const bundle = Bundle.from({ a: Uint8Array.of(0x80, 0xe9) });
    expect(() => bundle.text("a")).toThrow(/not UTF-8/);
    expect(bundle.text("a", "windows-1252")).toBe("€é");
  });

  it("is written for --out as an archive, a folder or its only file", async () => {
    const folder = folderWith();
    const [one, two] = [Bundle.from({ a: "1" }), Bundle.from({ a: "1", b: "2" })];
    await BundleSignal.write?.(one, join(folder, "only.txt"));
    await BundleSignal.write?.(two, join(folder, "both.zip"));
    await BundleSignal.write?.(two, join(folder, "both"));
    expect(readFileSync(join(folder, "only.txt"), "utf8")).toBe("1");
    expect(readFileSync(join(folder, "both/b"), "utf8")).toBe("2");
    expect((await Bundle.fromZip(readFileSync(join(folder, "both.zip")))).names).toEqual([
      "a",
      "b",
    ]);
    await expect(BundleSignal.write?.(two, join(folder, "x.html"))).rejects.toThrow(/2 files/);
  });
});

describe("ZIP archives", () => {
  it("keep any names and bytes", async () => {
    const part = fc.constantFrom("a", "名前", "🍊", "é", "__proto__", " ", "a.b", "%2e", "#?");
    const name = fc.array(part, { minLength: 1, maxLength: 3 }).map((p) => `${p.join("/")}.x`);
    const files = fc.uniqueArray(fc.tuple(name, fc.uint8Array()), { selector: ([n]) => n });
    const property = fc.asyncProperty(files, async (pairs) => {
      const back = await Bundle.fromZip(await Bundle.from(pairs).toZip());
      expect(back.names.map((each) => [each, back.bytes(each)])).toEqual(pairs);
    });
    await fc.assert(property, { seed: 8, numRuns: 30 });
  });

  it("keep a file that is in shared memory", async () => {
    const text = "kumquat ".repeat(20_000);
    expect((await Bundle.fromZip(await Bundle.from({ text }).toZip())).text("text")).toBe(text);
  });

  it("keep an empty file, and are the same bytes each time", async () => {
    const bundle = Bundle.from({ empty: "", a: "1" });
    const zip = await bundle.toZip();
    expect(textsOf(await Bundle.fromZip(zip))).toEqual({ empty: "", a: "1" });
    expect(await bundle.toZip()).toEqual(zip);
  });

  it("that are damaged at any byte are refused, or give the same content", async () => {
    const zip = rawZip({ name: "a", content: "kumquat ".repeat(9) });
    for (const at of zip.keys()) {
      const damaged = Uint8Array.from(zip).fill(zip[at] ^ 0x15, at, at + 1);
      const outcome = await Bundle.fromZip(damaged).then(
        (read) => Object.values(textsOf(read) ?? {}).join(),
        (error) => error.name,
      );
      expect(["UserError", "kumquat ".repeat(9)], `byte ${at}`).toContain(outcome);
    }
  });

  it("are read with unmarked UTF-8, code page 437 and Windows separators", async () => {
    const names = ["名前", Uint8Array.of(0x84), "a\\b", "./c", "d/"];
    const bundle = await Bundle.fromZip(rawZip(...names.map((name) => ({ name }))));
    expect(bundle.names).toEqual(["名前", "ä", "a/b", "c"]);
  });

  it.each(["../x", "a/../../x", "..\\x", "/x", "\\x", "C:\\x", "./../x"])(
    "are refused with an entry named %j",
    (name) =>
      expect(Bundle.fromZip(rawZip({ name: "ok" }, { name }))).rejects.toThrow(/not allowed/),
  );

  it.each([
    ["that are too large", rawZip({ name: "a", size: 4e9 }), /more than the 500 MB/],
    ["that hide their size", rawZip({ name: "a", content: "x".repeat(1e6), size: 9 }), /too many/],
    ["that are damaged", rawZip({ name: "a", crc: 1 }), /checksum of "a" is wrong/],
    ["that are cut short", rawZip({ name: "a" }).subarray(0, 50), /not a ZIP archive/],
    ["that are encrypted", rawZip({ name: "a", flags: 1 }), /"a" in the ZIP archive is encrypted/],
    ["with a name twice", rawZip({ name: "a" }, { name: "a" }), /Two files are named "a"/],
    ["with a link", rawZip({ name: "a", mode: 0o120777 }), /"a", which is a link/],
  ])("%s are refused", async (_case, bytes, message) => {
    await expect(Bundle.fromZip(bytes)).rejects.toMatchObject({
      name: "UserError",
      message: expect.stringMatching(message),
    });
  });
});

describe("reading a folder", () => {
  it("follows a link only to a file inside, and tells of the others", async () => {
    const root = folderWith({ "site/b/名前.txt": "inside", "site-secret": "outside" });
    symlinkSync("b/名前.txt", join(root, "site/near"));
    symlinkSync("../site-secret", join(root, "site/far"));
    symlinkSync(".", join(root, "site/loop"));
    const skipped: string[] = [];
    const bundle = await Bundle.fromFolder(join(root, "site"), { onSkip: (n) => skipped.push(n) });
    expect(textsOf(bundle)).toEqual({ "b/名前.txt": "inside", near: "inside" });
    expect(skipped).toEqual(["far", "loop"]);
  });

  it("stops at the size limit, and names a folder that is missing", async () => {
    const folder = folderWith({ a: "123", b: "456" });
    await expect(Bundle.fromFolder(folder, { maxBytes: 5 })).rejects.toThrow(/more than the 5 B/);
    await expect(Bundle.fromFolder(join(folder, "c"))).rejects.toThrow(/c: there is no such/);
  });

  it("gives back what was written, and no record or temporary file", async () => {
    const folder = folderWith();
    const files = { "a/🍊.txt": "1", b: "2" };
    await Bundle.from(files).toFolder(folder);
    expect(filesUnder(folder)).toEqual([".kumquat-deploy.json", "a/🍊.txt", "b"]);
    expect(textsOf(await Bundle.fromFolder(folder))).toEqual(files);
  });
});
