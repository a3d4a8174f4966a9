import { Button, Tabs } from "@kumquat/ui";
import { useState, type ReactNode } from "react";
import { Dialog } from "../overlays/dialog.js";
import { MessageLine } from "../overlays/message-line.js";
import { showDialog } from "../overlays/state.js";
import { report } from "../session/connection.js";
import { app, nameOfDocument } from "../session/store.js";
import { useCall } from "../session/use-call.js";

const LANGUAGES = [
  { value: "js", label: "JavaScript" },
  { value: "ts", label: "TypeScript" },
] as const;

function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function Script({ close }: { close: () => void }): ReactNode {
  const [language, setLanguage] = useState<"js" | "ts">("js");
  const [copied, setCopied] = useState<string>();
  const { data = "", error, loading } = useCall("script", { language });
  const name = `${nameOfDocument(app())}.${language === "js" ? "mjs" : "ts"}`;
  const disabled = loading || error !== undefined;
  return (
    <Dialog
      title="Export as a script"
      close={close}
      width={820}
      buttons={
        <>
          <Button
            disabled={disabled}
            onClick={() => navigator.clipboard.writeText(data).then(() => setCopied(data), report)}
          >
            {copied === data ? "Copied" : "Copy"}
          </Button>
          <Button variant="primary" disabled={disabled} onClick={() => download(name, data)}>
            Download
          </Button>
        </>
      }
    >
      <Tabs label="Language" tabs={LANGUAGES} value={language} onChange={setLanguage}>
        {error ? (
          <MessageLine level="error" text={error} />
        ) : (
          <pre className="app-code" tabIndex={0}>
            {data}
          </pre>
        )}
      </Tabs>
      <p className="kq-hint">
        Its paths start from {app().document.baseDir}. Put it there, and run it with{" "}
        <code>kumquat run</code>.
      </p>
    </Dialog>
  );
}

export const showScript = () => showDialog((close) => <Script close={close} />);
