import { decimal, formatFrequency } from '../../../format.js';
import { round } from '../../../math/scalar.js';
import { PACKAGE_NAMES, STANDARD_VALUES_PF } from '../../../spec/packages.js';
import type { ChipLoading, Spec } from '../../../spec/spec.js';
import { resonanceRatio } from '../../elements.js';
import { around, read } from '../../values.js';
import type { Load } from '../load.js';
import { chipAdmittance, mountedInductanceNh, mountOf, resonanceShare } from './closed-form.js';
import { drawChip } from './copper.js';
import { chipWords, LEAST_CAPACITANCE_PF } from './words.js';

/** A capacitor is refused above this share of its resonant frequency. */
const RESONANCE_LIMIT = 0.85;

/** A chip capacitor from each junction to ground. */
export const chipLoad = (spec: Spec, loading: ChipLoading): Load => ({
  placement: loading.placement,
  // An ESL or ESR in the spec describes its own package only.
  relatives: () =>
    (['outside', 'inside'] as const).flatMap((placement) =>
      PACKAGE_NAMES.map((size) =>
        size === loading.package
          ? { ...loading, placement }
          : { type: 'chip', package: size, placement, values: loading.values },
      ),
    ),

  textbook: ({ site }, capacitancePf) => ({ [site.capacitance]: round(capacitancePf, 4), [site.padExtension]: 0 }),
  // Smaller by as much as its inductance magnifies it.
  start(loaded, textbook) {
    const valuePf = read(textbook, loaded.site.capacitance);
    const ratio = resonanceRatio(spec.frequencyHz, mountedInductanceNh(spec, mountOf(loaded)), valuePf);
    return { [loaded.site.capacitance]: valuePf / (1 + ratio) };
  },
  // A pinned value is left free here: it is put back afterwards, as a stock of one.
  knobs: ({ capacitance: key }, textbook) => [
    around(textbook, key, 3, { low: LEAST_CAPACITANCE_PF, span: read(textbook, key) / 1.5, guided: true }),
  ],
  trims: ({ padExtension: key }, wavelengthMm, reach) =>
    key in spec.fixed ? [] : [{ key, low: 0, high: reach * wavelengthMm, span: wavelengthMm / 15, willingness: 0.3 }],
  stock({ capacitance }) {
    const pinned = spec.fixed[capacitance];
    if (pinned !== undefined) return [pinned];
    if (loading.values === 'exact') return undefined;
    return loading.values === 'standard' ? STANDARD_VALUES_PF : loading.values;
  },

  draw: (junction, values) => drawChip(spec, loading, junction, values),
  refinement: 1,

  admittance: (loaded) => chipAdmittance(spec, loaded),
  closedFormErrorPercent: 6,
  inductanceNh: (loaded) => mountedInductanceNh(spec, mountOf(loaded)),
  check(loaded, tuned) {
    const mount = mountOf(loaded);
    const share = resonanceShare(spec, mount, tuned);
    if (share <= RESONANCE_LIMIT) return [];
    const message =
      `a ${decimal(mount.valuePf, 2)} pF capacitor ${tuned ? 'with its pads and vias ' : ''}reaches ` +
      `self-resonance at ${formatFrequency(spec.frequencyHz / share)}, too near the design frequency; use a smaller ` +
      'package, a lower ESL, a thinner board or longer arms';
    return [{ field: 'loading', message }];
  },

  words: chipWords(spec, loading),
});
