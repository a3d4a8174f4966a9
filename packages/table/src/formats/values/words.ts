const GAP = /^(?:\?+|n\/?a|n\.a\.|-?nan|nat|null|missing|<na>|\\n|[-–—]{1,3}|\.{1,3}|…|~)$/i;
const NO_DATE = /^0000-00-00( 00:00:00)?$/;
const SPREADSHEET_ERROR =
  /^#(?:N\/A|NV|NAME\?|(?:DIV\/0|VALUE|REF|NUM|NULL|SPILL|CALC|WERT|BEZUG|ZAHL)!)$/;

/** Does this word mean "no value" where a number or a time belongs? Python's None does; "none" may be zero. */
export const isGapWord = (text: string): boolean =>
  text.length <= 19 &&
  (NO_DATE.test(text) || GAP.test(text) || SPREADSHEET_ERROR.test(text) || text === "None");

/** What Orange takes for a missing category. */
export const ORANGE_GAPS = ["?", "NA", "nan", ".", "~"];

const FORMULA = /^'*(?:[\t\r]|\s*[=+\-@＝＋－＠])/;

/** Puts an apostrophe before what a spreadsheet would run, and before what already looks escaped. */
export const escapeFormula = (text: string): string =>
  FORMULA.test(text) && !/^[+-]\d+(\.\d+)?$/.test(text) ? `'${text}` : text;

export const isEscapedFormula = (text: string): boolean =>
  text.startsWith("'") && FORMULA.test(text);

export const unescapeFormula = (text: string): string =>
  isEscapedFormula(text) ? text.slice(1) : text;

const TOTAL =
  /^(?:(?:grand |overall )?totals?(?: général| general)?|sum|summe|gesamt(?:summe|ergebnis)?|totaal|totale|totalt|suma|summa|razem|celkem|skupaj|ukupno|toplam|итого|всего|[合总総]計|[合总]计|합계|총계) ?:?$/i;

export const isTotalLabel = (text: string): boolean => TOTAL.test(text);

const SUBTOTAL = /^(sub-?totals?|zwischensumme|sous-total|小[计計])(?!\p{L})/iu;

export const isSubtotalLabel = (text: string): boolean => SUBTOTAL.test(text);

/** Sorts as people do, with "2" before "10", and the same in every locale. */
export function sortNaturally(texts: Iterable<string>): string[] {
  const all = [...texts];
  const byCode = (a: string, b: string) => (a < b ? -1 : Number(a > b));
  if (all.every((text) => Number.isFinite(Number(text)))) {
    return all.sort((a, b) => Number(a) - Number(b) || byCode(a, b));
  }
  // A run of digits sorts by its length first.
  const keyOf = (text: string) =>
    text.replace(/\d+/g, (run) => {
      const digits = run.replace(/^0+/, "");
      return `\x01${String.fromCharCode(Math.min(digits.length, 999))}${digits}`;
    });
  const keyed = all.map((text) => [keyOf(text), text]);
  return keyed.sort((a, b) => byCode(a[0], b[0]) || byCode(a[1], b[1])).map(([, text]) => text);
}
