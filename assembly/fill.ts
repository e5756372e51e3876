import { ENTRY } from './panels';
import { pairOf } from './tables';

/**
 * For four rectangles, whose intervals on one axis are at `own`, and each of the axis's `count` intervals: where the
 * four rows of means are, and how many bytes of them count. That is 20 bytes for each interval.
 */
export function lookUp(out: usize, own: usize, count: i32, table: usize, reach: usize, terms: i32, used: i32): void {
  for (let j = 0; j < count; j++, out += 20) {
    let pairs = 0;
    for (let r = 0; r < 4; r++) {
      const pair = pairOf(load<i32>(own + 4 * r), j);
      store<usize>(out + 4 * r, table + 8 * terms * pair);
      pairs = max(pairs, <i32>load<u8>(reach + pair));
    }
    store<i32>(out, 16 * min(pairs, (used + 1) >> 1), 16);
  }
}

function addTerms(sum: v128, weight: v128, x: usize, y: usize): v128 {
  return f64x2.add(sum, f64x2.mul(f64x2.mul(weight, v128.load(x)), v128.load(y)));
}

function totals(a: v128, b: v128): v128 {
  return f64x2.add(v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(a, b, 1, 3));
}

/** One panel of a kernel's means, Σ weight·x·y, against rectangles whose intervals are at `xs` and `ys`. */
export function fillPanel(
  panel: usize,
  tiles: i32,
  xs: usize,
  ys: usize,
  xRows: usize,
  yRows: usize,
  weights: usize,
): void {
  for (let j = 0; j < 4 * tiles; j++, panel += ENTRY) {
    const x = xRows + 20 * load<usize>(xs + 4 * j);
    const y = yRows + 20 * load<usize>(ys + 4 * j);
    const x0 = load<usize>(x);
    const x1 = load<usize>(x, 4);
    const x2 = load<usize>(x, 8);
    const x3 = load<usize>(x, 12);
    const y0 = load<usize>(y);
    const y1 = load<usize>(y, 4);
    const y2 = load<usize>(y, 8);
    const y3 = load<usize>(y, 12);
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    for (let m: usize = 0, end = min(load<usize>(x, 16), load<usize>(y, 16)); m < end; m += 16) {
      const weight = v128.load(weights + m);
      sum0 = addTerms(sum0, weight, x0 + m, y0 + m);
      sum1 = addTerms(sum1, weight, x1 + m, y1 + m);
      sum2 = addTerms(sum2, weight, x2 + m, y2 + m);
      sum3 = addTerms(sum3, weight, x3 + m, y3 + m);
    }
    v128.store(panel, totals(sum0, sum1));
    v128.store(panel, totals(sum2, sum3), 16);
  }
}
