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
