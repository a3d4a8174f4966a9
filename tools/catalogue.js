import { basename, dirname } from "node:path";

const channels = (list) => list.map(({ id }) => `\`${id}\``).join(", ");

function row({ name, description, inputs, outputs, help, id, package: owner }) {
  const page = `../packages/${basename(owner)}/src/${basename(dirname(help))}/help.md`;
  return `| [${name}](${page}) | \`${id}\` | ${description} | ${channels(inputs)} | ${channels(outputs)} |`;
}

/** The text of docs/widgets.md. */
export function catalogue(registry) {
  const sections = registry.categories().map((category) => {
    const widgets = registry.widgets(category);
    const packages = [...new Set(widgets.map((widget) => `\`${widget.package}\``))];
    return [
      `## ${category.name}\n`,
      `From ${packages.join(" and ")}.\n`,
      "| Widget | Id | Does | Inputs | Outputs |\n| --- | --- | --- | --- | --- |",
      ...widgets.map(row),
    ].join("\n");
  });
  const introduction = `# Widget catalogue

Each name leads to the widget's help page, which F1 shows in the app. A workflow file names a widget as
\`<package>/<id>\`, and a script imports it under its id in camel case. \`npm run api\` writes this page.`;
  return `${[introduction, ...sections].join("\n\n")}\n`;
}
