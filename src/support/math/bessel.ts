import { type Complex, complex } from './complex.js';

/** J0 of a real argument of zero or more, to about 1e-8: its power series, then Hankel's expansion. */
export function besselJ0(x: number): number {
  if (x < 14) {
    let term = 1;
    let total = 1;
    for (let n = 1; Math.abs(term) > 1e-12; n++) {
      term *= (-x * x) / (4 * n * n);
      total += term;
    }
    return total;
  }
  const w = 1 / (8 * x) ** 2;
  const p = 1 - w * (9 / 2 - (w * 11025) / 24);
  const q = (-1 + w * (225 / 6 - (w * 893025) / 120)) / (8 * x);
  return Math.sqrt(2 / (Math.PI * x)) * (p * Math.cos(x - Math.PI / 4) - q * Math.sin(x - Math.PI / 4));
}

/** J0 near the real axis, as the mean of cos(z·sin θ), for which the midpoint rule converges exponentially. */
export function besselJ0Complex({ re, im }: Complex): Complex {
  const count = Math.ceil(0.35 * Math.hypot(re, im)) + 3;
  let totalRe = 0;
  let totalIm = 0;
  for (let n = 0; n < count; n++) {
    const sine = Math.sin(((n + 0.5) * Math.PI) / (2 * count));
    const rise = Math.exp(im * sine);
    totalRe += Math.cos(re * sine) * (rise + 1 / rise);
    totalIm -= Math.sin(re * sine) * (rise - 1 / rise);
  }
  return complex(totalRe / (2 * count), totalIm / (2 * count));
}
