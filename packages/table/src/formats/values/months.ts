const ENGLISH =
  "january february march april may june july august september october november december";
const OTHER_LOCALES = ["de", "fr", "es", "it", "pt", "nl", "sv", "pl", "sl", "tr", "ru"];

const english = new Map<string, number>([["sept", 9]]);
ENGLISH.split(" ").forEach((name, index) =>
  english.set(name, index + 1).set(name.slice(0, 3), index + 1),
);

let foreign: Map<string, number> | undefined;

function foreignMonths(): Map<string, number> {
  const names = new Map([
    ["mär", 3],
    ["mrz", 3],
  ]);
  for (const locale of OTHER_LOCALES) {
    for (const month of ["long", "short"] as const) {
      const format = new Intl.DateTimeFormat(locale, { day: "numeric", month, timeZone: "UTC" });
      for (let index = 0; index < 12; index++) {
        const part = format
          .formatToParts(Date.UTC(2001, index, 15))
          .find(({ type }) => type === "month");
        if (part) names.set(part.value.toLowerCase().replace(".", ""), index + 1);
      }
    }
  }
  return names;
}

/** The number of a month from its name, in English or a common European language, or NaN. */
export function monthNumber(name: string): number {
  const lower = name.toLowerCase();
  return english.get(lower) ?? (foreign ??= foreignMonths()).get(lower) ?? NaN;
}
