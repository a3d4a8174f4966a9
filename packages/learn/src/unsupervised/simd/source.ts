/**
 * The inner loops of k-means and PCA, in WebAssembly's text format. JavaScript has no vector
 * instructions and checks every index, which left both slower than scikit-learn.
 *
 * A vector holds two numbers, and a loop keeps four sums so that no addition waits for the one
 * before. Addresses and sizes are in bytes, and every loop runs at least once. `Kernels` says what
 * each function does.
 */

const four = (code: (index: number) => string) => [0, 1, 2, 3].map(code).join("\n");

const advance = (address: string, bytes: string) =>
  `(local.set ${address} (i32.add (local.get ${address}) ${bytes}))`;

const againWhileBelow = (address: string, end: string) =>
  `(br_if 0 (i32.lt_u (local.get ${address}) (local.get ${end})))`;

const SUMS = four((i) => `(local $sum${i} v128)`);
const CLEAR_SUMS = four((i) => `(local.set $sum${i} (v128.const f64x2 0 0))`);

const addProduct = (i: number, a: string, b: string) =>
  `(local.set $sum${i} (f64x2.add (local.get $sum${i}) (f64x2.mul ${a} ${b})))`;

const store = (i: number) => `(v128.store offset=${16 * i} (local.get $out) (local.get $sum${i}))`;

/** Keeps the two lowest values of each lane in $least and $next. */
const rank = (value: string) => `
  (local.set $next (f64x2.pmin (local.get $next) (f64x2.pmax (local.get $least) ${value})))
  (local.set $least (f64x2.pmin (local.get $least) ${value}))`;

const upperLane = (name: string) => `(f64x2.splat (f64x2.extract_lane 1 (local.get ${name})))`;

const addSquare = (i: number) => `
  (local.set $apart (f64x2.sub (local.get $value) (v128.load offset=${16 * i} (local.get $centre))))
  ${addProduct(i, "(local.get $apart)", "(local.get $apart)")}`;

/** Touches scattered rows, so that the processor waits for the memory of many at once. */
const FETCH = `
(func $fetch (param $list i32) (param $listEnd i32) (param $width i32) (param $out i32)
  (local $at i32) (local $end i32) (local $seen i32)
  (loop
    (local.set $at (i32.load (local.get $list)))
    (local.set $end (i32.add (local.get $at) (local.get $width)))
    (loop
      (local.set $seen (i32.xor (local.get $seen) (i32.load (local.get $at))))
      ${advance("$at", "(i32.const 64)")}
      ${againWhileBelow("$at", "$end")})
    ${advance("$list", "(i32.const 4)")}
    ${againWhileBelow("$list", "$listEnd")})
  (i32.store (local.get $out) (local.get $seen)))`;

const SQUARES = `
(func (export "squares")
  (param $list i32) (param $listEnd i32) (param $width i32)
  (param $centres i32) (param $centresEnd i32) (param $out i32)
  (local $row i32) (local $rowEnd i32) (local $at i32) (local $centre i32) (local $lowest i32)
  (local $value v128) (local $apart v128) (local $least v128) (local $next v128) ${SUMS}
  (call $fetch (local.get $list) (local.get $listEnd) (local.get $width) (local.get $out))
  (loop ;; over rows
    (local.set $least (local.tee $next (v128.const f64x2 inf inf)))
    (local.set $row (i32.load (local.get $list)))
    (local.set $rowEnd (i32.add (local.get $row) (local.get $width)))
    (local.set $centre (local.get $centres))
    (local.set $lowest (local.get $out))
    ${advance("$out", "(i32.const 16)")}
    (loop ;; over groups of eight centres
      ${CLEAR_SUMS}
      (local.set $at (local.get $row))
      (loop ;; over columns
        (local.set $value (v128.load64_splat (local.get $at)))
        ${four(addSquare)}
        ${advance("$centre", "(i32.const 64)")}
        ${advance("$at", "(i32.const 8)")}
        ${againWhileBelow("$at", "$rowEnd")})
      ${four((i) => store(i) + rank(`(local.get $sum${i})`))}
      ${advance("$out", "(i32.const 64)")}
      ${againWhileBelow("$centre", "$centresEnd")})
    ;; Each lane has seen half of the centres.
    (local.set $value ${upperLane("$least")})
    (local.set $next (f64x2.pmin (local.get $next) ${upperLane("$next")}))
    ${rank("(local.get $value)")}
    (f64.store (local.get $lowest) (f64x2.extract_lane 0 (local.get $least)))
    (f64.store offset=8 (local.get $lowest) (f64x2.extract_lane 0 (local.get $next)))
    ${advance("$list", "(i32.const 4)")}
    ${againWhileBelow("$list", "$listEnd")}))`;

const CENTRE = `
(func (export "centre") (param $at i32) (param $end i32) (param $mean f64) (param $factor f64)
  (local $value v128)
  (loop
    (local.set $value (f64x2.sub (v128.load (local.get $at)) (f64x2.splat (local.get $mean))))
    (local.set $value (f64x2.mul (local.get $value) (f64x2.splat (local.get $factor))))
    (v128.store (local.get $at) (v128.and
      (local.get $value)
      (f64x2.lt (f64x2.abs (local.get $value)) (v128.const f64x2 inf inf))))
    ${advance("$at", "(i32.const 16)")}
    ${againWhileBelow("$at", "$end")}))`;

const otherColumn = (i: number) =>
  `(v128.load (i32.add (local.get $others) (i32.mul (local.get $height) (i32.const ${i}))))`;

const addLanes = (i: number) => `
  (f64.store offset=${8 * i} (local.get $out) (f64.add
    (f64.load offset=${8 * i} (local.get $out))
    (f64.add (f64x2.extract_lane 0 (local.get $sum${i})) (f64x2.extract_lane 1 (local.get $sum${i})))))`;

const PRODUCTS = `
(func (export "products") (param $own i32) (param $others i32) (param $height i32) (param $out i32)
  (local $end i32) (local $value v128) ${SUMS}
  (local.set $end (i32.add (local.get $own) (local.get $height)))
  (loop
    (local.set $value (v128.load (local.get $own)))
    ${four((i) => addProduct(i, "(local.get $value)", otherColumn(i)))}
    ${advance("$others", "(i32.const 16)")}
    ${advance("$own", "(i32.const 16)")}
    ${againWhileBelow("$own", "$end")})
  ${four(addLanes)})`;

const WEIGH = `
(func (export "weigh")
  (param $rows i32) (param $height i32) (param $weights i32) (param $weightsEnd i32) (param $out i32)
  (local $end i32) (local $at i32) (local $weight i32) (local $value v128) ${SUMS}
  (local.set $end (i32.add (local.get $rows) (local.get $height)))
  (loop ;; over groups of eight rows
    ${CLEAR_SUMS}
    (local.set $at (local.get $rows))
    (local.set $weight (local.get $weights))
    (loop ;; over columns
      (local.set $value (v128.load64_splat (local.get $weight)))
      ${four((i) => addProduct(i, "(local.get $value)", `(v128.load offset=${16 * i} (local.get $at))`))}
      ${advance("$at", "(local.get $height)")}
      ${advance("$weight", "(i32.const 8)")}
      ${againWhileBelow("$weight", "$weightsEnd")})
    ${four(store)}
    ${advance("$out", "(i32.const 64)")}
    ${advance("$rows", "(i32.const 64)")}
    ${againWhileBelow("$rows", "$end")}))`;

export const SOURCE = `(module
  (import "host" "memory" (memory 1))
  ${FETCH} ${SQUARES} ${CENTRE} ${PRODUCTS} ${WEIGH})`;
