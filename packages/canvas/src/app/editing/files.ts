import type { Point } from "@kumquat/core/scheme";
import { pickPath } from "../dialogs/file-picker.js";
import { ask } from "../overlays/dialog.js";
import { toast } from "../overlays/state.js";
import { attempt, report } from "../session/connection.js";
import { app, fileNameOf, nameOfDocument } from "../session/store.js";
import { addNode } from "./nodes.js";

const WORKFLOWS = [".kq.json", ".ows"];
const endsIn = (name: string, extensions: readonly string[] = []) =>
  extensions.some((extension) => name.toLowerCase().endsWith(extension));

/** Resolves to whether the workflow was saved. */
export async function saveAs(extension = ".kq.json"): Promise<boolean> {
  const stem = fileNameOf(app().document.path ?? "").replace(/\.kq\.json$/i, "");
  const name = (stem || nameOfDocument(app()).replace(/[/\\:*?"<>|]/g, "-")) + extension;
  const title = extension === ".ows" ? "Export for Orange" : "Save workflow";
  const picked = await pickPath({ title, picker: "save", extensions: [extension], name });
  if (!picked || !(await attempt("save", { path: picked.absolute, overwrite: true }))) return false;
  if (extension === ".ows")
    toast("info", "Orange will open it with its own default settings. Kumquat reads ours back.");
  return true;
}

export async function save(): Promise<boolean> {
  const { path } = app().document;
  if (!path) return saveAs();
  const outcome = await attempt("save", { path, overwrite: false });
  if (outcome !== "changed-on-disk") return outcome === "saved";
  const text = `Another program has changed ${path} since it was opened or saved here.`;
  const answer = await ask("The file has changed", text, ["Overwrite", "Save as…"]);
  if (answer === "Overwrite") return (await attempt("save", { path, overwrite: true })) === "saved";
  return answer !== undefined && saveAs();
}

/** Opens a file, an example or a draft, or without a source a new workflow. */
export async function openSource(source?: string): Promise<void> {
  if (app().document.dirty) {
    const text = `"${nameOfDocument(app())}" has changes that are not saved.`;
    const answer = await ask("Save your changes?", text, ["Discard", "Save"]);
    if (!answer || (answer === "Save" && !(await save()))) return;
    if (answer === "Discard") return void (await attempt("open", { source, discard: true }));
  }
  await attempt("open", { source, discard: false });
}

export async function openFile(): Promise<void> {
  const picked = await pickPath({ title: "Open workflow", extensions: WORKFLOWS });
  if (picked) await openSource(picked.absolute);
}

async function upload(file: File): Promise<{ absolute: string; stored: string; copied: boolean }> {
  const response = await fetch(`dropped/${encodeURIComponent(file.name)}`, {
    method: "PUT",
    body: file,
  });
  if (!response.ok) throw new Error(await response.text());
  return response.json() as ReturnType<typeof upload>;
}

/** Opens a dropped workflow, or makes a node for each dropped data file. */
export async function takeDropped(files: readonly File[], at: Point): Promise<void> {
  for (const [index, file] of files.entries()) {
    const widget = app()
      .scheme.registry.widgets()
      .find(({ opens }) => endsIn(file.name, opens));
    if (!widget && !endsIn(file.name, WORKFLOWS)) {
      toast("warning", `No installed widget opens ${file.name}.`);
      continue;
    }
    const placed = await upload(file).catch(report);
    if (!placed) continue;
    if (placed.copied) {
      toast(
        "info",
        `A browser does not tell where a dropped file is, so Kumquat uses a copy: ${placed.absolute}`,
      );
    }
    if (endsIn(file.name, WORKFLOWS) || !widget) return openSource(placed.absolute);
    const [setting] =
      Object.entries(widget.settings.properties ?? {}).find(([, { kind }]) => kind === "path") ??
      [];
    addNode(widget, {
      at: { x: at.x, y: at.y + 120 * index },
      settings: setting ? { [setting]: placed.stored } : {},
    });
  }
}
