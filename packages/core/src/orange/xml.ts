import { SaxesParser } from "saxes";
import { messageOf, UserError } from "../widget/user-error.js";
import { MOST_DEPTH } from "./inert.js";

export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: XmlElement[];
  text: string;
}

/** Returns the root element. Entities that a document defines are errors, never expanded. */
export function parseXml(source: string): XmlElement {
  const document: XmlElement = { name: "", attributes: {}, children: [], text: "" };
  const open = [document];
  const parser = new SaxesParser();
  const addText = (text: string) => void (open[open.length - 1].text += text);
  parser.on("opentag", ({ name, attributes }) => {
    const element = { name, attributes, children: [], text: "" };
    open[open.length - 1].children.push(element);
    if (open.push(element) > MOST_DEPTH) throw new Error("it is nested too deeply.");
  });
  parser.on("closetag", () => open.pop());
  parser.on("text", addText);
  parser.on("cdata", addText);
  try {
    parser.write(source).close();
  } catch (error) {
    const cause = messageOf(error).replace(/^\d+:\d+: /, "");
    throw new UserError(
      `It is not valid XML at line ${parser.line}, column ${parser.column}: ${cause}`,
    );
  }
  return document.children[0];
}

/** What XML cannot hold at all becomes the replacement character. */
function escape(text: string): string {
  return text
    .replace(/[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, "\uFFFD")
    .replace(/[&<>"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** The lines of an element that holds text, or the lines of other elements. */
export function element(
  name: string,
  attributes: Readonly<Record<string, string | number | boolean | undefined>>,
  content: string | readonly string[] = [],
): string[] {
  const given = Object.entries(attributes).filter(
    ([key, v]) => v !== undefined && /^[a-z_][\w-]*$/i.test(key),
  );
  const start = name + given.map(([key, value]) => ` ${key}="${escape(String(value))}"`).join("");
  if (typeof content === "string") {
    return [`<${start}>${escape(content).replaceAll("&#10;", "\n")}</${name}>`];
  }
  if (content.length === 0) return [`<${start} />`];
  return [`<${start}>`, ...content.map((line) => `\t${line}`), `</${name}>`];
}
