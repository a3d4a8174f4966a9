import type { ImportReport } from "@kumquat/core/host";
import { Button } from "@kumquat/ui";
import { Dialog } from "../overlays/dialog.js";
import { showDialog, toast } from "../overlays/state.js";
import { app } from "../session/store.js";
import { reviewTrust } from "./trust.js";

async function showReport({ summary, losses }: ImportReport): Promise<void> {
  if (losses.length === 0) return toast("info", `Opened from Orange. ${summary}`);
  await showDialog((close) => (
    <Dialog
      title="Opened from Orange"
      close={close}
      width={620}
      buttons={
        <Button variant="primary" onClick={() => close()}>
          OK
        </Button>
      }
    >
      <p>{summary}</p>
      <h3>What did not come over</h3>
      <ul className="app-list" tabIndex={0}>
        {losses.map((loss, index) => (
          <li key={index}>{loss}</li>
        ))}
      </ul>
    </Dialog>
  ));
}

/** Tells, once in each tab, what came over from Orange and what needs consent. */
export function greetDocument(): void {
  const { document, scheme } = app();
  if (sessionStorage.getItem("greeted") === document.id) return;
  sessionStorage.setItem("greeted", document.id);
  void (async () => {
    if (document.report) await showReport(document.report);
    if (scheme.nodes.some(({ id }) => scheme.widgetOf(id)?.unsafe)) await reviewTrust();
  })();
}
