import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import { asList, asText, contextValue, filePath, languageOf } from "../orange/values.js";

const FROM_URL = 1;

export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  const language = languageOf(contextValue(settings, "language"), ctx);
  if (settings.pos_cb || settings.ner_cb) ctx.warn("CoNLL-U annotations are not imported.");
  if (settings.source === FROM_URL) {
    const url = asText(asList(settings.recent_urls)[0]);
    ctx.warn(`Documents are not fetched from the web. Download ${url} and choose that folder.`);
    return { language };
  }
  return {
    path: filePath(settings.currentPath ?? asList(settings.recent_paths)[0], ctx),
    language,
  };
}
