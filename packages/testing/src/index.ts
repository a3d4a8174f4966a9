export { checkContract, type ContractOptions } from "./contract/check.js";
export { assertDomainEqual } from "./widget-test/assert-domain.js";
export { WidgetTest, type CreateOptions, type WaitOptions } from "./widget-test/widget-test.js";
