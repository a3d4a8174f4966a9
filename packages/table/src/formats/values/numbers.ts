import { plainly, Trait, type Reading } from "./reading.js";
import { isUnitOfValue } from "./units.js";

const SIMPLE = /^-?(?:0|[1-9]\d{0,14})$/;
const INFINITE = /^([+-]?)(?:inf|infinity|∞)$/i;
const PARTS = /^([+-]?)([^\d.,+-]*)([+-]?)([.,]?\d(?:[\d.,' ]*\d)?[.,]?(?:e[+-]?\d+)?)(-?)(\D*)$/i;

function grammar(mark: string, other: string): RegExp {
  // Groups of three, or India's groups of two before the last three.
  const grouped = `[1-9]\\d{0,2}([${other}' ])\\d{3}(?:\\1\\d{3})*|[1-9]\\d?(?:,\\d\\d)+,\\d{3}`;
  return new RegExp(
    `^(?:${mark === "," ? grouped.split("|")[0] : grouped}|\\d*)(?:[${mark}]\\d*)?(?:e[+-]?\\d+)?$`,
    "i",
  );
}

const WITH_POINT = grammar(".", ",");
const WITH_COMMA = grammar(",", ".");

function tidy(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.trim();
  return text
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[−–]/g, "-")
    .replace(/\s/g, " ")
    .replaceAll("’", "'")
    .trim();
}

/** Reads a number as people write it: `1.234,5`, `(12.5)`, `$ 3`, `45%`. */
export function readNumber(cell: string): Reading | undefined {
  if (SIMPLE.test(cell)) return plainly(Number(cell));
  if (cell.length > 400) return undefined;
  const whole = tidy(cell);
  const infinite = INFINITE.exec(whole);
  if (infinite) return plainly(infinite[1] === "-" ? -Infinity : Infinity, Trait.infinite);
  // Spreadsheets' accounting format writes zero as "$ -".
  const dash = /^([^\d-]*)-([^\d-]*)$/.exec(whole);
  const currency = dash && (dash[1] + dash[2]).trim();
  if (currency && /^\p{Sc}$/u.test(currency)) return { ...plainly(0), unit: currency };
  const brackets = /^([^\d(]*)\(([^()]+)\)(\D*)$/.exec(whole);
  const parts = PARTS.exec(brackets ? brackets.slice(1).join("") : whole);
  if (!parts) return undefined;
  const [, outerSign, before, innerSign, digits, endSign, after] = parts;
  const signs = outerSign + innerSign + endSign + (brackets ? "-" : "");
  const unit = (before + after).trim();
  if (signs.length > 1 || ((before || after) && !isUnitOfValue(before, after))) return undefined;

  const sign = signs === "-" ? -1 : 1;
  const first = WITH_POINT.test(digits) ? sign * Number(digits.replace(/[,' ]/g, "")) : NaN;
  const second = WITH_COMMA.test(digits)
    ? sign * Number(digits.replace(/[.' ]/g, "").replace(",", "."))
    : NaN;
  const value = Number.isNaN(first) ? second : first;
  // An overflow, as in the well "12E400", is a code and not a number.
  if (!Number.isFinite(value)) return undefined;

  let traits = brackets || endSign ? Trait.accounting : 0;
  if (/^0\d/.test(digits) || (signs === "+" && /^[\d ]{10,}$/.test(digits))) traits |= Trait.code;
  if (/[' ]|[.,].*[.,]/.test(digits)) traits |= Trait.grouped;
  if (!Number.isInteger(value) || /e/i.test(digits)) traits |= Trait.fraction;
  else if (!Number.isSafeInteger(value)) traits |= Trait.long;
  return { first, second, traits, unit: unit || undefined };
}
