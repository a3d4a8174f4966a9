export { checkContract, type ContractOptions } from "./contract/check.js";
export {
  WidgetPreview,
  type PreviewInputs,
  type PreviewOptions,
} from "./preview/widget-preview.js";
export type { ShowOptions } from "./preview/window.js";
export { assertDomainEqual } from "./widget-test/assert-domain.js";
export { WidgetTest, type CreateOptions, type WaitOptions } from "./widget-test/widget-test.js";
