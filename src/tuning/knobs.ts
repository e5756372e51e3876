import { ARM_NAMES, type Dimensions, type Spec } from '../spec/spec.js';
import { microstrip } from '../substrate/microstrip.js';
import type { Knob } from './descend.js';

/** Under this, a chip capacitor is no larger than its own tolerance. */
export const LEAST_CAPACITANCE_PF = 0.1;

/** The dimensions that tuning may move, in groups, without those that the spec pins. */
export function knobsFor(spec: Spec, textbook: Dimensions) {
  const { loading, fab } = spec;
  const { wavelengthMm } = microstrip(textbook.feedWidthMm, spec.substrate, spec.frequencyHz);
  const unpinned = (knobs: Knob[]) => knobs.filter(({ key }) => spec.fixed[key] === undefined);
  const around = (key: Knob['key'], factor: number, willingness: number, floor = 0): Knob => ({
    key,
    low: Math.max(floor, textbook[key] / factor),
    high: textbook[key] * factor,
    span: textbook[key],
    willingness,
  });
  const widths = (factor: number, arms: readonly (typeof ARM_NAMES)[number][] = ARM_NAMES) =>
    unpinned(arms.map((arm) => around(`${arm}WidthMm`, factor, 0.3, fab.minTraceMm)));
  const stub: Knob = {
    key: 'stubLengthMm',
    low: fab.minTraceMm,
    high: wavelengthMm / 4,
    span: wavelengthMm / 12,
    willingness: 1,
  };
  return {
    lengths: unpinned(ARM_NAMES.map((arm) => around(`${arm}LengthMm`, 3, 1))),
    /** A pinned capacitor is left free here: it is put back afterwards, as a stock list of one. */
    load: {
      chip: [{ ...around('capacitancePf', 3, 1), low: LEAST_CAPACITANCE_PF, span: textbook.capacitancePf / 1.5 }],
      stub: unpinned([stub]),
      none: [],
    }[loading.type],
    /** Widths that the spec asked for only by way of an impedance or an angle. */
    impliedWidths: (factor: number) =>
      widths(
        factor,
        ARM_NAMES.filter((arm) => spec.arms[arm].by !== 'width'),
      ),
    widths,
    trim: (wavelengths: number) =>
      unpinned([
        { key: 'padExtensionMm', low: 0, high: wavelengths * wavelengthMm, span: wavelengthMm / 15, willingness: 0.3 },
      ]),
  };
}
