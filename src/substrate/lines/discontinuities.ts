import type { Stack } from '../../spec/board.js';
import { clamp, FREE_SPACE_OHM, MU0_NH_MM } from '../../support/math/scalar.js';
import type { Microstrip } from './microstrip.js';

interface Tee {
  /** How far each collinear arm's reference plane lies from the side arm's centre line, and its turns ratio squared. */
  readonly through: readonly { readonly shiftMm: number; readonly ratio: number }[];
  readonly sideShiftMm: number;
  readonly susceptance: number;
}

/** The width of the parallel-plate guide that stands in for a line. */
const plateWidth = (line: Microstrip, stack: Stack) =>
  (FREE_SPACE_OHM * stack.heightMm) / (line.impedanceOhm * Math.sqrt(line.effectivePermittivity));

/** One collinear arm of Hammerstad's T-junction, beside side arm `s`. */
export function throughArm(line: Microstrip, s: Microstrip, stack: Stack, frequencyHz: number) {
  const nu = Math.min(0.5, (frequencyHz * stack.heightMm * 1e-3) / (4e5 * line.impedanceOhm));
  const rho = clamp(line.impedanceOhm / s.impedanceOhm, 0.3, 3);
  const shiftMm = 0.055 * plateWidth(s, stack) * rho * (1 - 2 * rho * nu ** 2);
  return { nu, rho, width: plateWidth(line, stack), wavelengthMm: line.wavelengthMm, shiftMm };
}

/**
 * T-junction of collinear arms `a` and `b` with side arm `s`: Hammerstad, MTT-S 1981.
 * The fit holds for impedance ratios of 0.5 to 2 and well below the first higher mode; it is held near those limits.
 */
export function hammerstadTee(a: Microstrip, b: Microstrip, s: Microstrip, stack: Stack, frequencyHz: number): Tee {
  const er = stack.permittivity;
  const ds = plateWidth(s, stack);
  const arms = [throughArm(a, s, stack, frequencyHz), throughArm(b, s, stack, frequencyHz)];
  const rho = Math.sqrt(arms[0].rho * arms[1].rho);
  const q = arms[0].nu * arms[1].nu;
  const sideShiftMm =
    Math.sqrt(arms[0].width * arms[1].width) *
    (0.5 - rho * (0.05 + 0.7 * Math.exp(-1.6 * rho) + 0.25 * rho * q - 0.17 * Math.log(rho)));
  const through = arms.map((arm) => ({
    shiftMm: arm.shiftMm,
    ratio: Math.max(0.3, 1 - Math.PI * arm.nu ** 2 * (arm.rho ** 2 / 12 + (0.5 - sideShiftMm / arm.width) ** 2)),
  }));
  // The arithmetic mean: the published geometric one has no value when the two shifts differ in sign.
  const mean = arms.reduce((total, x, n) => total + (x.shiftMm * x.width) / (through[n].ratio * x.wavelengthMm), 0) / 2;
  const shape =
    1 + 0.9 * Math.log(rho) + 4.5 * rho * q - 4.4 * Math.exp(-1.3 * rho) - 20 * (s.impedanceOhm / FREE_SPACE_OHM) ** 2;
  return { through, sideShiftMm, susceptance: (5.5 * ((er + 2) / er) * shape * mean) / (s.impedanceOhm * ds) };
}

/** A via's inductance in nH: Goldfarb and Pucel, 1991. With a distance in place of the radius, two vias' mutual. */
export function goldfarbPucel(radiusMm: number, heightMm: number): number {
  const [r, h] = [radiusMm, heightMm];
  return Math.max(0, (MU0_NH_MM / (2 * Math.PI)) * (h * Math.asinh(h / r) - 1.5 * (Math.hypot(r, h) - r)));
}

/** The length, in mm, that an open end adds to a line: Kirschning, Jansen and Koster, 1981. */
export function kirschningOpenEnd(line: Microstrip, stack: Stack): number {
  const [er, e, u] = [stack.permittivity, line.effectivePermittivity, line.widthMm / stack.heightMm];
  const q1 = (0.434907 * ((e ** 0.81 + 0.26) / (e ** 0.81 - 0.189)) * (u ** 0.8544 + 0.236)) / (u ** 0.8544 + 0.87);
  const q2 = 1 + u ** 0.371 / (2.358 * er + 1);
  const q3 = 1 + (0.5274 * Math.atan(0.084 * u ** (1.9413 / q2))) / e ** 0.9236;
  const q4 = 1 + 0.0377 * Math.atan(0.067 * u ** 1.456) * (6 - 5 * Math.exp(0.036 * (1 - er)));
  const q5 = 1 - 0.218 * Math.exp(-7.5 * u);
  return (stack.heightMm * q1 * q3 * q5) / q4;
}
