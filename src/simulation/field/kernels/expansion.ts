import type { Slab } from '../../../substrate/images.js';
import { type Complex, ZERO } from '../../../support/math/complex.js';
import { remember } from '../../../support/math/remember.js';
import { FREE_SPACE_OHM, LIGHT_SPEED_MM_S, lagrangeWeights } from '../../../support/math/scalar.js';
import type { Blend } from '../matrix/ports.js';
import type { Kernels } from '../matrix/reduce.js';
import type { FieldProblem } from '../problem.js';
import { dynamicWeights, type KernelWeights } from './dynamic-kernels.js';
import { chargeWeights, currentWeights, surfaceWeights, verticalWeights } from './static-kernels.js';

/** The slab's Green's functions as Gaussian weights: the real parts, then the imaginary parts if given a loss tangent. */
const kernelsAt = remember(weighKernels);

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

export const wavenumber = (frequencyHz: number): number => (2 * Math.PI * frequencyHz) / LIGHT_SPEED_MM_S;

interface Expansion {
  readonly kernels: Kernels;
  /** With `fewer`, as if the kernels had not been computed at that many of the outermost frequencies. */
  readonly blendAt: (frequencyHz: number, fewer?: number) => Blend;
}

/**
 * The system, electric − k0²·magnetic + j·k0·(surface impedance/η0)·squares, as a few kernels that do not change with
 * frequency, and the factors on their matrices that do.
 */
export function expand(
  { medium, frequencyHz: f0, bandHz, lossless, refinement = 1 }: FieldProblem,
  rates: readonly number[],
  reachMm: number,
  nodeCount: number,
): Expansion {
  const { surfaceImpedanceAt, groundImpedanceAt } = medium;
  const nodesHz = bandHz ? frequencyNodes(bandHz, f0, nodeCount) : [f0];
  const nodes = nodesHz.map((hz) =>
    kernelsAt(
      wavenumber(hz),
      rates,
      medium.slabAt(hz),
      reachMm,
      refinement < 1,
      lossless ? undefined : medium.lossTangentAt(hz),
    ),
  );
  const [real, imaginary] = [0, 1].map((part) => nodes.flatMap((parts) => parts[part] ?? []));

  const slab = medium.slabAt(f0);
  const { strip, ground } = surfaceWeights(
    rates.filter((t) => t * slab.heightMm < 4),
    slab,
  );
  const sheets = groundImpedanceAt
    ? [
        { weights: strip, impedanceAt: surfaceImpedanceAt },
        { weights: ground, impedanceAt: groundImpedanceAt },
      ]
    : [{ weights: plus(strip, ground, 1), impedanceAt: surfaceImpedanceAt }];
  const factorOf = ({ re, im }: Complex, k0: number): Complex => ({
    re: (-k0 * im) / FREE_SPACE_OHM,
    im: lossless ? 0 : (k0 * re) / FREE_SPACE_OHM,
  });
  // At a single frequency, the surfaces cost nothing as part of the magnetic kernel.
  const withSheets = (kernel: KernelWeights, part: keyof Complex): KernelWeights => {
    const k0 = wavenumber(f0);
    const current = sheets.reduce(
      (total, { weights, impedanceAt }) => plus(total, weights, -factorOf(impedanceAt(f0), k0)[part] / k0 ** 2),
      kernel.current,
    );
    return bandHz ? kernel : { ...kernel, current };
  };
  const perfect = lossless && sheets.every(({ impedanceAt }) => impedanceAt(f0).im === 0);
  const apart = bandHz && !perfect ? sheets : [];

  return {
    kernels: {
      first: withSheets(real[0], 're'),
      // Nodes differ mostly in their wide Gaussians, so their differences are cheaper to fill than they are.
      others: [
        ...real.slice(1).map((kernel) => difference(kernel, real[0])),
        ...imaginary.map((kernel) => withSheets(kernel, 'im')),
      ],
      surfaces: apart.map(({ weights }) => weights),
    },
    blendAt: (frequencyHz, fewer = 0) => {
      const kept = lagrangeWeights(nodesHz.slice(0, nodesHz.length - fewer), frequencyHz);
      const [weights, k0] = [nodesHz.map((_, node) => kept[node] ?? 0), wavenumber(frequencyHz)];
      const [re, im]: number[][] = [[], []];
      const add = (factor: Complex) => {
        re.push(factor.re);
        im.push(factor.im);
      };
      const addKernel = (weightRe: number, weightIm: number) => {
        re.push(weightRe, -k0 * k0 * weightRe);
        im.push(weightIm, -k0 * k0 * weightIm);
      };
      for (let node = 0; node < real.length; node++) addKernel(node === 0 ? 1 : weights[node], 0);
      for (let node = 0; node < imaginary.length; node++) addKernel(0, weights[node]);
      for (const { impedanceAt } of apart) add(factorOf(impedanceAt(frequencyHz), k0));
      add(perfect ? ZERO : factorOf(surfaceImpedanceAt(frequencyHz), k0));
      return { re, im };
    },
  };
}

const plus = (base: Float64Array, extra: Float64Array, factor: number) =>
  base.map((weight, m) => weight + factor * (extra[m] ?? 0));

function difference(a: KernelWeights, b: KernelWeights): KernelWeights {
  const [charge, current, vertical, mixed] = (['charge', 'current', 'vertical', 'mixed'] as const).map((name) => {
    const weights = plus(a[name], b[name], -1);
    return weights.subarray(0, weights.findLastIndex((weight) => weight !== 0) + 1);
  });
  return { charge, current, vertical, mixed };
}

/**
 * Where the kernels are computed; between them the reduced matrices are interpolated. They are Chebyshev points with
 * the nearest moved to f0, which comes first, so that a sweep agrees there with the tuner.
 */
function frequencyNodes([start, stop]: readonly [number, number], f0: number, count: number): number[] {
  const nodes = Array.from(
    { length: count },
    (_, n) => (start + stop + (stop - start) * Math.cos(((n + 0.5) * Math.PI) / count)) / 2,
  );
  return [f0, ...nodes.sort((a, b) => Math.abs(a - f0) - Math.abs(b - f0)).slice(1)];
}
