import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";

const token = (name: string) => `var(--kq-${name})`;
const border = `1px solid ${token("border")}`;
const control = { background: token("surface"), color: "inherit", border, borderRadius: "4px" };

/** The editor in the app's tokens, so that it follows the theme. */
export const editorTheme = [
  EditorView.theme({
    "&": { height: "100%", fontSize: "12.5px", background: token("surface") },
    "&.cm-focused": { outline: "none" },
    "&.cm-focused .cm-gutters": { borderRightColor: token("accent") },
    ".cm-scroller": { fontFamily: token("font-code"), lineHeight: "1.55" },
    ".cm-content": { caretColor: token("text"), outline: "none" },
    ".cm-placeholder": { color: token("text-muted") },
    ".cm-gutters": { background: token("panel"), color: token("text-muted"), borderRight: border },
    "&.cm-focused .cm-matchingBracket, .cm-searchMatch": { background: token("highlight") },
    ".cm-panels, .cm-tooltip": { background: token("panel"), color: token("text"), border },
    ".cm-panels": { zIndex: "1" },
    ".cm-textfield, .cm-button": control,
    ".cm-panel.cm-search [name=close]": { color: "inherit" },
    ".cm-tooltip-autocomplete ul li[aria-selected]": {
      background: token("accent-soft"),
      color: token("text"),
    },
    ".kq-failed-line": { background: token("error-soft") },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: [tags.keyword, tags.tagName], color: token("accent") },
      { tag: [tags.string, tags.regexp, tags.attributeValue], color: token("info") },
      { tag: [tags.number, tags.bool, tags.null, tags.typeName], color: token("warning") },
      { tag: tags.attributeName, color: token("warning") },
      { tag: [tags.comment, tags.meta], color: token("text-muted"), fontStyle: "italic" },
    ]),
  ),
];
