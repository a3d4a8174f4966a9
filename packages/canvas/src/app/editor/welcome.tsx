import { Button } from "@kumquat/ui";
import type { ReactNode } from "react";
import { OfferCards, showOffers } from "../dialogs/offers.js";
import { openFile } from "../editing/files.js";
import { useCall } from "../session/use-call.js";

/** What an empty canvas shows. The canvas stays usable through it. */
export function Welcome(): ReactNode {
  const { data } = useCall("offers", {});
  return (
    <div className="app-welcome">
      <h2>Start with your data</h2>
      <p>Drop a data file here, drag a widget from the left, or double-click anywhere to search.</p>
      <OfferCards
        offers={[...(data?.drafts ?? []).slice(0, 1), ...(data?.examples ?? [])].slice(0, 3)}
      />
      <div className="kq-row">
        <Button onClick={showOffers}>More examples…</Button>
        <Button onClick={openFile}>Open a workflow…</Button>
      </div>
    </div>
  );
}
