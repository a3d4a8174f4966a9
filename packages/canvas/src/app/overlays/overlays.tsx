import { Button } from "@kumquat/ui";
import { X } from "lucide-react";
import { Fragment, type ReactNode } from "react";
import { Menu } from "./menu.js";
import { MessageLine } from "./message-line.js";
import { dismissToast, useOverlays } from "./state.js";

export function Overlays(): ReactNode {
  const { toasts, dialogs, menu } = useOverlays();
  return (
    <>
      {dialogs.map(({ key, content }) => (
        <Fragment key={key}>{content}</Fragment>
      ))}
      {menu && <Menu key={menu.label} {...menu} />}
      <section className="app-toasts" aria-label="Notices" aria-live="polite">
        {toasts.map((notice) => (
          <MessageLine key={notice.text} {...notice}>
            <Button variant="quiet" aria-label="Dismiss" onClick={() => dismissToast(notice)}>
              <X />
            </Button>
          </MessageLine>
        ))}
      </section>
    </>
  );
}
