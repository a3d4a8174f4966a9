import "@xyflow/react/base.css";
import "@kumquat/ui/styles.css";
import "./styles/shell.css";
import "./styles/overlays.css";
import "./styles/editor.css";
import "./styles/windows.css";
import { createRoot } from "react-dom/client";
import { App } from "./app.js";
import { connect } from "./session/connection.js";
import { receive } from "./session/receive.js";

connect(receive);
createRoot(document.getElementById("root") as HTMLElement).render(<App />);
