import type { ReactNode } from "react";
import type { Offer } from "../../protocol/calls.js";
import { openSource } from "../editing/files.js";
import { Dialog } from "../overlays/dialog.js";
import { showDialog } from "../overlays/state.js";
import { fileNameOf, useApp } from "../session/store.js";
import { useCall } from "../session/use-call.js";

export function OfferCards({
  offers,
  onOpen,
}: {
  offers: readonly Offer[];
  onOpen?: () => void;
}): ReactNode {
  return (
    <div className="app-cards">
      {offers.map(({ source, title, description }) => (
        <button
          key={source}
          type="button"
          title={description}
          onClick={() => (onOpen?.(), openSource(source))}
        >
          <b>{source.startsWith("draft:") ? `Unsaved: ${title}` : title}</b>
          <span>{description}</span>
        </button>
      ))}
    </div>
  );
}

function Offers({ close }: { close: () => void }): ReactNode {
  const { data, error } = useCall("offers", {});
  const paths = useApp(({ preferences }) => preferences.recent);
  const recent = paths.map((path) => ({
    source: path,
    title: fileNameOf(path),
    description: path,
  }));
  const groups = {
    "Unsaved work": data?.drafts ?? [],
    Recent: recent,
    Examples: data?.examples ?? [],
  };
  return (
    <Dialog title="Recent and examples" close={close} width={800}>
      {error && <p className="kq-problem">{error}</p>}
      {Object.entries(groups).map(
        ([title, offers]) =>
          offers.length > 0 && (
            <section key={title} aria-label={title}>
              <h3>{title}</h3>
              <OfferCards offers={offers} onOpen={() => close()} />
            </section>
          ),
      )}
    </Dialog>
  );
}

export const showOffers = () => showDialog((close) => <Offers close={close} />);
