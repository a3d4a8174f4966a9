import { defineSignalType, formatCount, type SignalType } from "@kumquat/core";
import { writeTable } from "../formats/write.js";
import { decodeTable, encodeTable, type EncodedTable } from "./crossing.js";
import { counted } from "../domain/words.js";
import { corner, sizeOf } from "./read.js";
import { sampleTables } from "./samples.js";
import { Table } from "./table.js";

/** The signal type of tables. A subtype names it as its parent and tests `table.subtype?.id`. */
export const TableSignal: SignalType<Table> = defineSignalType<Table>({
  id: "kumquat/table",
  name: "Table",
  is: Table.is,
  summary(table) {
    const { features, targets, metas } = table.domain;
    const roles = Object.entries({ feature: features, target: targets, meta: metas })
      .filter(([, variables]) => variables.length > 0)
      .map(([role, variables]) => counted(variables.length, role));
    const detail = [counted(table.length, "row"), ...roles].join(", ");
    return { text: formatCount(table.length), detail, rows: table.length };
  },
  preview: (table) => ({ ...corner(table, 50, 30), caption: sizeOf(table) }),
  shape: ({ domain }) => ({
    columns: domain.variables.map(({ name, type, role, values, colors }) => {
      return { name, type, role, values, colors };
    }),
  }),
  samples: sampleTables,
  encode: encodeTable,
  decode: (encoded) => decodeTable(encoded as EncodedTable),
  write: (table, path) => writeTable(table, path),
});
