import { imagesOf, type Slab } from '../../../substrate/images.js';
import { doubleIntegral, RATE_STEP } from './gaussians.js';

/** Kernels are in mm, without their ε0 and µ0. */

/**
 * Gaussian weights of a kernel built from 1/(4π·√(ρ² + z²)) = 1/(2π^1.5) ∫ exp(−t²·(ρ² + z²)) dt, where `depths`
 * is the sum over its sources of exp(−t²z²). A Gaussian past the last rate is far narrower than a cell, so it counts
 * by its volume, and is added to the last.
 */
function weights(rates: readonly number[], depths: (t: number) => number): Float64Array {
  const weightAt = (t: number) => (RATE_STEP * t * depths(t)) / (2 * Math.PI ** 1.5);
  const [result, last] = [Float64Array.from(rates, weightAt), rates.length - 1];
  for (let n = 1; n <= TAIL; n++) {
    const ratio = Math.exp(n * RATE_STEP);
    result[last] += weightAt(ratio * rates[last]) / ratio ** 2 / (n < TAIL ? 1 : 1 - Math.exp(-RATE_STEP));
  }
  return result;
}

/** The terms after these are taken to fall geometrically, as those of a bare source do. */
const TAIL = 8;

/** The potential of a charge on the slab. */
export function chargeWeights(rates: readonly number[], slab: Slab): Float64Array {
  const images = imagesOf(slab);
  return weights(rates, (t) =>
    images.reduce((total, { depthMm, charge }) => total - charge * Math.expm1(-((depthMm * t) ** 2)), 0),
  );
}

/** The vector potential of a horizontal current, which no dielectric changes. */
export const currentWeights = (rates: readonly number[], { heightMm, copperMm, lidMm }: Slab): Float64Array =>
  chargeWeights(rates, { heightMm, permittivity: 1, copperMm, lidMm });

/** The mutual inductance of two vertical currents through the slab, with their images in the ground. A lid is left to the remainder. */
export const verticalWeights = (rates: readonly number[], { heightMm: h }: Slab): Float64Array =>
  weights(rates, (t) => doubleIntegral(2 * h * t) / t ** 2);

/** exp(−kz) in the spectrum, which is z/(2π·(ρ² + z²)^1.5) in space. */
const spreadWeights = (rates: readonly number[], z: number): Float64Array =>
  Float64Array.from(rates, (t) => (2 * RATE_STEP * z * t ** 3 * Math.exp(-((z * t) ** 2))) / Math.PI ** 1.5);

/**
 * Squares of surface impedance beyond a branch's own: exp(−2kh) in the spectrum is the ground plane's current, and
 * exp(−4kh)/2 the uneven share between the strip's two faces.
 */
export const surfaceWeights = (rates: readonly number[], { heightMm: h }: Slab) => ({
  strip: spreadWeights(rates, 4 * h).map((weight) => weight / 2),
  ground: spreadWeights(rates, 2 * h),
});
