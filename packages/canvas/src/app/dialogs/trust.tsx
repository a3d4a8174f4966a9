import type { ResolvedEffect } from "@kumquat/core/host";
import { Button, Checkbox } from "@kumquat/ui";
import { useState, type ReactNode } from "react";
import type { Calls } from "../../protocol/calls.js";
import { Dialog } from "../overlays/dialog.js";
import { showDialog } from "../overlays/state.js";
import { attempt } from "../session/connection.js";
import { app } from "../session/store.js";

type Asking = Calls["review"][1];
const VERBS = {
  code: "Runs this code",
  "code-file": "Runs the file",
  page: "Shows pages from its input, and runs their scripts in a sandbox",
  url: "Reaches",
  write: "Writes to",
};

/** Shows the characters that would otherwise hide or reorder what the user is agreeing to. */
const unmasked = (text: string) =>
  text.replace(
    /[\u202A-\u202E\u2066-\u2069\u2028\u2029]|\r(?!\n)/g,
    (sign) => `⟨U+${sign.charCodeAt(0).toString(16)}⟩\n`,
  );

function Effect({ effect: { kind, target, code } }: { effect: ResolvedEffect }): ReactNode {
  const lines = code?.trimEnd().split("\n").length;
  return (
    <li>
      {VERBS[kind]} {target && <code>{unmasked(target)}</code>}{" "}
      {lines && lines > 1 && `(${lines} lines)`}
      {code !== undefined && (
        <pre className="app-code" tabIndex={0}>
          {unmasked(code)}
        </pre>
      )}
    </li>
  );
}

function Consent({ asking, close }: { asking: Asking; close(agreed?: Asking): void }): ReactNode {
  const [agreed, setAgreed] = useState(asking);
  const titleOf = (id: string) => app().workflow.nodes.find((node) => node.id === id)?.title ?? id;
  return (
    <Dialog
      title="Do you trust these widgets?"
      close={close}
      width={700}
      buttons={
        <>
          <Button data-focus onClick={() => close()}>
            Not now
          </Button>
          <Button variant="primary" disabled={agreed.length === 0} onClick={() => close(agreed)}>
            Trust and run
          </Button>
        </>
      }
    >
      <p>
        They would do the following, with all your rights on this computer. The rest of the workflow
        runs without them.
      </p>
      {asking.map((each) => (
        <div key={each.node} className="app-effects">
          <Checkbox
            label={titleOf(each.node)}
            value={agreed.includes(each)}
            onChange={(on) =>
              setAgreed(on ? [...agreed, each] : agreed.filter((other) => other !== each))
            }
          />
          <ul>
            {each.effects.map((effect, index) => (
              <Effect key={index} effect={effect} />
            ))}
          </ul>
        </div>
      ))}
    </Dialog>
  );
}

/** Asks about every node that lacks consent, if there is one. */
export async function reviewTrust(): Promise<void> {
  const asking = await attempt("review", {});
  const agreed =
    asking?.length &&
    (await showDialog<Asking>((close) => <Consent asking={asking} close={close} />));
  if (agreed)
    await attempt("consent", {
      nodes: agreed.map(({ node, fingerprint }) => ({ node, fingerprint })),
    });
}
