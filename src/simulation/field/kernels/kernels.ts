import type { Slab } from '../../../substrate/images.js';
import { remember } from '../../../support/math/remember.js';
import { dynamicWeights, type KernelWeights } from './dynamic-kernels.js';
import { chargeWeights, currentWeights, verticalWeights } from './static-kernels.js';

/** The slab's Green's functions as Gaussian weights: the real parts, then the imaginary parts if given a loss tangent. */
export const kernelsAt = remember(weighKernels);

function weighKernels(
  k0: number,
  rates: readonly number[],
  slab: Slab,
  reachMm: number,
  rough: boolean,
  lossTangent?: number,
): KernelWeights[] {
  // The remainders are small, and dear beside a rough solution, so those share them over 3 % of permittivity.
  const permittivity = rough ? 1.03 ** Math.round(Math.log(slab.permittivity) / Math.log(1.03)) : slab.permittivity;
  const { re, im } = dynamicWeights(rates, { heightMm: slab.heightMm, permittivity, lidMm: slab.lidMm }, reachMm, k0);
  const plus = (base: Float64Array, extra: Float64Array) => base.map((weight, m) => weight + (extra[m] ?? 0));
  const [charge, current, vertical] = [chargeWeights, currentWeights, verticalWeights].map((make) => make(rates, slab));
  const real = {
    charge: plus(charge, re.charge),
    current: plus(current, re.current),
    vertical: plus(vertical, re.vertical),
    mixed: re.mixed,
  };
  if (lossTangent === undefined) return [real];

  // To first order, a permittivity εr·(1 − j·tan δ) adds −j·tan δ·∂/∂(ln εr) to the charge kernel.
  const step = 1e-5;
  const stepped = chargeWeights(rates, { ...slab, permittivity: slab.permittivity * (1 + step) });
  const dielectricLoss = charge.map((weight, m) => ((weight - stepped[m]) * lossTangent) / step);
  return [real, { ...im, charge: plus(dielectricLoss, im.charge) }];
}
