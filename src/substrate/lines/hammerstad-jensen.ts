import { profileOf, type Stack } from '../../spec/board.js';
import { FREE_SPACE_OHM } from '../../support/math/scalar.js';

/** The model's range of width over height. */
export const WIDTH_RATIO_RANGE = [0.01, 100] as const;

export interface LineConstants {
  readonly impedanceOhm: number;
  readonly effectivePermittivity: number;
}

/** Static microstrip with copper thickness: Hammerstad and Jensen, MTT-S 1980. */
export function hammerstadJensen(widthMm: number, stack: Stack): LineConstants {
  const er = stack.permittivity;
  const u = widthMm / stack.heightMm;
  const du1 = thicknessWidening(widthMm, stack) / stack.heightMm;
  const ur = u + (du1 * (1 + 1 / Math.cosh(Math.sqrt(er - 1)))) / 2;
  const sheet = sheetPermittivity(ur, er);
  return {
    impedanceOhm: airImpedance(ur) / Math.sqrt(sheet),
    effectivePermittivity: sheet * (airImpedance(u + du1) / airImpedance(ur)) ** 2,
  };
}

/** How much wider, in mm, a thin sheet must be than the thick strip's foot to match it in air. */
export function thicknessWidening(
  widthMm: number,
  stack: Pick<Stack, 'copperMm' | 'finishedCopperMm' | 'topNarrowerMm' | 'heightMm'>,
): number {
  const [{ thicknessMm: t, topNarrowerMm }, h] = [profileOf(stack), stack.heightMm];
  if (t < 1e-9) return 0;
  const rectangle =
    (t / Math.PI) * Math.log(1 + (4 * Math.E * Math.tanh(Math.sqrt((6.517 * widthMm) / h)) ** 2) / (t / h));
  return rectangle - TAPER_SHARE * Math.min(topNarrowerMm, widthMm);
}

/** A trapezoid has the inductance of a rectangle that is narrower than its foot by this share of its taper. */
const TAPER_SHARE = 0.4;

/** Impedance of a thin strip in air, for u = width / height. */
export function airImpedance(u: number): number {
  const f = 6 + (2 * Math.PI - 6) * Math.exp(-((30.666 / u) ** 0.7528));
  return (FREE_SPACE_OHM / (2 * Math.PI)) * Math.log(f / u + Math.sqrt(1 + 4 / u ** 2));
}

/** Effective permittivity of a thin strip. */
export function sheetPermittivity(u: number, er: number): number {
  const a = 1 + Math.log((u ** 4 + (u / 52) ** 2) / (u ** 4 + 0.432)) / 49 + Math.log(1 + (u / 18.1) ** 3) / 18.7;
  const b = 0.564 * ((er - 0.9) / (er + 3)) ** 0.053;
  return (er + 1) / 2 + ((er - 1) / 2) * (1 + 10 / u) ** (-a * b);
}
