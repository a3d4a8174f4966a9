import type { LiveStatus } from "@kumquat/core/internal/browser";
import { Handle, Position, type NodeProps } from "@xyflow/react";
import { Play, ShieldAlert, Square } from "lucide-react";
import { memo, type ReactNode } from "react";
import { reviewTrust } from "../dialogs/trust.js";
import { LEVEL_ICONS } from "../overlays/message-line.js";
import { attempt } from "../session/connection.js";
import { edit } from "../session/edits.js";
import { useApp, useNode, useStatus, useWidget } from "../session/store.js";
import { WidgetIcon } from "../widgets/icon.js";
import { openWindow } from "../windows/arrangement.js";
import { NODE_SIZE } from "./geometry.js";
import { TextEditor } from "./text-editor.js";

const STATE_WORDS: Partial<Record<LiveStatus["state"], string>> = {
  held: "Waits for Apply",
  stopped: "Stopped",
  missing: "Not installed",
  untrusted: "Needs consent",
};

function Badge(props: {
  kind: string;
  label: string;
  onClick(): unknown;
  children: ReactNode;
}): ReactNode {
  const { kind, label, onClick, children } = props;
  return (
    <button
      type="button"
      className="app-badge nodrag"
      data-kind={kind}
      aria-label={label}
      title={label}
      onClick={onClick}
    >
      {children}
    </button>
  );
}

function ProgressRing({ percent }: { percent?: number }): ReactNode {
  return (
    <svg
      className="app-ring"
      viewBox="0 0 64 64"
      role="progressbar"
      aria-label="Progress"
      aria-valuenow={percent && Math.round(percent)}
    >
      <circle cx={32} cy={32} r={30} pathLength={100} strokeDasharray={`${percent ?? 25} 100`} />
    </svg>
  );
}

function NodeBody({ id }: { id: string }): ReactNode {
  const [node, widget, status] = [useNode(id), useWidget(id), useStatus(id)];
  const { state, progress, messages, harmless } = status;
  const renaming = useApp((app) => app.renaming === id);
  if (!node) return null;
  const shown = [
    ...messages,
    ...node.warnings.map((text) => ({ level: "warning" as const, text })),
  ];
  const level = (["error", "warning", "info"] as const).find((each) =>
    shown.some((m) => m.level === each),
  );
  const MessageIcon = level && state !== "untrusted" && LEVEL_ICONS[level];
  const rename = (title: string) =>
    title && title !== node.title && edit([{ type: "updateNode", id, fields: { title } }]);
  return (
    <div className="app-node" data-state={state}>
      <Handle
        type="target"
        position={Position.Left}
        isConnectable={!!widget?.inputs.length}
        data-used={widget?.inputs.length !== 0}
      />
      <WidgetIcon widget={widget} size={NODE_SIZE} />
      <Handle
        type="source"
        position={Position.Right}
        isConnectable={!!widget?.outputs.length}
        data-used={widget?.outputs.length !== 0}
      />
      {state === "running" && <ProgressRing percent={progress} />}
      {MessageIcon && (
        <Badge
          kind={level}
          label={shown.map(({ text }) => text).join("\n")}
          onClick={() => openWindow(id)}
        >
          <MessageIcon />
        </Badge>
      )}
      {widget?.unsafe && !harmless && (
        <Badge
          kind="unsafe"
          label={
            state === "untrusted"
              ? "Review what it would do"
              : "It can run code, reach URLs or write files"
          }
          onClick={() => (state === "untrusted" ? reviewTrust() : openWindow(id))}
        >
          <ShieldAlert />
        </Badge>
      )}
      {state === "running" && (
        <Badge
          kind="stop"
          label={`Stop ${node.title}`}
          onClick={() => attempt("stop", { node: id })}
        >
          <Square />
        </Badge>
      )}
      {(state === "held" || state === "stopped") && (
        <Badge
          kind="apply"
          label={`Apply ${node.title}`}
          onClick={() => attempt("apply", { node: id })}
        >
          <Play />
        </Badge>
      )}
      <div className="app-node-label">
        {renaming ? (
          <TextEditor label="Title" text={node.title} onDone={(text) => rename(text.trim())} />
        ) : (
          <b>{node.title}</b>
        )}
        <small>{progress === undefined ? STATE_WORDS[state] : `${Math.round(progress)}%`}</small>
      </div>
    </div>
  );
}

// A node that is only being moved has no need to be drawn again.
const StillBody = memo(NodeBody);
export const WidgetNode = ({ id }: NodeProps): ReactNode => <StillBody id={id} />;
