export type {
  CategoryDescription,
  InputSignal,
  OutputSignal,
  WidgetDescription,
} from "./registry/descriptions.js";
export { WidgetRegistry } from "./registry/registry.js";
