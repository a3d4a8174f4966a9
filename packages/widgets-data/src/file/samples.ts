import { readFile } from "node:fs/promises";
import { readTable, Table, type CellInput } from "@kumquat/table";
import { sampleFile, type SAMPLE_FILES } from "./sample-files.js";

export type SampleName = keyof typeof SAMPLE_FILES;

type Row = Record<string, CellInput>;

/** Picks columns from a JSON file of rows. Each of `keys` maps our name to the file's. */
async function columnsOf(sample: SampleName, keys: Record<string, string | number>) {
  const rows = JSON.parse(await readFile(sampleFile(sample), "utf8")) as Row[];
  const entries = Object.entries(keys).map(([name, key]) => [name, rows.map((row) => row[key])]);
  return Object.fromEntries(entries) as Record<string, CellInput[]>;
}

const LOADERS: Record<SampleName, () => Promise<Table>> = {
  async iris() {
    const keys = {
      "sepal length": 0,
      "sepal width": 1,
      "petal length": 2,
      "petal width": 3,
      iris: 4,
    };
    const columns = await columnsOf("iris", keys);
    // The same labels as in the UCI repository's copy, which Orange's workflows refer to.
    const iris = columns.iris.map((species) => `Iris-${species}`);
    return Table.from({ ...columns, iris }, { iris: { role: "target" } });
  },
  async penguins() {
    const columns = await columnsOf("penguins", {
      island: "Island",
      "bill length": "Beak Length (mm)",
      "bill depth": "Beak Depth (mm)",
      "flipper length": "Flipper Length (mm)",
      "body mass": "Body Mass (g)",
      sex: "Sex",
      species: "Species",
    });
    const sex = columns.sex.map((value) =>
      !value || value === "." ? null : String(value).toLowerCase(),
    );
    return Table.from(
      { ...columns, sex },
      {
        island: { type: "categorical" },
        sex: { type: "categorical" },
        species: { role: "target" },
      },
    );
  },
  async cars() {
    const { mpg, name, ...columns } = await columnsOf("cars", {
      cylinders: "Cylinders",
      displacement: "Displacement",
      horsepower: "Horsepower",
      weight: "Weight_in_lbs",
      acceleration: "Acceleration",
      year: "Year",
      origin: "Origin",
      mpg: "Miles_per_Gallon",
      name: "Name",
    });
    const year = columns.year.map((date) => parseInt(String(date)));
    return Table.from(
      { ...columns, year, mpg, name },
      { origin: { type: "categorical" }, mpg: { role: "target" } },
    );
  },
  weather: async () => (await readTable(sampleFile("weather"))).table,
};

export const loadSample = (name: SampleName): Promise<Table> => LOADERS[name]();
