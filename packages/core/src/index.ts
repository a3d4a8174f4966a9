export { z } from "zod";
export {
  defineImplementation,
  findImplementation,
  loadImplementations,
  type Implementation,
} from "./extensions/implementation.js";
export { defineTask, type Task, type TaskContext } from "./extensions/task.js";
export type { SettingMeta } from "./settings/schema.js";
export type { Json } from "./signals/json.js";
export { formatCount, type Summary, type SummaryLike } from "./signals/summary.js";
export { AnySignal, defineSignalType, type Preview, type SignalType } from "./signals/type.js";
export { fileError, writeFileAtomic } from "./system/files.js";
export type { CallOptions } from "./widget/call.js";
export { input, output } from "./widget/channels.js";
export type {
  ChannelValues,
  Input,
  InputArguments,
  InputEntry,
  InputOptions,
  InputValues,
  Output,
  OutputOptions,
} from "./widget/channels.js";
export type { Memo, QueryContext, RunContext, RunTask } from "./widget/context.js";
export { defineWidget, type AnyWidget, type TypesOf, type Widget } from "./widget/define.js";
export { display } from "./widget/definition.js";
export type { DisplayType, StoredSettings, WidgetDefinition } from "./widget/definition.js";
export { error, info, messageSet, warning } from "./widget/messages.js";
export type {
  Message,
  MessageDeclaration,
  MessageHandles,
  MessageLevel,
} from "./widget/messages.js";
export type { Effect, Tip } from "./widget/metadata.js";
export type { OrangeContext, OrangeSettings } from "./widget/orange.js";
export type { Progress, ProgressBar } from "./widget/progress.js";
export { UserError } from "./widget/user-error.js";
import "./settings/parse.js";
