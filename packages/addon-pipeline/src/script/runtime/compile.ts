import { UserError } from "@kumquat/core";
import type { ImportDeclaration, Node, Statement } from "acorn";
import { atLine } from "./lines.js";

/** What the compiled code calls its helpers. */
export const HELPERS = {
  load: "$kqLoad",
  meta: "$kqMeta",
  loop: "$kqLoop",
  start: "$kqStart",
} as const;

/** It must do no harm in a function whose source is sent elsewhere, as to a worker. */
const LOOP_CHECK = `typeof ${HELPERS.loop} === "object" && --${HELPERS.loop}.turnsLeft < 0 && ${HELPERS.loop}.check();`;

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

function syntaxError(error: unknown): Error {
  const { message, loc } = error as Error & { loc?: { line: number } };
  const cause = message.replace(/ \(\d+:\d+\)$/, "").replace(/\.$/, "");
  return atLine(new UserError(`SyntaxError: ${cause}.`), loc?.line);
}

/** An `import` statement as a declaration. The names are passed on, so that a wrong one is noticed. */
function importAsDeclaration({ specifiers, source, attributes, loc }: ImportDeclaration): string {
  const bindings = specifiers.map((specifier) => {
    if (specifier.type === "ImportNamespaceSpecifier") return ["*", specifier.local.name];
    if (specifier.type === "ImportDefaultSpecifier") return ["default", specifier.local.name];
    const { imported, local } = specifier;
    return [imported.type === "Identifier" ? imported.name : imported.value, local.name];
  });
  const pairs = attributes.map(({ key, value }) => [
    key.type === "Identifier" ? key.name : key.value,
    value.value,
  ]);
  const request = {
    specifier: source.value,
    options: { with: Object.fromEntries(pairs) as unknown },
    names: bindings.map(([name]) => name),
    line: loc?.start.line,
  };
  const locals = bindings.map(([, local]) => local).join(", ");
  return `const [${locals}] = await ${HELPERS.load}.names(${JSON.stringify(request)});`;
}

/**
 * Turns a script into the body of an async function, with every line where it was. Imports go
 * through our loader, and each loop calls a check, so that even a busy one can be stopped.
 */
export async function compileScript(source: string, typescript: boolean): Promise<string> {
  const [{ parse }, { simple }] = await Promise.all([import("acorn"), import("acorn-walk")]);
  let code = source.replace(/^\uFEFF/, "").replace(/^#!.*/, "");
  let program: Node;
  try {
    if (typescript) {
      const { transform } = await import("sucrase");
      ({ code } = transform(code, { transforms: ["typescript"], disableESTransforms: true }));
    }
    program = parse(code, {
      ecmaVersion: "latest",
      sourceType: "module",
      allowReturnOutsideFunction: true,
      locations: true,
    });
  } catch (error) {
    throw syntaxError(error);
  }

  const [imports, edits]: [string[], Edit[]] = [[], []];
  const insert = (at: number, text: string) => edits.push({ start: at, end: at, text });
  const blank = ({ start, end }: Node) =>
    edits.push({ start, end, text: `;${code.slice(start, end).replace(/[^\n]/g, "")}` });
  function guard({ body }: { body: Statement }): void {
    insert(body.start, `{${LOOP_CHECK}`);
    insert(body.end, "}");
  }
  function refuseExport({ loc }: Node): never {
    const error = new UserError("A script has no exports. Set outputs, as in outputs.value = 1.");
    throw atLine(error, loc?.start.line);
  }
  simple(program, {
    ImportDeclaration(node) {
      imports.push(importAsDeclaration(node));
      blank(node);
    },
    ImportExpression: ({ start }) =>
      void edits.push({ start, end: start + "import".length, text: `${HELPERS.load}.module` }),
    MetaProperty({ start, end, meta }) {
      if (meta.name === "import") edits.push({ start, end, text: HELPERS.meta });
    },
    ExportNamedDeclaration: (node) =>
      void (node.declaration || node.specifiers.length > 0 ? refuseExport(node) : blank(node)),
    ExportDefaultDeclaration: refuseExport,
    ExportAllDeclaration: refuseExport,
    WhileStatement: guard,
    DoWhileStatement: guard,
    ForStatement: guard,
    ForInStatement: guard,
    ForOfStatement: guard,
  });

  let [body, done] = ["", 0];
  for (const { start, end, text } of edits.sort((a, b) => a.start - b.start || a.end - b.end)) {
    body += code.slice(done, start) + text;
    done = end;
  }
  return `${imports.join("")} return ${HELPERS.start}(async () => {${body}${code.slice(done)}\n});`;
}
