import { sitesOf } from '../couplers/junctions.js';
import { loadOf } from '../couplers/loads/index.js';
import { around, type Key, type Values } from '../couplers/values.js';
import { ARM_NAMES, type ArmName, type Spec } from '../spec/spec.js';
import { microstrip } from '../substrate/microstrip.js';
import type { Knob } from '../tuning/descend.js';

/** The dimensions that tuning may move, in groups, without those that the spec pins. */
export function knobsFor(spec: Spec, textbook: Values) {
  const [load, sites] = [loadOf(spec), sitesOf(spec)];
  const { wavelengthMm } = microstrip(textbook.feedWidthMm, spec.substrate, spec.frequencyHz);
  const unpinned = (knobs: Knob<Key>[]) => knobs.filter(({ key }) => spec.fixed[key] === undefined);
  // The closed-form junction says little about how a width acts on a corner, so widths are not guided.
  const widths = (factor: number, arms: readonly ArmName[] = ARM_NAMES) =>
    unpinned(
      arms
        .map((arm) => around(textbook, `${arm}WidthMm`, factor, { willingness: 0.3 }))
        .map((knob) => ({ ...knob, low: Math.max(knob.low, spec.fab.minTraceMm) })),
    );
  return {
    lengths: unpinned(ARM_NAMES.map((arm) => around(textbook, `${arm}LengthMm`, 3, { guided: true }))),
    load: sites.flatMap((site) => load.knobs(site, textbook, wavelengthMm)),
    /** Widths that the spec asked for only by way of an impedance or an angle. */
    impliedWidths: (factor: number) =>
      widths(
        factor,
        ARM_NAMES.filter((arm) => spec.arms[arm].by !== 'width'),
      ),
    widths,
    trim: (wavelengths: number) => sites.flatMap((site) => load.trims?.(site, wavelengthMm, wavelengths) ?? []),
  };
}
