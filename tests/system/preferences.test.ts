import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { connect } from "../support/client.js";
import { project, ROOT } from "../support/project.js";

test("preferences that a release stored are read whole", async () => {
  const [place, stored] = [project(), join(ROOT, "tests/fixtures/home")];
  cpSync(stored, place.home, { recursive: true });
  const client = await connect((await place.serve()).url);
  const expected = JSON.parse(readFileSync(join(stored, "preferences.json"), "utf8"));
  expect(client.snapshot().preferences).toMatchObject(expected);
});
