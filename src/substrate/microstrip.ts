import { bisect, FREE_SPACE_OHM, LIGHT_SPEED_MM_S, MU0_NH_MM } from '../math/scalar.js';
import type { Stack } from '../spec/board.js';
import {
  airImpedance,
  hammerstadJensen,
  type LineConstants,
  sheetPermittivity,
  thicknessWidening,
  WIDTH_RATIO_RANGE,
} from './hammerstad-jensen.js';
import { kirschningJansen } from './kirschning-jansen.js';

export interface Microstrip extends LineConstants {
  readonly widthMm: number;
  readonly wavelengthMm: number;
  readonly conductorLossNpPerMm: number;
  readonly dielectricLossNpPerMm: number;
}

/** A line of the given width, with thickness, dispersion and loss, as a function of frequency. */
export function microstripModel(widthMm: number, stack: Stack): (frequencyHz: number) => Microstrip {
  const disperse = kirschningJansen(hammerstadJensen(widthMm, stack), widthMm, stack);
  const er = stack.permittivity;
  const crowding = Math.exp(-1.2 * (airImpedance(widthMm / stack.heightMm) / FREE_SPACE_OHM) ** 0.7);
  return (frequencyHz) => {
    const { impedanceOhm, effectivePermittivity } = disperse(frequencyHz);
    const wavelengthMm = LIGHT_SPEED_MM_S / frequencyHz / Math.sqrt(effectivePermittivity);
    const filling = er > 1.000001 ? Math.max(0, effectivePermittivity - 1) / (er - 1) : 0.5;
    return {
      impedanceOhm,
      effectivePermittivity,
      widthMm,
      wavelengthMm,
      conductorLossNpPerMm: (surfaceResistance(stack, frequencyHz) * crowding) / (impedanceOhm * widthMm),
      dielectricLossNpPerMm: (Math.PI * er * filling * stack.lossTangent) / (effectivePermittivity * wavelengthMm),
    };
  };
}

export const microstrip = (widthMm: number, stack: Stack, frequencyHz: number): Microstrip =>
  microstripModel(widthMm, stack)(frequencyHz);

/** The width with the given impedance; the nearer end of the model's range if none has it. */
export function widthFor(impedanceOhm: number, stack: Stack, frequencyHz: number): number {
  const [narrow, wide] = WIDTH_RATIO_RANGE.map((ratio) => Math.log(ratio * stack.heightMm));
  const highEnough = (logWidth: number) =>
    microstrip(Math.exp(logWidth), stack, frequencyHz).impedanceOhm >= impedanceOhm;
  return Math.exp(bisect(highEnough, narrow, wide, 36));
}

export const skinDepthMm = (stack: Stack, frequencyHz: number): number =>
  1e3 * Math.sqrt(stack.resistivityOhmM / (Math.PI * frequencyHz * MU0_NH_MM * 1e-6));

/** Ohms per square, with Hammerstad's factor for RMS roughness. */
export function surfaceResistance(stack: Stack, frequencyHz: number): number {
  if (stack.resistivityOhmM === 0) return 0;
  const depth = skinDepthMm(stack, frequencyHz);
  const roughening = 1 + (2 / Math.PI) * Math.atan(1.4 * (stack.roughnessMm / depth) ** 2);
  return ((stack.resistivityOhmM * 1e3) / depth) * roughening;
}

/** The board's height in wavelengths of its dielectric: the measure of how far it is from quasi-static. */
export const electricalHeight = (stack: Stack, frequencyHz: number): number =>
  (stack.heightMm * Math.sqrt(stack.permittivity) * frequencyHz) / LIGHT_SPEED_MM_S;

/**
 * A sheet of no thickness that behaves as thick copper of the given width: each edge grown, which matches the
 * inductance, on a slightly lower permittivity, which then matches the velocity.
 */
export function equivalentSheet(widthMm: number, stack: Stack) {
  const widening = thicknessWidening(widthMm, stack);
  const target = hammerstadJensen(widthMm, stack).effectivePermittivity;
  const u = (widthMm + widening) / stack.heightMm;
  const er = stack.permittivity;
  const permittivity = bisect((trial) => sheetPermittivity(u, trial) <= target, 1, er);
  const filling = er > 1.000001 ? (permittivity - 1) / (er - 1) : 1;
  return { edgeGrowthMm: widening / 2, permittivity, lossTangent: (stack.lossTangent * filling * er) / permittivity };
}
