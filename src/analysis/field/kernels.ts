import { dynamicWeights, type KernelWeights } from './dynamic-kernels.js';
import { chargeWeights, currentWeights, resistanceWeights, type Slab, verticalWeights } from './static-kernels.js';

export interface Kernels {
  /** At each wavenumber: the real parts, then the imaginary parts if there is loss. */
  readonly nodes: readonly (readonly KernelWeights[])[];
  readonly resistance?: Float64Array;
}

/** The slab's Green's functions as Gaussian weights. Without a loss tangent they leave out loss of every kind. */
export function kernelsAt(
  wavenumbers: readonly number[],
  rates: readonly number[],
  slab: Slab,
  reachMm: number,
  lossTangent?: number,
): Kernels {
  const dynamic = wavenumbers.map((k0) => dynamicWeights(rates, slab, reachMm, k0));
  const plus = (base: Float64Array, extra: Float64Array) => base.map((weight, m) => weight + (extra[m] ?? 0));
  const [charge, current, vertical] = [chargeWeights, currentWeights, verticalWeights].map((make) => make(rates, slab));
  const real = dynamic.map(({ re }) => ({
    charge: plus(charge, re.charge),
    current: plus(current, re.current),
    vertical: plus(vertical, re.vertical),
    mixed: re.mixed,
  }));
  if (lossTangent === undefined) return { nodes: real.map((part) => [part]) };

  // To first order, a permittivity εr·(1 − j·tan δ) adds −j·tan δ·∂/∂(ln εr) to the charge kernel.
  const step = 1e-5;
  const stepped = chargeWeights(rates, { ...slab, permittivity: slab.permittivity * (1 + step) });
  const dielectricLoss = charge.map((weight, m) => ((weight - stepped[m]) * lossTangent) / step);
  return {
    nodes: dynamic.map(({ im }, node) => [real[node], { ...im, charge: plus(dielectricLoss, im.charge) }]),
    resistance: resistanceWeights(
      rates.filter((t) => t * slab.heightMm < 4),
      slab,
    ),
  };
}
