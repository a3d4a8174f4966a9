// For Kumquat's own packages. Not covered by the API promise.
export type { ViewHost, ViewServices } from "./view/host.js";
export { useAnswer } from "./view/use-answer.js";
export { WidgetView } from "./view/widget-view.js";
