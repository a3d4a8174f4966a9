import { readFile } from "node:fs/promises";
import type { DataFile } from "@kumquat/table";
import { sampleFile, type SAMPLE_FILES } from "./sample-files.js";

export type SampleName = keyof typeof SAMPLE_FILES;

type Row = Record<string, string | number | null>;

interface Sample {
  readonly credit: string;
  /** By name, after Orange's prefix of role and type: the key in the source's rows, or a function. */
  readonly columns: Readonly<Record<string, string | number | ((row: Row) => unknown)>>;
}

export const SAMPLES: Readonly<Record<SampleName, Sample>> = {
  iris: {
    credit: "Iris flowers, measured by Edgar Anderson and published by R. A. Fisher (1936).",
    columns: {
      "C#sepal length": 0,
      "C#sepal width": 1,
      "C#petal length": 2,
      "C#petal width": 3,
      // The labels of the UCI repository's copy, which Orange's workflows refer to.
      "cD#iris": (row) => `Iris-${row[4]}`,
    },
  },
  penguins: {
    credit: "Penguins of the Palmer Archipelago, by Kristen Gorman and Palmer Station LTER. CC0.",
    columns: {
      "D#island": "Island",
      "C#bill length": "Beak Length (mm)",
      "C#bill depth": "Beak Depth (mm)",
      "C#flipper length": "Flipper Length (mm)",
      "C#body mass": "Body Mass (g)",
      "D#sex": ({ Sex }) => /^(fe)?male$/.exec(String(Sex).toLowerCase())?.[0],
      "cD#species": "Species",
    },
  },
  cars: {
    credit: "Cars of 1970 to 1982 and their fuel economy, from the StatLib archive.",
    columns: {
      "C#cylinders": "Cylinders",
      "C#displacement": "Displacement",
      "C#horsepower": "Horsepower",
      "C#weight": "Weight_in_lbs",
      "C#acceleration": "Acceleration",
      "C#year": ({ Year }) => parseInt(String(Year)),
      "D#origin": "Origin",
      "cC#mpg": "Miles_per_Gallon",
      "mS#name": "Name",
    },
  },
  weather: {
    credit: "Daily weather in Seattle, from NOAA, as prepared for vega-datasets. Public domain.",
    columns: {},
  },
};

export const sampleColumns = (name: SampleName): string[] =>
  Object.keys(SAMPLES[name].columns).map((heading) => heading.split("#")[1]);

/** A sample as a file, so that it is read, and its columns changed, like any other. */
export async function loadSample(name: SampleName): Promise<DataFile> {
  const path = sampleFile(name);
  const bytes = await readFile(path);
  if (!path.endsWith(".json")) return { name: path, bytes };
  const { columns } = SAMPLES[name];
  const rows = (JSON.parse(bytes.toString()) as Row[]).map((row) =>
    Object.values(columns).map((key) => (typeof key === "function" ? key(row) : row[key])),
  );
  const text = [Object.keys(columns), ...rows].map((cells) => `${cells.join("\t")}\n`).join("");
  return { name: `${name}.tab`, bytes: Buffer.from(text) };
}
