export type {
  CategoryDescription,
  InputSignal,
  OutputSignal,
  WidgetDescription,
} from "./registry/descriptions.js";
export { WidgetRegistry } from "./registry/registry.js";
export type { LinkProposal } from "./scheme/channels.js";
export type { SchemeEvents } from "./scheme/editable.js";
export {
  DuplicatedLinkError,
  IncompatibleChannelTypeError,
  SchemeCycleError,
  SchemeError,
  SinkChannelError,
} from "./scheme/errors.js";
export type {
  Annotation,
  ArrowAnnotation,
  Change,
  LinkEnds,
  Point,
  SchemeLink,
  SchemeNode,
  TextAnnotation,
  WindowGroup,
  WindowPlace,
  Workflow,
} from "./scheme/records.js";
export { Scheme } from "./scheme/scheme.js";
export { SignalManager } from "./signal-manager/signal-manager.js";
export type { ManagerState, SignalManagerEvents } from "./signal-manager/signal-manager.js";
export type { Delivery, NodeRunner, Sent, Signal } from "./signal-manager/signals.js";
export { formatWorkflow, parseWorkflow } from "./workflow/format.js";
