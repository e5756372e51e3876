import type { Stack } from '../../spec/board.js';
import { clamp } from '../../support/math/scalar.js';
import type { LineConstants } from './hammerstad-jensen.js';

/**
 * Dispersion: Kirschning and Jansen, 1982 for the effective permittivity and 1983 for the impedance.
 * Returns the line's constants as a function of frequency.
 */
export function kirschningJansen(
  line: LineConstants,
  widthMm: number,
  stack: Stack,
): (frequencyHz: number) => LineConstants {
  const { exp } = Math;
  const [er, e0] = [stack.permittivity, line.effectivePermittivity];
  const u = widthMm / stack.heightMm;

  const p2 = 0.33622 * (1 - exp(-0.03442 * er));
  const p4 = 1 + 2.751 * (1 - exp(-((er / 15.916) ** 8)));
  const r1 = 0.03891 * er ** 1.4;
  const r2 = 0.267 * u ** 7;
  const r3 = 4.766 * exp(-3.228 * u ** 0.641);
  const r4 = 0.016 + (0.0514 * er) ** 4.524;
  const r6 = 22.2 * u ** 1.92;
  const r7 = 1.206 - 0.3144 * exp(-r1) * (1 - exp(-r2));
  const r10 = 0.00044 * er ** 2.136 + 0.0184;
  const r12 = 1 / (1 + 0.00245 * u ** 2);
  // The parts of R8, R9 and R16 that do not depend on frequency.
  const in8 = 0.004625 * r3 * er ** 1.674;
  const in9 = ((5.086 * r4) / (0.3838 + 0.386 * r4)) * exp(-r6) * ((er - 1) ** 6 / (1 + 10 * (er - 1) ** 6));
  const in16 = 0.0503 * er ** 2 * (1 - exp(-((u / 15) ** 6)));

  return (frequencyHz) => {
    const fn = (frequencyHz / 1e9) * stack.heightMm;
    const p1 = 0.27488 + (0.6315 + 0.525 / (1 + 0.0157 * fn) ** 20) * u - 0.065683 * exp(-8.7513 * u);
    const p3 = 0.0363 * exp(-4.6 * u) * (1 - exp(-((fn / 38.7) ** 4.97)));
    const ef = er - (er - e0) / (1 + p1 * p2 * ((0.1844 + p3 * p4) * fn) ** 1.5763);

    const r5 = (fn / 28.843) ** 12;
    const r8 = 1 + 1.275 * (1 - exp(-in8 * (fn / 18.365) ** 2.745));
    const r9 = (in9 * r5) / (1 + 1.2992 * r5);
    const r11 = 1 / ((19.47 / fn) ** 6 + 0.0962);
    const r13 = 0.9408 * ef ** r8 - 0.9603;
    const r14 = (0.9408 - r9) * e0 ** r8 - 0.9603;
    // biome-ignore lint/suspicious/noApproximativeNumericConstant: a fitted coefficient, not 1/√2
    const r15 = 0.707 * r10 * (fn / 12.3) ** 1.097;
    const r16 = 1 + in16 * r11;
    const r17 = r7 * (1 - 1.1241 * (r12 / r16) * exp(-0.026 * fn ** 1.15656 - r15));

    // R13 and R14 cross zero near an effective permittivity of 1.02. Foam hardly disperses, so fade the fit out there.
    const trust = clamp((r14 - 0.02) / 0.08, 0, 1);
    const impedanceOhm = trust > 0 ? line.impedanceOhm * (r13 / r14) ** (r17 * trust) : line.impedanceOhm;
    return { impedanceOhm, effectivePermittivity: ef };
  };
}
