import { leastSquares } from '../math/linear.js';
import { doubleIntegral, RATE_STEP } from './gaussians.js';

/** A grounded dielectric slab. Kernels are in mm, without their ε0 and µ0. */
export interface Slab {
  readonly heightMm: number;
  readonly permittivity: number;
  /** A dielectric over the slab and its copper, so thin that only the static charge kernel feels it. */
  readonly cover?: { readonly thicknessMm: number; readonly permittivity: number };
}

/**
 * Gaussian weights of a kernel built from 1/(4π·√(ρ² + z²)) = 1/(2π^1.5) ∫ exp(−t²·(ρ² + z²)) dt, where `depths`
 * is the sum over its sources of exp(−t²z²). Terms past the last rate fall off geometrically and are added to it.
 */
function weights(rates: readonly number[], depths: (t: number) => number): Float64Array {
  const result = Float64Array.from(rates, (t) => (RATE_STEP * t * depths(t)) / (2 * Math.PI ** 1.5));
  result[rates.length - 1] /= 1 - Math.exp(-RATE_STEP);
  return result;
}

/** The potential of a charge on the slab, with its series of images. */
export function chargeWeights(rates: readonly number[], slab: Slab): Float64Array {
  const { heightMm: h, permittivity: er } = slab;
  const k = (er - 1) / (er + 1);
  const images = coverImages(slab);
  return weights(rates, (t) => {
    let total = 0;
    for (let n = 1, image = 1 + k; Math.abs(image) > 1e-14; n++, image *= -k) {
      total -= image * Math.expm1(-((2 * n * h * t) ** 2));
    }
    return images.reduce(
      (all, { depthMm, charge }) => all - charge * Math.expm1(-((depthMm * t) ** 2)),
      (1 - k) * total,
    );
  });
}

/**
 * What a cover adds, as a few more images. In the spectrum, a source with an opposite image at depth z is
 * (1 − exp(−kz))/2k, and the slab's kernel is 1/(k·(εr·coth kh + ε)), where ε is 1 for air and rises with k under a cover.
 */
function coverImages({ heightMm: h, permittivity: er, cover }: Slab): { depthMm: number; charge: number }[] {
  if (!cover) return [];
  const { thicknessMm: d, permittivity: ec } = cover;
  const ladder = (from: number, to: number, ratio: number) =>
    Array.from({ length: 1 + Math.ceil(Math.log(to / from) / Math.log(ratio)) }, (_, n) => from * ratio ** n);
  const [shallow, deep] = [Math.min(d, h), 16 * Math.max(ec * d, h)];
  const [depths, wavenumbers] = [ladder(shallow, deep, 2), ladder(0.05 / deep, 20 / shallow, 1.3)];
  const added = wavenumbers.map((k) => {
    const [below, t] = [er / Math.tanh(k * h), Math.tanh(k * d)];
    return 2 / (below + (ec * (1 + ec * t)) / (ec + t)) - 2 / (below + 1);
  });
  // A cover changes nothing far away, so the images' first two moments are held at zero.
  const columns = depths.map((z) => [...wavenumbers.map((k) => -Math.expm1(-k * z)), z / h, (z / h) ** 2]);
  return leastSquares(columns, 1e-5)([...added, 0, 0]).map((charge, n) => ({ depthMm: depths[n], charge }));
}

/** The vector potential of a horizontal current and its image. */
export const currentWeights = (rates: readonly number[], { heightMm: h }: Slab): Float64Array =>
  weights(rates, (t) => -Math.expm1(-((2 * h * t) ** 2)));

/** The mutual inductance of two vertical currents through the slab, with their images. */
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
