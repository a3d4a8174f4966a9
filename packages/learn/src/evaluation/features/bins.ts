/** Cuts between bins of equal frequency. `zeros` counts the zeros that `values` leaves out. */
export function equalFrequencyCuts(values: Float64Array, zeros: number, bins: number): number[] {
  const sorted = new Float64Array(values.length + zeros);
  sorted.set(values);
  sorted.sort();
  let known = sorted.length;
  while (known > 0 && Number.isNaN(sorted[known - 1])) known--;
  const starts: number[] = [];
  for (let i = 0; i < known; i++) if (sorted[i] !== sorted[i - 1]) starts.push(i);
  const cutBefore = (place: number) => (sorted[place - 1] + sorted[place]) / 2;
  if (starts.length <= bins) return starts.slice(1).map(cutBefore);
  const places: number[] = [];
  for (let i = 1; i < starts.length && places.length < bins - 1; i++) {
    const [from, start, end] = [places.at(-1) ?? 0, starts[i], starts[i + 1] ?? known];
    const overshoot = end - from - (known - from) / (bins - places.length);
    if (overshoot >= 0) places.push(end < known && overshoot < (end - start) / 2 ? end : start);
  }
  return [...new Set(places)].map(cutBefore);
}
