/**
 * What the exact Green's functions of a grounded slab add to the static ones: dispersion, surface waves and
 * radiation, and the magnetic energy of the displacement current that returns a via's current through the dielectric.
 * Each remainder is smooth. It is found by a Sommerfeld integral at a few dozen distances, then fitted by Gaussians.
 */

import type { Slab } from '../../../substrate/images.js';
import { besselJ0, besselJ0Complex } from '../../../support/math/bessel.js';
import {
  add,
  type Complex,
  complex,
  divide,
  invert,
  magnitude,
  multiply,
  ONE,
  scale,
  squareRoot,
  subtract,
  tanh,
} from '../../../support/math/complex.js';
import { leastSquares } from '../../../support/math/linear.js';
import { remember } from '../../../support/math/remember.js';
import { linearSpace } from '../../../support/math/scalar.js';

/** `mixed` couples a charge to a vertical current. */
const KERNELS = ['charge', 'current', 'vertical', 'mixed'] as const;
export type KernelWeights = Readonly<Record<(typeof KERNELS)[number], Float64Array>>;

const SAMPLES = 36;

type Remainders = Readonly<Record<'re' | 'im', KernelWeights>>;

/** The remainders' weights at free-space wavenumber `k0`, in rad/mm. Only the wider Gaussians take part. */
export const dynamicWeights = (rates: readonly number[], slab: Slab, reachMm: number, k0: number): Remainders =>
  remainders(
    rates.filter((t) => t * slab.heightMm < 4),
    slab,
    reachMm,
    k0,
  );

const remainders = remember(fitRemainders);

function fitRemainders(fitted: readonly number[], slab: Slab, reachMm: number, k0: number): Remainders {
  const h = slab.heightMm;
  const near = linearSpace(0, Math.asinh((4 * reachMm) / h), SAMPLES - 12).map((s) => (h / 4) * Math.sinh(s));
  const distances = [...near, ...linearSpace(0.2 * reachMm, 0.97 * reachMm, 12)];
  const emphasis = distances.map((rho) => 1 + rho / h);
  const fit = leastSquares(
    fitted.map((t) => distances.map((rho, i) => emphasis[i] * Math.exp(-((t * rho) ** 2)))),
    1e-4,
  );
  const values = sommerfeld(distances, slab, k0, reachMm);
  const [re, im] = [0, 1].map((part) => {
    const [charge, current, vertical, mixed] = KERNELS.map((_, kernel) =>
      Float64Array.from(fit(values.map((row, i) => emphasis[i] * row[2 * kernel + part]))),
    );
    return { charge, current, vertical, mixed };
  });
  return { re, im };
}

/**
 * The four remainders at transverse wavenumber k, from the slab's TE and TM transmission lines. A uniform vertical
 * current is the parallel-plate solution, less the current that it would spread over the top plate.
 */
function spectra(k: Complex, { heightMm: h, permittivity: er, lidMm }: Slab, k0: number): Complex[] {
  const k2 = multiply(k, k);
  const u1Squared = subtract(k2, complex(er * k0 * k0));
  const [u0, u1] = [squareRoot(subtract(k2, complex(k0 * k0))), squareRoot(u1Squared)];
  const coth = invert(tanh(scale(u1, h)));
  // A lid shorts the line that stands for the air.
  const shorted = (u: Complex) => (lidMm ? invert(tanh(scale(u, lidMm))) : ONE);
  const [air, staticAir] = [shorted(u0), shorted(k)];
  const te = invert(add(multiply(u0, air), multiply(u1, coth)));
  const tm = invert(add(divide(air, u0), scale(divide(coth, u1), er)));
  const spread = scale(divide(tm, u1Squared), er);
  const plate = scale(divide(spread, u1Squared), er * k0 * k0);

  const staticCoth = invert(tanh(scale(k, h)));
  const [openTe, staticTe] = [ONE, staticAir].map((above) => invert(multiply(k, add(above, staticCoth))));
  const staticCharge = invert(multiply(k, add(staticAir, scale(staticCoth, er))));
  return [
    subtract(divide(add(tm, scale(te, k0 * k0)), k2), staticCharge),
    subtract(te, staticTe),
    subtract(divide(complex(h), u1Squared), divide(add(add(te, plate), subtract(complex(h), openTe)), k2)),
    divide(subtract(spread, te), k2),
  ];
}

const GAUSS = [
  [0.069431844202974, 0.173927422568727],
  [0.330009478207572, 0.326072577431273],
  [0.669990521792428, 0.326072577431273],
  [0.930568155797026, 0.173927422568727],
] as const;

/** 1/2π ∫ spectrum·J0(kρ)·k dk for each distance, as the real and imaginary parts of each kernel in turn. */
function sommerfeld(distances: readonly number[], slab: Slab, k0: number, reachMm: number): Float64Array[] {
  const totals = distances.map(() => new Float64Array(2 * KERNELS.length));
  const integrate = (from: Complex, step: Complex, bessel: (k: Complex, rho: number) => Complex | undefined) => {
    for (const [position, weight] of GAUSS) {
      const k = add(from, scale(step, position));
      const measure = scale(multiply(k, step), weight / (2 * Math.PI));
      const terms = spectra(k, slab, k0).map((value) => multiply(value, measure));
      for (let i = 0; i < distances.length; i++) {
        const j0 = bessel(k, distances[i]);
        for (let n = 0; j0 && n < terms.length; n++) {
          totals[i][2 * n] += terms[n].re * j0.re - terms[n].im * j0.im;
          totals[i][2 * n + 1] += terms[n].re * j0.im + terms[n].im * j0.re;
        }
      }
    }
  };

  // The path arches over the branch point at k0 and the surface-wave poles, which lie below k0·√εr.
  const landing = k0 * (Math.sqrt(slab.permittivity) + 1);
  const lift = Math.min(0.7 * k0, 3 / reachMm);
  const arch = [complex(0), complex(lift, lift), complex(landing - lift, lift), complex(landing)];
  arch.slice(1).forEach((to, index) => {
    const leg = subtract(to, arch[index]);
    const panels = Math.ceil(magnitude(leg) / lift);
    for (let panel = 0; panel < panels; panel++) {
      integrate(add(arch[index], scale(leg, panel / panels)), scale(leg, 1 / panels), (k, rho) =>
        besselJ0Complex(scale(k, rho)),
      );
    }
  });

  // The oscillating tail is closed by a smooth window, which blurs the result over a small share of each distance.
  const blur = (rho: number) => Math.max(rho, slab.heightMm / 2) / 10;
  const windowed = ({ re: k }: Complex, rho: number) => {
    const u = ((k - landing) * blur(rho)) ** 2;
    return u < 16 ? complex((1 + u) * Math.exp(-u) * besselJ0(k * rho)) : undefined;
  };
  for (let k = landing; (k - landing) * blur(0) < 4; ) {
    const step = Math.min(0.3 * k, Math.max(3 / reachMm, (k - landing) / 12));
    integrate(complex(k), complex(step), windowed);
    k += step;
  }
  return totals;
}
