/**
 * Every kernel is held as a sum of Gaussians, Σ wₘ·exp(−tₘ²ρ²). A Gaussian separates in x and y, so its mean over
 * two rectangles is a product of two one-dimensional means, and on a tensor grid there are few of those.
 */

/** The spacing of the rates tₘ in ln t. The trapezoid rule at this step gives 1/ρ to about 1e-4. */
export const RATE_STEP = 0.5;

/** Rates, in 1/mm, that serve from well inside the smallest cell out to the greatest distance. */
export function gaussianRates(smallestMm: number, reachMm: number): number[] {
  const lowest = 0.2 / reachMm;
  const count = Math.ceil(Math.log(8 / smallestMm / lowest) / RATE_STEP) + 1;
  return Array.from({ length: count }, (_, m) => lowest * Math.exp(m * RATE_STEP));
}

/** exp(−u²) integrated twice from zero: √π/2·u·erf(u) + (exp(−u²) − 1)/2. */
export function doubleIntegral(signed: number): number {
  const u = Math.abs(signed);
  if (u > 5.2) return (Math.sqrt(Math.PI) * u - 1) / 2;
  const square = u * u;
  let term = square;
  let series = term;
  for (let n = 3; term > 1e-17 * series; n += 2) {
    term *= (2 * square) / n;
    series += term;
  }
  return Math.exp(-square) * series + Math.expm1(-square) / 2;
}

export type Interval = readonly [low: number, high: number];

/** Means of each Gaussian over two intervals, with the second's mirror image added (even) or subtracted (odd). */
export interface AxisTable {
  /** Indexed by (first · columns + second) · rates + rate. */
  readonly even: Float64Array;
  readonly odd: Float64Array;
  readonly columns: number;
}

export function axisTable(
  first: readonly Interval[],
  second: readonly Interval[],
  rates: readonly number[],
): AxisTable {
  const terms = rates.length;
  // Neighbouring intervals share their ends, so each distance's integrals are worked out once, into one pool.
  const pool = new Float64Array(2 * new Set(first.flat()).size * new Set(second.flat()).size * terms);
  const offsets = new Map<number, number>();
  const integrals = (signed: number): number => {
    const distance = Math.abs(signed);
    const known = offsets.get(distance);
    if (known !== undefined) return known;
    const at = offsets.size * terms;
    for (let m = 0; m < terms; m++) pool[at + m] = doubleIntegral(rates[m] * distance) / (rates[m] * rates[m]);
    offsets.set(distance, at);
    return at;
  };
  const even = new Float64Array(first.length * second.length * terms);
  const odd = new Float64Array(even.length);
  /** Adds the mean over a and b to the even table, and `sign` times it to the odd one. */
  const addMean = (at: number, a0: number, a1: number, b0: number, b1: number, sign: number) => {
    const p = integrals(a1 - b0);
    const q = integrals(a0 - b0);
    const r = integrals(a1 - b1);
    const s = integrals(a0 - b1);
    const area = (a1 - a0) * (b1 - b0);
    for (let m = 0; m < terms; m++) {
      const mean = (pool[p + m] - pool[q + m] - pool[r + m] + pool[s + m]) / area;
      even[at + m] += mean;
      odd[at + m] += sign * mean;
    }
  };
  first.forEach((a, i) => {
    second.forEach((b, j) => {
      const at = (i * second.length + j) * terms;
      addMean(at, a[0], a[1], b[0], b[1], 1);
      addMean(at, a[0], a[1], -b[1], -b[0], -1);
    });
  });
  return { even, odd, columns: second.length };
}
