/** How often each of `count` categories occurs among `codes`, of which none is missing. */
export function countCodes(codes: Float64Array, count: number): Float64Array {
  const sizes = new Float64Array(count);
  for (let row = 0; row < codes.length; row++) sizes[codes[row]]++;
  return sizes;
}
