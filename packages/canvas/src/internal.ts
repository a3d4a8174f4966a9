// For Kumquat's own packages. Not covered by the API promise.
export { installAddon, removeAddon } from "./server/addons/install.js";
export { npm } from "./server/addons/npm.js";
export { openBrowser } from "./server/browser.js";
export { startCanvas, type CanvasOptions } from "./server/start.js";
export { startPreview, type PreviewedNode, type PreviewServer } from "./server/preview.js";
