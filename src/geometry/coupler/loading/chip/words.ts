import { catalogueFor, offerOf, partOf } from '../../../../parts/capacitors/part.js';
import { largestOf } from '../../../../parts/capacitors/series.js';
import { type ChipLoading, fixedKey, type Spec } from '../../../../spec/spec.js';
import { decimal } from '../../../../support/format.js';
import { read } from '../../values.js';
import type { LoadWords } from '../load.js';
import { mountOf } from './closed-form.js';
import { chipWarnings } from './warnings.js';

/** Under this, a chip capacitor is no larger than its own tolerance. */
export const LEAST_CAPACITANCE_PF = 0.1;

export const chipWords = (spec: Spec, loading: ChipLoading): LoadWords => ({
  name: `${loading.package} chips ${loading.placement}`,
  occupant: 'capacitor pads',

  blame({ capacitance }, values, wantedPf) {
    const valuePf = read(values, capacitance);
    if ((wantedPf ?? valuePf) <= 2 * LEAST_CAPACITANCE_PF) {
      const message = 'the pads alone give the corners nearly all the capacitance they need';
      return [{ field: 'loading', message }];
    }
    if (wantedPf === undefined || Math.abs(wantedPf / valuePf - 1) <= 0.02) return [];
    const top = largestOf(catalogueFor(spec));
    const offered = wantedPf > top && loading.values === 'standard' ? `, the largest value that is available` : '';
    const message = `these arms need ${decimal(wantedPf, 2)} pF, and the copper cannot be retuned around ${decimal(valuePf, 3)} pF${offered}`;
    return [
      {
        field:
          capacitance in spec.fixed
            ? fixedKey(capacitance)
            : loading.part && loading.values === 'standard'
              ? 'loading.part'
              : 'loading.values',
        message,
      },
    ];
  },

  reasons({ capacitance, padExtension }, values, wantedPf) {
    const snapped = wantedPf === undefined ? '' : `; ${decimal(wantedPf, 2)} pF would be exact, and this value is sold`;
    return {
      [padExtension]: `a longer pad adds the capacitance that ${decimal(read(values, capacitance), 3)} pF lacks`,
      [capacitance]: `pad, via and part inductance make a capacitor look larger${snapped}`,
    };
  },

  caption: (loaded) => `${loaded.site.images.length} × ${decimal(mountOf(loaded).valuePf, 3)} pF ${loading.package}`,

  assumptions: (loads) => [
    ...new Set(
      loads.map(mountOf).flatMap(({ valuePf }) => {
        const [part, offer] = [partOf(spec, valuePf), offerOf(spec, valuePf)];
        return [
          `The ${decimal(valuePf, 4)} pF capacitors have exactly that value, with ${decimal(part.eslNh, 3)} ± ${decimal(offer.eslUncertaintyNh, 3)} nH of ESL in excess of a flat strip across their gap (${offer.eslOrigin}), ` +
            `and ${decimal(part.esrOhm, 3)} ohm of ESR (${offer.esrOrigin}), at every frequency.`,
          ...offer.assumptions,
        ];
      }),
    ),
  ],

  warnings: (loads, percentPerNh) => [
    ...new Set(loads.map(mountOf).flatMap((mount) => chipWarnings(spec, loading, mount, percentPerNh))),
  ],

  specKeys: () => ({
    package: loading.package,
    part: loading.part?.by === 'series' ? loading.part.series : undefined,
    grade: loading.grades,
    placement: loading.placement,
    values:
      typeof loading.values === 'string'
        ? { standard: undefined, exact: 'exact' }[loading.values]
        : loading.values.map((value) => `${decimal(value)} pF`),
    esl: loading.eslNh === undefined ? undefined : `${decimal(loading.eslNh)} nH`,
    esr: loading.esrOhm,
  }),
});
