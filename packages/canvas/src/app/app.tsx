import { ReactFlowProvider } from "@xyflow/react";
import { useEffect, useLayoutEffect, type ReactNode } from "react";
import { Editor } from "./editor/editor.js";
import { Overlays } from "./overlays/overlays.js";
import { nameOfDocument, useApp, useTheme } from "./session/store.js";
import { Banners } from "./shell/banners.js";
import { useShortcuts } from "./shell/shortcuts.js";
import { Toolbox } from "./shell/toolbox.js";
import { TopBar } from "./shell/top-bar.js";
import { Outputs } from "./windows/outputs.js";
import { Windows } from "./windows/windows.js";

function Canvas(): ReactNode {
  const id = useApp(({ document }) => document.id);
  return (
    <>
      <TopBar />
      <Toolbox />
      <main className="app-main">
        <Banners />
        <div className="app-stage">
          <Editor key={id} />
          <Windows />
        </div>
      </main>
    </>
  );
}

export function App(): ReactNode {
  const mode = useApp((state) => state.mode);
  const title = useApp((state) => `${state.document.dirty ? "• " : ""}${nameOfDocument(state)}`);
  const theme = useTheme();
  useLayoutEffect(() => void (document.documentElement.dataset.theme = theme), [theme]);
  useEffect(() => void (document.title = `${title} – Kumquat`), [title]);
  useShortcuts(mode);
  return (
    <ReactFlowProvider>
      {mode === "canvas" ? (
        <Canvas />
      ) : (
        <main className="app-main app-alone">
          <Banners />
          <div className="app-stage">{mode && <Windows />}</div>
          {mode && <Outputs />}
        </main>
      )}
      <Overlays />
    </ReactFlowProvider>
  );
}
