const words = (text: string) => new Set(text.split(" "));

const CURRENCIES = words(
  "USD EUR GBP JPY CNY RMB CHF CAD AUD NZD INR RUB BRL MXN KRW SEK NOK DKK PLN CZK HUF TRY ZAR " +
    "kr kr. zł Kč Ft руб руб. р. 元 円 원",
);

const MEASURES = words(
  "% ‰ ° °C °F ℃ K kg g mg µg μg ug t lb lbs oz km m cm mm µm μm um nm mi ft in yd l L ml mL dl " +
    "m2 m² m3 m³ km2 km² cm2 cm² ha s ms sec min h hr hrs hours d days weeks months y yr yrs years " +
    "km/h m/s mph rpm Hz kHz MHz GHz V mV A mA W kW MW kWh MWh J kJ kcal cal N Pa hPa kPa bar psi " +
    "mmHg bpm ppm ppb dB mol mmol kB KB MB GB TB px pcs deg",
);

/** A row of units spells out more than values do. */
const SPELLED_OUT =
  /^(deg ?[cf]|celsius|fahrenheit|kelvin|percent|feet|inches|(degree|dollar|euro|pound|(kilo|milli)?gram|(kilo|centi|milli)?met(er|re)|lit(er|re)|ton(ne)?|mile|knot|second|minute|hour|day|week|month|year|piece|volt|watt)s?)$/i;

const isCurrency = (text: string) =>
  /^(?:[A-Z]{0,2}\$|\p{Sc})$/u.test(text) || CURRENCIES.has(text);

/** Is what stands around a number a currency or a unit? "12A" is a seat, and "12 A" a current. */
export function isUnitOfValue(before: string, after: string): boolean {
  const [prefix, suffix] = [before.trim(), after.trim()];
  if (prefix)
    return !suffix && (isCurrency(prefix) || prefix === "%") && !/^[A-Z]{3}$/.test(before);
  return !suffix || isCurrency(suffix) || (MEASURES.has(suffix) && !/^[a-z]$/i.test(after));
}

export const withoutBrackets = (text: string): string =>
  text.replace(/^[[(](.*)[\])]$/, "$1").trim();

/** Could this cell of a units row name a unit? */
export function isUnitLabel(text: string): boolean {
  if (text.length > 30) return false;
  if (withoutBrackets(text) !== text) return true;
  const isKnown = (part: string) =>
    MEASURES.has(part) ||
    MEASURES.has(part.toLowerCase()) ||
    SPELLED_OUT.test(part) ||
    isCurrency(part);
  return (
    text.split(/[/·*]/).every(isKnown) ||
    /^(units?|count|number|[ymd]{2,4}([-/.][ymd]{2,4}){2})$/i.test(text)
  );
}
