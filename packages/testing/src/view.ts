export { renderView, type RenderedView, type RenderOptions } from "./view/render.js";
