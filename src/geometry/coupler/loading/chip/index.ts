import { catalogueFor } from '../../../../parts/capacitors/part.js';
import { PACKAGES } from '../../../../spec/presets/packages.js';
import type { ChipLoading, Spec } from '../../../../spec/spec.js';
import { decimal, formatFrequency } from '../../../../support/format.js';
import { round } from '../../../../support/math/scalar.js';
import { resonanceRatio } from '../../elements.js';
import { around, read } from '../../values.js';
import type { Load } from '../load.js';
import { forMorePower, inEachPackage, isPastRange, substitutesFor, suitedTo } from './choices.js';
import { chipAdmittance, mountedInductanceNh, mountOf, resonanceShare } from './closed-form.js';
import { drawChip } from './copper.js';
import { pinChips } from './pinned.js';
import { RESONANCE_WARNING } from './warnings.js';
import { chipWords, LEAST_CAPACITANCE_PF } from './words.js';

/** A capacitor is refused above this share of its resonant frequency. */
const RESONANCE_LIMIT = 0.85;

/** The pads supply much of an ideal value this small, and the tightest grade, ±0.05 pF, is over 5 % of the rest. */
const LOW_YIELD_PF = 1.2;

/** A chip capacitor from each junction to ground. */
export const chipLoad = (spec: Spec, loading: ChipLoading): Load => ({
  placement: loading.placement,
  relatives: () =>
    (['outside', 'inside'] as const).flatMap((placement) =>
      inEachPackage(spec, loading).map((other) => ({ ...other, placement })),
    ),
  forMorePower: () => forMorePower(spec, loading),
  substitutes: () => substitutesFor(spec, loading),
  suited: (capacitancePf) => suitedTo(spec, loading, capacitancePf),
  suits: (valuesPf) => !loading.chosen || !isPastRange(loading.package, valuesPf),
  hasLowYield: (capacitancePf) => capacitancePf < LOW_YIELD_PF,
  usualAnglesDeg: { series: 30, shunt: 45 },
  pinned: (mounts) => pinChips(spec, loading, mounts),

  textbook: ({ site }, capacitancePf) => ({ [site.capacitance]: round(capacitancePf, 4), [site.padExtension]: 0 }),
  // Smaller by as much as its inductance magnifies it.
  start(loaded, textbook) {
    const valuePf = read(textbook, loaded.site.capacitance);
    const ratio = resonanceRatio(spec.frequencyHz, mountedInductanceNh(spec, mountOf(loaded)), valuePf);
    return { [loaded.site.capacitance]: valuePf / (1 + ratio) };
  },
  // A pinned value is left free here: it is put back afterwards, as a stock of one.
  knobs: ({ capacitance: key }, textbook) => [{ ...around(textbook, key, 3), low: LEAST_CAPACITANCE_PF }],
  trims: ({ padExtension: key }, wavelengthMm, reach) =>
    key in spec.fixed ? [] : [{ key, low: 0, high: reach * wavelengthMm, span: wavelengthMm / 15 }],
  stock({ capacitance }) {
    const pinned = spec.fixed[capacitance];
    if (pinned !== undefined) return [pinned];
    if (loading.values === 'exact') return undefined;
    return loading.values === 'standard' ? catalogueFor(spec).valuesPf : loading.values;
  },

  draw: (junction, values) => drawChip(spec, loading, junction, values),
  refinement: 1,

  admittance: (loaded) => chipAdmittance(spec, loaded),
  closedFormErrorPercent: 6,
  inductanceNh: (loaded) => mountedInductanceNh(spec, mountOf(loaded)),
  resonanceUsage: (loaded) => resonanceShare(spec, mountOf(loaded), true) / RESONANCE_WARNING,
  check(loaded, tuned) {
    const mount = mountOf(loaded);
    // A chip is about as tall as it is wide, and stands on its copper and solder.
    const tallMm = PACKAGES[mount.package].bodyWidthMm + 0.15;
    if ((spec.lidHeightMm ?? Infinity) <= tallMm)
      return [
        {
          field: 'lid',
          message: `would touch the ${mount.package} capacitors, which stand about ${decimal(tallMm, 2)} mm tall`,
        },
      ];
    const share = resonanceShare(spec, mount, tuned);
    if (share <= RESONANCE_LIMIT) return [];
    const message =
      `a ${decimal(mount.valuePf, 2)} pF capacitor ${tuned ? 'with its pads and vias ' : ''}reaches ` +
      `self-resonance at ${formatFrequency(spec.frequencyHz / share)}, too near the design frequency`;
    return [{ field: 'loading', message }];
  },

  words: chipWords(spec, loading),
});
