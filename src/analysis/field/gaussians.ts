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
  const known = new Map<number, Float64Array>();
  const integrals = (distance: number): Float64Array => {
    const key = Math.abs(distance);
    let values = known.get(key);
    if (!values) {
      values = new Float64Array(terms);
      for (let m = 0; m < terms; m++) values[m] = doubleIntegral(rates[m] * key) / (rates[m] * rates[m]);
      known.set(key, values);
    }
    return values;
  };
  const even = new Float64Array(first.length * second.length * terms);
  const odd = new Float64Array(even.length);
  let at = 0;
  for (const [a0, a1] of first) {
    for (const [b0, b1] of second) {
      const [p, q, r, s] = [integrals(a1 - b0), integrals(a0 - b0), integrals(a1 - b1), integrals(a0 - b1)];
      const [t, u, v, w] = [integrals(a1 + b1), integrals(a0 + b1), integrals(a1 + b0), integrals(a0 + b0)];
      const area = (a1 - a0) * (b1 - b0);
      for (let m = 0; m < terms; m++, at++) {
        const direct = (p[m] - q[m] - r[m] + s[m]) / area;
        const image = (t[m] - u[m] - v[m] + w[m]) / area;
        even[at] = direct + image;
        odd[at] = direct - image;
      }
    }
  }
  return { even, odd, columns: second.length };
}
