// Opens workflows, saves each in both formats into a folder, opens those, and prints what each held.
import { join } from "node:path";
import { discoverWidgets, loadWorkflow, saveWorkflow } from "@kumquat/core/host";
import { formatWorkflow } from "@kumquat/core/scheme";

const [folder, ...files] = process.argv.slice(2);
const installation = await discoverWidgets();

async function contentOf(path) {
  const { scheme } = await loadWorkflow(path, installation);
  return { scheme, content: JSON.parse(formatWorkflow(scheme)) };
}

const results = [];
for (const file of files) {
  const { scheme, content: opened } = await contentOf(file);
  const reopened = async (name) => {
    await saveWorkflow(join(folder, name), scheme, folder);
    return (await contentOf(join(folder, name))).content;
  };
  results.push({ opened, ours: await reopened("a.kq.json"), theirs: await reopened("a.ows") });
}
console.log(JSON.stringify(results));
