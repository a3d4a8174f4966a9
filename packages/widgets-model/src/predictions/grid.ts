import type { Column, Table } from "@kumquat/table";
import { gridPage, type GridOptions, type GridPage, type GridRequest } from "@kumquat/ui/grid";

/** The columns that each model adds: its prediction, then any probabilities and errors. */
export type ModelColumns = readonly (readonly Column[])[];

/** A page of a table that ends in `added`, with the predictions side by side, and then the truth. */
export function predictionsPage(
  table: Table,
  added: ModelColumns,
  request: GridRequest,
  options: Required<Pick<GridOptions, "memo" | "selection">>,
): GridPage {
  // A column whose name was taken has another in the table.
  const names = table.domain.names.slice(-added.flat().length);
  // As features, the added columns have no tag that widens their headings.
  const shown = options.memo("shown table", [table], () =>
    table.withColumns(
      names.map((name) => {
        const { variable, data } = table.column(name);
        return { variable: { ...variable, role: "feature" }, data };
      }),
    ),
  );
  const rest = [...names];
  const groups = added.map(({ length }) => rest.splice(0, length));
  const { targets, metas, features } = table.domain;
  const namesOf = (variables: typeof targets) => variables.map(({ name }) => name);
  const order = [groups.map(([name]) => name), namesOf(targets), names, namesOf(metas)];
  const columns = [...new Set([...order.flat(), ...namesOf(features)])];
  const page = gridPage(shown, request, { ...options, columns });

  const shares = groups.flatMap(([predicted, ...details]) =>
    table.domain.get(predicted).type === "categorical" ? details : [],
  );
  const rows = page.rows.map((row) => {
    const cells = row.cells.map((cell, place) => {
      const { name } = page.columns[place];
      if (cell.text === null || !shares.includes(name)) return cell;
      const share = table.numbers(name)[row.index];
      return { text: share.toFixed(3), bar: share };
    });
    return { ...row, cells };
  });
  return { ...page, rows };
}
