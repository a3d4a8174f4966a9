// For Kumquat's own packages, and free of Node's modules. Not covered by the API promise.
export { INITIAL_STATUS } from "./engine/status.js";
export type { NodeState, LiveStatus, LiveValue } from "./engine/status.js";
export { conversionProblem } from "./settings/conversion.js";
export { inWords, isOption, mapPaths, typesOf, type SettingSchema } from "./settings/schema.js";
export { isPlainObject, stableJson } from "./signals/json.js";
export { messageOf } from "./widget/user-error.js";
export { channelFit, findChannel, rankChannels, typeNames } from "./scheme/channels.js";
export { Emitter } from "./scheme/emitter.js";
export { packageOf, placeholderReason } from "./scheme/placeholder.js";
export { EMPTY_WORKFLOW, freeName, linkId } from "./scheme/records.js";
