/** The places in the array that {@link addFours} and {@link addEach} add to. */
const [SUM, SQUARES, LOW, HIGH, KNOWN] = [0, 1, 2, 3, 4];

/** Adds the finite values from `start` up to `end`, measured from `origin`. */
function addEach(
  values: Float64Array,
  start: number,
  end: number,
  origin: number,
  to: Float64Array,
) {
  for (let index = start; index < end; index++) {
    const value = values[index];
    if (!Number.isFinite(value)) continue;
    to[SUM] += value - origin;
    to[SQUARES] += (value - origin) * (value - origin);
    to[KNOWN]++;
    if (value < to[LOW]) to[LOW] = value;
    if (value > to[HIGH]) to[HIGH] = value;
  }
}

/** The same, four times as fast, for a multiple of four. Adds nothing and gives false at a gap. */
function addFours(
  values: Float64Array,
  start: number,
  end: number,
  origin: number,
  to: Float64Array,
) {
  let sum = 0;
  let squares = 0;
  let low = to[LOW];
  let high = to[HIGH];
  for (let index = start; index < end; index += 4) {
    const a = values[index],
      b = values[index + 1],
      c = values[index + 2],
      d = values[index + 3];
    const e = a - origin,
      f = b - origin,
      g = c - origin,
      h = d - origin;
    sum += e + f + (g + h);
    squares += e * e + f * f + (g * g + h * h);
    if (a < low) low = a;
    if (b < low) low = b;
    if (c < low) low = c;
    if (d < low) low = d;
    if (a > high) high = a;
    if (b > high) high = b;
    if (c > high) high = c;
    if (d > high) high = d;
  }
  if (!Number.isFinite(sum)) return false;
  to[SUM] += sum;
  to[SQUARES] += squares;
  to[KNOWN] += end - start;
  to[LOW] = low;
  to[HIGH] = high;
  return true;
}

const STRETCH = 256;

/** The mean, deviation and range of the finite values and `zeros` more zeros, in `rows` rows. */
export function moments(values: Float64Array, zeros: number, rows: number) {
  // Measuring from one of the values makes a constant column's deviation exactly 0, and keeps a
  // single pass accurate however far the values are from 0.
  const origin = zeros > 0 ? 0 : (values.find(Number.isFinite) ?? 0);
  const totals = Float64Array.of(0, 0, origin, origin, zeros);
  for (let start = 0; start < values.length; start += STRETCH) {
    const end = Math.min(start + STRETCH, values.length);
    if (end - start < STRETCH || !addFours(values, start, end, origin, totals)) {
      addEach(values, start, end, origin, totals);
    }
  }
  const [sum, squares, low, high, known] = totals;
  if (known === 0) return undefined;
  const variance = Math.max(0, squares - sum * (sum / known)) / rows;
  return { mean: origin + sum / known, deviation: Math.sqrt(variance), low, high };
}
