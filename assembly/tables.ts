// An axis's table holds, for each pair of intervals i ≥ j, the mean of each Gaussian over the two.

/** Past this argument, exp(−u²) integrated twice is a straight line. */
const STRAIGHT: f64 = 5.2;
const HALF_ROOT_PI: f64 = 0.886226925452758;

/** Intervals that are this far apart, in a Gaussian's own length, have a mean of under 1e-9. */
const OUT_OF_REACH: f64 = 4.6;

export function pairOf(i: i32, j: i32): i32 {
  const high = max(i, j);
  return ((high * (high + 1)) >> 1) + min(i, j);
}

/** exp(−u²) integrated twice. `series` has ten Taylor coefficients at each sixteenth of u. */
function doubleIntegral(series: usize, u: f64): f64 {
  if (u > STRAIGHT) return HALF_ROOT_PI * u - 0.5;
  const node = <i32>(16 * u + 0.5);
  const step = u - <f64>node * 0.0625;
  const at = series + 80 * node;
  const square = f64x2.splat(step * step);
  let total = f64x2.add(f64x2.mul(v128.load(at, 64), square), v128.load(at, 48));
  total = f64x2.add(f64x2.mul(total, square), v128.load(at, 32));
  total = f64x2.add(f64x2.mul(total, square), v128.load(at, 16));
  total = f64x2.add(f64x2.mul(total, square), v128.load(at));
  return f64x2.extract_lane(total, 0) + step * f64x2.extract_lane(total, 1);
}

/** For each of the first `count` ends and each rate: the double integral from `point` to the end, and to its image. */
export function integrateFrom(
  out: usize,
  point: f64,
  ends: usize,
  count: i32,
  rates: usize,
  terms: i32,
  series: usize,
): void {
  for (let n = 0; n < count; n++) {
    const end = load<f64>(ends + 8 * n);
    for (let m = 0; m < terms; m++, out += 16) {
      const rate = load<f64>(rates + 8 * m);
      store<f64>(out, doubleIntegral(series, rate * abs(point - end)));
      store<f64>(out, doubleIntegral(series, rate * (point + end)), 8);
    }
  }
}

/**
 * Fills row i of the even and odd tables from `integrateFrom` at its interval's two ends, and counts the pairs of
 * terms that reach. `intervals` has the indices of each one's ends. The number of terms is even.
 */
export function tabulateRow(
  even: usize,
  odd: usize,
  reach: usize,
  i: i32,
  intervals: usize,
  ends: usize,
  fromLow: usize,
  fromHigh: usize,
  rates: usize,
  terms: i32,
): void {
  const low = load<f64>(ends + 8 * load<i32>(intervals + 8 * i));
  const high = load<f64>(ends + 8 * load<i32>(intervals + 8 * i, 4));
  for (let j = 0; j <= i; j++) {
    const first = load<i32>(intervals + 8 * j);
    const last = load<i32>(intervals + 8 * j, 4);
    const start = load<f64>(ends + 8 * first);
    const stop = load<f64>(ends + 8 * last);
    const apart = max(low - stop, start - high);
    const area = (high - low) * (stop - start);
    const at = 8 * terms * pairOf(i, j);
    let m = 0;
    for (; m < terms; m++) {
      const rate = load<f64>(rates + 8 * m);
      if (rate * apart > OUT_OF_REACH) break;
      const p = 16 * (first * terms + m);
      const q = 16 * (last * terms + m);
      const toStart = f64x2.sub(v128.load(fromHigh + p), v128.load(fromLow + p));
      const toStop = f64x2.sub(v128.load(fromHigh + q), v128.load(fromLow + q));
      const means = f64x2.div(f64x2.sub(toStart, toStop), f64x2.splat(area * rate * rate));
      // A mirror image swaps an interval's ends, which turns the sign of its mean.
      store<f64>(even + at + 8 * m, f64x2.extract_lane(means, 0) - f64x2.extract_lane(means, 1));
      store<f64>(odd + at + 8 * m, f64x2.extract_lane(means, 0) + f64x2.extract_lane(means, 1));
    }
    store<u8>(reach + pairOf(i, j), (m + 1) >> 1);
  }
}
