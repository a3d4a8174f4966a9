import {
  appendFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  watch,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { connect } from "../support/client.js";
import { WITH_LAB } from "../support/lab.js";
import { project, workflow, type Project } from "../support/project.js";

const flowWith = (middle: [string, object?]) => ({
  "flow.kq.json": workflow({ n: ["lab/number"], middle, add: ["lab/add"] }, [
    "n.value > middle.value",
    "n.value > add.value",
  ]),
});
async function open(place: Project, ...flags: string[]) {
  const server = await place.serve("flow.kq.json", ...WITH_LAB, ...flags);
  return Object.assign(await connect(server.url), { server });
}
const settingsIn = (flow: any) => flow.nodes[0].settings;

/** A process whose parent has died may linger as a zombie, which is as good as gone. */
function isAlive(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return !existsSync("/proc") || !/^\d+ \(.*\) Z/.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

test("an engine that is killed mid-run is replaced, and the run finishes with every edit", async () => {
  const place = project(flowWith(["lab/gate", { path: "open" }]));
  const client = await open(place);
  await client.set("n", { value: 42 });
  await expect.poll(() => Number(place.read("open.pid"))).toBeGreaterThan(0);
  process.kill(Number(place.read("open.pid")), "SIGKILL");
  await expect.poll(client.notices).toMatch(/engine died \(SIGKILL\)/);
  place.write({ open: "" });
  await expect.poll(() => [client.output("middle"), client.output("add")]).toEqual(["42", "43"]);
});

test("a widget that kills the engine each time is held back, and the rest runs", async () => {
  const client = await open(project(flowWith(["lab/fault"])));
  await expect.poll(() => client.output("add")).toBe("2");
  await client.edit({ type: "updateNode", id: "add", fields: { onDemand: true } });
  await client.set("middle", { kind: "kill" });
  await expect.poll(client.notices).toMatch(/Fault ran each time/);
  await expect.poll(() => [client.output("n"), client.state("middle")]).toEqual(["1", "stopped"]);
  await client.set("middle", { kind: "none" });
  await expect.poll(() => client.output("middle")).toBe("1");
});

test.each(["SIGINT", "SIGKILL"])(
  "after %s, the engine ends too, and unsaved work is restored",
  async (signal) => {
    const place = project(flowWith(["lab/gate", { path: "never" }]));
    const first = await open(place);
    await expect.poll(() => Number(place.read("never.pid"))).toBeGreaterThan(0);
    await first.set("n", { value: 42 });
    await expect.poll(() => first.output("add")).toBe("43");
    const engine = Number(place.read("never.pid"));
    await first.set("n", { note: "last" });
    await first.server.stop(signal);
    await expect.poll(() => isAlive(engine)).toBe(false);

    const second = await open(place);
    expect([settingsIn(second.snapshot().workflow), second.document().dirty]).toEqual([
      { value: 42, note: "last" },
      true,
    ]);
    await expect.poll(second.notices).toMatch(/unsaved work has been restored/);
  },
);

test("a server that is killed mid-save leaves a whole file, and the edit in its draft", async () => {
  const place = project(flowWith(["lab/fault"]));
  const [before, note] = [place.read("flow.kq.json"), "x".repeat(20_000_000)];
  const first = await open(place);
  await first.call("pause", { paused: true });
  await first.set("n", { note });
  await new Promise((killed) => {
    const watcher = watch(place.dir, () => (watcher.close(), killed(first.server.stop("SIGKILL"))));
    void first.call("save", { path: "flow.kq.json", overwrite: false });
  });
  const after = place.read("flow.kq.json");
  expect(after === before || settingsIn(JSON.parse(after)).note === note).toBe(true);
  expect(settingsIn((await open(place)).snapshot().workflow).note.length).toBe(note.length);
});

test.skipIf(!existsSync("/dev/full"))(
  "on a full disk, saving says so, and the work stays open",
  async () => {
    const client = await open(project(flowWith(["lab/fault"])));
    await client.set("n", { value: 42 });
    await expect(client.call("save", { path: "/dev/full", overwrite: true })).rejects.toThrow(
      "the disk is full",
    );
    expect(client.document()).toMatchObject({
      dirty: true,
      path: expect.stringContaining("flow.kq.json"),
    });
  },
);

test.skipIf(process.platform === "win32")(
  "when no file can grow, the saved one stays whole, and the user hears that nothing is backed up",
  async () => {
    const place = project(flowWith(["lab/fault"]));
    place.command = ["sh", "-c", 'ulimit -f 2000 && exec "$@"', "sh", ...place.command];
    const [client, before] = [await open(place), place.read("flow.kq.json")];
    await client.set("n", { note: "x".repeat(3_000_000) });
    expect(client.notices()).toMatch(/not being backed up/);
    await expect(client.call("save", { path: "flow.kq.json", overwrite: false })).rejects.toThrow(
      /Cannot write .*flow.kq.json/,
    );
    expect([readdirSync(place.dir), place.read("flow.kq.json")]).toEqual([
      ["flow.kq.json"],
      before,
    ]);

    await client.set("n", { note: "short" });
    await client.server.stop("SIGKILL");
    expect(settingsIn((await open(place)).snapshot().workflow).note).toBe("short");
  },
);

test.skipIf(!existsSync("/proc"))(
  "with a user folder that cannot be written, the canvas works and says so",
  async () => {
    const place = project(flowWith(["lab/fault"]));
    place.write({ blocked: "" });
    place.env.KUMQUAT_HOME = place.path("blocked/home");
    const client = await open(place);
    await client.set("n", { value: 42 });
    await expect(
      client.call("save", { path: "/proc/flow.kq.json", overwrite: false }),
    ).rejects.toThrow("Cannot write /proc/flow.kq.json");
    await client.call("save", { path: "flow.kq.json", overwrite: false });
    expect(settingsIn(JSON.parse(place.read("flow.kq.json"))).value).toBe(42);
    expect(client.notices()).toMatch(/cannot remember your preferences[^]*not being backed up/);
  },
);

test("damaged preferences, trust and drafts are set aside, and a draft's torn last line is ignored", async () => {
  const place = project(flowWith(["lab/fault"]));
  const first = await open(place);
  await first.set("n", { value: 42 });
  await first.server.stop("SIGKILL");
  const drafts = join(place.home, "drafts");
  appendFileSync(join(drafts, readdirSync(drafts)[0]), '{"changes":[{"type":"remo');
  for (const name of ["preferences.json", "trust.json", "drafts/other.jsonl"])
    writeFileSync(join(place.home, name), "{ damaged\n");

  const second = await open(place);
  expect(settingsIn(second.snapshot().workflow).value).toBe(42);
  await expect.poll(() => second.notices().match(/is damaged/g)?.length).toBe(3);
  for (const [, kept] of second.notices().matchAll(/kept as (.*)\./g))
    expect(readFileSync(kept, "utf8")).toBe("{ damaged\n");
});

test("a thousand rapid edits from two tabs all arrive, in one order, and outlast a kill", async () => {
  const place = project(flowWith(["lab/fault"]));
  const first = await open(place);
  const tabs = [first, await connect(first.server.url)];
  const note = (index: number) => ({
    type: "text",
    id: `t${index}`,
    text: "",
    position: { x: 0, y: 0 },
    width: 9,
    height: 9,
  });
  await Promise.all(
    Array.from({ length: 1000 }, (_, index) =>
      tabs[index % 2].edit(
        { type: "insertAnnotation", annotation: note(index) },
        { type: "setSettings", id: "n", values: { value: index % 100 } },
      ),
    ),
  );

  const seenBy = ({ events }: (typeof tabs)[1]) =>
    events.flatMap(({ changes }) => changes?.[0]?.annotation?.id ?? []);
  await expect.poll(() => tabs.map((tab) => seenBy(tab).length)).toEqual([1000, 1000]);
  expect(seenBy(tabs[1])).toEqual(seenBy(first));
  // Either tab's last edit may be the last to arrive.
  const last = Number(seenBy(first).at(-1).slice(1)) % 100;
  await expect.poll(() => first.output("add")).toBe(String(last + 1));
  await first.server.stop("SIGKILL");
  expect((await open(place)).snapshot().workflow.annotations.map(({ id }: any) => id)).toEqual(
    seenBy(first),
  );
});
