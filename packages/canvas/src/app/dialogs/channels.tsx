import { linkId, rankChannels } from "@kumquat/core/internal/browser";
import type { LinkEnds, Scheme } from "@kumquat/core/scheme";
import { Checkbox } from "@kumquat/ui";
import { useState, type ReactNode } from "react";
import { Confirm, Dialog } from "../overlays/dialog.js";
import { showDialog } from "../overlays/state.js";
import { app } from "../session/store.js";

/** Every link that could join two nodes, and those that do although they no longer fit. */
function candidatesFor(scheme: Scheme, source: string, sink: string) {
  const { outputs = [] } = scheme.widgetOf(source) ?? {};
  const { inputs = [] } = scheme.widgetOf(sink) ?? {};
  const fitting = inputs.flatMap((input) =>
    outputs
      .filter((output) => rankChannels([output], [input], () => true).length > 0)
      .map((output) => {
        const rival = scheme
          .inputLinks(sink)
          .find((link) => link.input === input.id && link.source !== source);
        const replaces =
          rival && !input.multiple
            ? `It replaces the link from ${scheme.node(rival.source).title}.`
            : "";
        const link = { source, output: output.id, sink, input: input.id };
        return {
          link,
          label: `${output.name} → ${input.name}`,
          single: !input.multiple,
          hint: replaces || output.doc,
        };
      }),
  );
  const stray = scheme
    .inputLinks(sink)
    .filter(
      (link) =>
        link.source === source && !fitting.some((each) => linkId(each.link) === linkId(link)),
    );
  return [
    ...fitting,
    ...stray.map((link) => ({
      link,
      label: `${link.output} → ${link.input}`,
      single: false,
      hint: undefined,
    })),
  ];
}

function Channels(props: {
  source: string;
  sink: string;
  suggested?: LinkEnds;
  close(links?: LinkEnds[]): void;
}): ReactNode {
  const { source, sink, suggested, close } = props;
  const [{ candidates, title, existing }] = useState(() => {
    const { scheme } = app();
    const title = `Links from ${scheme.node(source).title} to ${scheme.node(sink).title}`;
    const existing: LinkEnds[] = scheme.inputLinks(sink).filter((link) => link.source === source);
    return { candidates: candidatesFor(scheme, source, sink), title, existing };
  });
  const [chosen, setChosen] = useState(suggested ? [...existing, suggested] : existing);
  function toggle({ link, single }: (typeof candidates)[number], on: boolean): void {
    const others = chosen.filter(
      (each) => linkId(each) !== linkId(link) && !(on && single && each.input === link.input),
    );
    setChosen(on ? [...others, link] : others);
  }
  return (
    <Dialog
      title={title}
      close={close}
      onSubmit={() => close(chosen)}
      buttons={<Confirm label="OK" close={close} />}
    >
      {candidates.map((candidate) => (
        <Checkbox
          key={linkId(candidate.link)}
          label={candidate.label}
          hint={candidate.hint}
          value={chosen.some((each) => linkId(each) === linkId(candidate.link))}
          onChange={(on) => toggle(candidate, on)}
        />
      ))}
    </Dialog>
  );
}

/** Resolves to all the links that there should be between two nodes. */
export const chooseChannels = (source: string, sink: string, suggested?: LinkEnds) =>
  showDialog<LinkEnds[]>((close) => <Channels {...{ source, sink, suggested, close }} />);
