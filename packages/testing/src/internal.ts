// For Kumquat's own packages. Not covered by the API promise.
export { previewModule } from "./preview/live.js";
