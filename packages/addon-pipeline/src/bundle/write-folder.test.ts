import { existsSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { Bundle } from "../index.js";
import { filesUnder, folderWith } from "../test-support/surroundings.js";
import { hashOf, RECORD_NAME } from "./deploy-record.js";

const deploy = (folder: string, files: Record<string, string>) =>
  Bundle.from(files).toFolder(folder);
const contentOf = (folder: string) =>
  Object.fromEntries(
    filesUnder(folder)
      .filter((name) => !name.endsWith(RECORD_NAME))
      .map((name) => [name, readFileSync(join(folder, name), "utf8")]),
  );

it("replaces and removes its own files, and leaves everyone else's", async () => {
  const folder = folderWith({ notes: "mine", "shared/mine": "mine" });
  await deploy(folder, { page: "1", "old/x": "1", "shared/x": "1", edited: "1" });
  writeFileSync(join(folder, "edited"), "by hand");
  await deploy(folder, { page: "2" });
  expect(contentOf(folder)).toEqual({
    page: "2",
    notes: "mine",
    "shared/mine": "mine",
    edited: "by hand",
  });
  expect(existsSync(join(folder, "old"))).toBe(false);
});

it("changes nothing when someone else's file is in the way", async () => {
  const folder = folderWith({ notes: "mine" });
  await deploy(folder, { page: "1", old: "1" });
  for (const name of ["notes", "notes/inner"]) {
    await expect(deploy(folder, { page: "2", [name]: "x" })).rejects.toThrow(
      /"notes" is in the way/,
    );
  }
  expect(contentOf(folder)).toEqual({ notes: "mine", page: "1", old: "1" });
});

it("does not replace a deployed file that was edited by hand", async () => {
  const folder = folderWith();
  await deploy(folder, { page: "1" });
  writeFileSync(join(folder, "page"), "by hand");
  await expect(deploy(folder, { page: "2" })).rejects.toThrow(/changed by someone else/);
  expect(contentOf(folder)).toEqual({ page: "by hand" });
});

it("does not come to own a file that happened to have the same content", async () => {
  const folder = folderWith({ page: "same" });
  await deploy(folder, { page: "same", other: "1" });
  await deploy(folder, {});
  expect(contentOf(folder)).toEqual({ page: "same" });
});

it("lets its own file become a folder, and a file again", async () => {
  const folder = folderWith();
  for (const files of [{ a: "1" }, { "a/b/c": "2" }, { a: "3" }]) {
    await deploy(folder, files);
    expect(contentOf(folder)).toEqual(files);
  }
});

it("leaves unchanged files untouched", async () => {
  const folder = folderWith();
  await deploy(folder, { same: "1", other: "1" });
  const { ino } = statSync(join(folder, "same"));
  await deploy(folder, { same: "1", other: "2" });
  expect(statSync(join(folder, "same")).ino).toBe(ino);
});

it("neither writes nor removes through a link", async () => {
  const files = [{ name: "inner/file", sha256: hashOf(Buffer.from("mine")) }];
  const root = folderWith({
    "far/file": "mine",
    [`out/${RECORD_NAME}`]: JSON.stringify({ files }),
  });
  const out = join(root, "out");
  symlinkSync(join(root, "far"), join(out, "inner"));
  symlinkSync(join(root, "far/file"), join(out, "page"));
  symlinkSync(join(root, "far"), join(root, "alias"));
  await expect(deploy(out, { "inner/new": "x" })).rejects.toThrow(/"inner" there is a link/);
  await expect(deploy(out, { page: "x" })).rejects.toThrow(/"page" there is a link/);
  await expect(deploy(join(root, "alias"), { new: "x" })).rejects.toThrow(/it is a link/);
  await deploy(out, {});
  expect(contentOf(join(root, "far"))).toEqual({ file: "mine" });
});

it("refuses a record that names a file outside", async () => {
  const files = [{ name: "../mine", sha256: hashOf(Buffer.from("mine")) }];
  const root = folderWith({ mine: "mine", [`out/${RECORD_NAME}`]: JSON.stringify({ files }) });
  await expect(deploy(join(root, "out"), {})).rejects.toThrow(/is damaged/);
  expect(contentOf(root)).toEqual({ mine: "mine" });
});

it("refuses names that would overwrite each other or the record", async () => {
  const folder = folderWith();
  await expect(deploy(folder, { a: "1", A: "2" })).rejects.toThrow(/"A" would be "a"/);
  await expect(deploy(folder, { [RECORD_NAME]: "{}" })).rejects.toThrow(/Rename that file/);
  expect(filesUnder(folder)).toEqual([]);
});
