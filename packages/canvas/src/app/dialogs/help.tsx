import { typeNames } from "@kumquat/core/internal/browser";
import type { InputSignal, OutputSignal, WidgetDescription } from "@kumquat/core/scheme";
import { useAnswer } from "@kumquat/ui/internal";
import Markdown from "markdown-to-jsx/react";
import type { ComponentProps, ReactNode } from "react";
import { Dialog } from "../overlays/dialog.js";
import { showDialog } from "../overlays/state.js";
import { COMMANDS, keyName, type Command } from "../shell/commands.js";

const GESTURES = {
  "Add a widget": "Double-click the canvas, or just type its name",
  "Link two widgets": "Drag from the arc beside one to the other, or to empty space",
  "Choose channels": "Double-click a link",
  "Insert into a link": "Drop a widget on it",
  "Select many": "Drag on the canvas, or Shift-click",
  Pan: "Scroll, or drag with Space or the middle button",
  Zoom: "Pinch, or scroll with Ctrl",
  "Move, resize a window": "Arrow keys, with Shift to resize",
  "Show a widget's tips": "Shift+F1",
};

const Anchor = (props: ComponentProps<"a">) => <a {...props} target="_blank" rel="noreferrer" />;
const MARKDOWN = { disableParsingRawHTML: true, forceBlock: true, overrides: { a: Anchor } };

function Channels({
  title,
  channels,
}: {
  title: string;
  channels: readonly (InputSignal | OutputSignal)[];
}): ReactNode {
  return (
    channels.length > 0 && (
      <>
        <h3>{title}</h3>
        <ul>
          {channels.map((channel) => (
            <li key={channel.id}>
              <b>{channel.name}</b> ({typeNames(channel)}){channel.doc && `: ${channel.doc}`}
            </li>
          ))}
        </ul>
      </>
    )
  );
}

function Help({ widget }: { widget: WidgetDescription }): ReactNode {
  const { help, url } = widget;
  const isLink = /^https?:/.test(help ?? "");
  const { data } = useAnswer(isLink ? undefined : help, async () => {
    const response = await fetch(help as string);
    // The dialog's own title stands in for the page's.
    return response.ok ? (await response.text()).replace(/^# .*\n/, "") : undefined;
  });
  return (
    <div className="app-prose" tabIndex={0}>
      {data ? (
        <Markdown options={MARKDOWN}>{data}</Markdown>
      ) : (
        <p>{widget.longDescription ?? widget.description}</p>
      )}
      {isLink && <Anchor href={help}>Read the help page</Anchor>}
      <Channels title="Input channels" channels={widget.inputs} />
      <Channels title="Output channels" channels={widget.outputs} />
      <p className="kq-hint">
        From{" "}
        {/^https?:/.test(url ?? "") ? <Anchor href={url}>{widget.package}</Anchor> : widget.package}{" "}
        {widget.version}
        {widget.author && `, by ${widget.author}`}
      </p>
    </div>
  );
}

export const showHelp = (widget: WidgetDescription): Promise<unknown> =>
  showDialog((close) => (
    <Dialog title={`Help: ${widget.name}`} close={close} width={720}>
      <Help widget={widget} />
    </Dialog>
  ));

export function showShortcuts(): Promise<unknown> {
  const keyed = Object.values<Command>(COMMANDS).flatMap(({ label, keys }) =>
    keys ? [[label, keyName(keys[0])]] : [],
  );
  return showDialog((close) => (
    <Dialog title="Mouse and keyboard" close={close} width={600}>
      <dl className="app-keys" tabIndex={0}>
        {[...Object.entries(GESTURES), ...keyed].map(([what, how]) => (
          <div key={what}>
            <dt>{what}</dt>
            <dd>{how}</dd>
          </div>
        ))}
      </dl>
    </Dialog>
  ));
}
