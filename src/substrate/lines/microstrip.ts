import { etchedMm, type Stack } from '../../spec/board.js';
import { type Dielectric, djordjevicSarkar } from '../../spec/djordjevic-sarkar.js';
import { bisect, LIGHT_SPEED_MM_S } from '../../support/math/scalar.js';
import { conductorsOf } from '../copper/conductor.js';
import { maskLoading } from '../solder-mask.js';
import {
  hammerstadJensen,
  type LineConstants,
  sheetPermittivity,
  thicknessWidening,
  WIDTH_RATIO_RANGE,
} from './hammerstad-jensen.js';
import { kirschningJansen } from './kirschning-jansen.js';

/** The impedance and effective permittivity are those that a measurement would give, with the copper's own inductance. */
export interface Microstrip extends LineConstants {
  readonly widthMm: number;
  readonly wavelengthMm: number;
  readonly conductorLossNpPerMm: number;
  readonly dielectricLossNpPerMm: number;
}

/** The laminate at each frequency. */
export const laminateOf = (stack: Stack): ((frequencyHz: number) => Dielectric) =>
  stack.permittivityAtHz === undefined ? () => stack : djordjevicSarkar(stack, stack.permittivityAtHz);

/** A line of the given drawn width, with thickness, mask, finish, dispersion and loss, as a function of frequency. */
export function microstripModel(drawnMm: number, stack: Stack): (frequencyHz: number) => Microstrip {
  const widthMm = etchedMm(drawnMm, stack);
  const still = hammerstadJensen(widthMm, stack);
  const disperse = kirschningJansen(still, widthMm, stack);
  const laminateAt = laminateOf(stack);
  const mask = maskLoading(widthMm, stack);
  const { stripSquaresPerMm, groundSquaresPerMm, at: surfacesAt } = conductorsOf(widthMm, stack);
  const er = stack.permittivity;
  return (frequencyHz) => {
    const bare = disperse(frequencyHz);
    const laminate = laminateAt(frequencyHz);
    const filling = er > 1.000001 ? Math.max(0, bare.effectivePermittivity - 1) / (er - 1) : 0.5;
    const loaded =
      bare.effectivePermittivity + filling * (laminate.permittivity - er) + mask.gain * still.effectivePermittivity;
    const dissipation =
      filling * laminate.permittivity * laminate.lossTangent + mask.loss * still.effectivePermittivity;

    // The line between perfect conductors, then with their reactance in series.
    const perfectOhm = bare.impedanceOhm * Math.sqrt(bare.effectivePermittivity / loaded);
    const perfectRadPerMm = (2 * Math.PI * frequencyHz * Math.sqrt(loaded)) / LIGHT_SPEED_MM_S;
    const { strip, ground } = surfacesAt(frequencyHz);
    const resistance = stripSquaresPerMm * strip.re + groundSquaresPerMm * ground.re;
    const reactance = stripSquaresPerMm * strip.im + groundSquaresPerMm * ground.im;
    const slowing = Math.sqrt(1 + reactance / (perfectOhm * perfectRadPerMm));
    return {
      impedanceOhm: perfectOhm * slowing,
      effectivePermittivity: loaded * slowing ** 2,
      widthMm: drawnMm,
      wavelengthMm: (2 * Math.PI) / (perfectRadPerMm * slowing),
      conductorLossNpPerMm: resistance / (2 * perfectOhm * slowing),
      dielectricLossNpPerMm: (perfectRadPerMm * slowing * dissipation) / (2 * loaded),
    };
  };
}

export const microstrip = (widthMm: number, stack: Stack, frequencyHz: number): Microstrip =>
  microstripModel(widthMm, stack)(frequencyHz);

/** A line with its inductance and its capacitance scaled. Its resistance stays, and its leakage goes with the capacitance. */
export function scaledLine(
  line: Microstrip,
  { inductance, capacitance }: { inductance: number; capacitance: number },
): Microstrip {
  if (inductance === 1 && capacitance === 1) return line;
  const [impedance, slowness] = [Math.sqrt(inductance / capacitance), Math.sqrt(inductance * capacitance)];
  return {
    widthMm: line.widthMm,
    impedanceOhm: line.impedanceOhm * impedance,
    effectivePermittivity: line.effectivePermittivity * slowness ** 2,
    wavelengthMm: line.wavelengthMm / slowness,
    conductorLossNpPerMm: line.conductorLossNpPerMm / impedance,
    dielectricLossNpPerMm: line.dielectricLossNpPerMm * slowness,
  };
}

/** The width with the given impedance; the nearer end of the model's range if none has it. */
export function widthFor(
  impedanceOhm: number,
  stack: Stack,
  frequencyHz: number,
  lineOf = (widthMm: number) => microstrip(widthMm, stack, frequencyHz),
): number {
  const [narrow, wide] = WIDTH_RATIO_RANGE.map((ratio) => Math.log(ratio * stack.heightMm));
  const excess = (logWidth: number) => Math.log(lineOf(Math.exp(logWidth)).impedanceOhm / impedanceOhm);
  // The logarithm of the impedance is nearly straight in that of the width, so a few secant steps find it.
  let [before, now] = [Math.log(stack.heightMm), Math.log(2 * stack.heightMm)];
  let excessBefore = excess(before);
  for (let step = 0; step < 12; step++) {
    const excessNow = excess(now);
    if (Math.abs(excessNow) < 1e-11) return Math.exp(now);
    const next = now - (excessNow * (now - before)) / (excessNow - excessBefore);
    if (!(next > narrow && next < wide)) break;
    [before, excessBefore, now] = [now, excessNow, next];
  }
  return Math.exp(bisect((logWidth) => excess(logWidth) >= 0, narrow, wide, 36));
}

/** A trace's ohms per square, with its roughness and finish. The width sets how much of its current the finish carries. */
export const surfaceResistance = (stack: Stack, frequencyHz: number, widthMm = stack.heightMm): number =>
  conductorsOf(widthMm, stack).at(frequencyHz).strip.re;

/** The board's height in wavelengths of its dielectric: the measure of how far it is from quasi-static. */
export const electricalHeight = (stack: Stack, frequencyHz: number): number =>
  (stack.heightMm * Math.sqrt(stack.permittivity) * frequencyHz) / LIGHT_SPEED_MM_S;

/**
 * A bare sheet of no thickness that behaves as thick copper of the given width: each edge grown, which matches the
 * inductance, on a slightly different permittivity, which then matches the velocity and so stands in for any mask too.
 */
export function equivalentSheet(drawnMm: number, stack: Stack) {
  const widthMm = etchedMm(drawnMm, stack);
  const widening = thicknessWidening(widthMm, stack);
  const bare = hammerstadJensen(widthMm, stack).effectivePermittivity;
  const mask = maskLoading(widthMm, stack);
  const u = (widthMm + widening) / stack.heightMm;
  const er = stack.permittivity;
  const target = bare * (1 + mask.gain);
  const permittivity = bisect((trial) => sheetPermittivity(u, trial) <= target, 1, er + 2 * bare * mask.gain);
  // Each dielectric's part of the line's loss, over the share of the sheet's field that is in its slab.
  const inSlab = permittivity > 1.000001 ? (target - 1) / (permittivity - 1) : 0.5;
  const inLaminate = er > 1.000001 ? (bare - 1) / (er - 1) : 0.5;
  const lossTangent = (inLaminate * er * stack.lossTangent + bare * mask.loss) / (inSlab * permittivity);
  return { edgeGrowthMm: (widening + (stack.etchMm ?? 0)) / 2, permittivity, lossTangent };
}
