import { decimal } from '../../../format.js';
import { catalogueFor, offerOf, partOf } from '../../../parts/part.js';
import { largestOf } from '../../../parts/series.js';
import { type ChipLoading, fixedKey, type Spec } from '../../../spec/spec.js';
import { read } from '../../values.js';
import type { LoadWords } from '../load.js';
import { mountOf } from './closed-form.js';
import { chipWarnings } from './warnings.js';

/** Under this, a chip capacitor is no larger than its own tolerance. */
export const LEAST_CAPACITANCE_PF = 0.1;

export const chipWords = (spec: Spec, loading: ChipLoading): LoadWords => ({
  name: `${loading.package} chips ${loading.placement}`,
  burden: 'capacitor pads',
  roomRemedies: [
    ...(loading.placement === 'inside' ? ['loading.placement: outside'] : []),
    ...(loading.package === '0201' ? [] : ['a smaller package']),
  ],
  remedy: 'use longer arms, a smaller package or a thinner board',

  blame({ capacitance }, values, wantedPf) {
    const valuePf = read(values, capacitance);
    if ((wantedPf ?? valuePf) <= 2 * LEAST_CAPACITANCE_PF) {
      const message = 'the pads alone give the corners nearly all the capacitance they need; use a smaller package';
      return [{ field: 'loading', message }];
    }
    if (wantedPf === undefined || Math.abs(wantedPf / valuePf - 1) <= 0.02) return [];
    const top = largestOf(catalogueFor(spec));
    const remedy =
      wantedPf > top && loading.values === 'standard'
        ? `the parts on offer stop at ${decimal(top)} pF, so use a larger package or longer arms`
        : 'allow a value nearer to it';
    const message = `these arms want ${decimal(wantedPf, 2)} pF, and the copper cannot be retuned around ${decimal(valuePf, 3)} pF; ${remedy}`;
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

  wayOut(problems) {
    const aboutParts = problems.some(({ field }) => /^(loading|tuning$|fab\.|arms\.\w+$)/.test(field));
    const message = 'loading: { type: stub } prints the capacitance instead, and needs no parts or vias';
    return aboutParts ? [{ field: 'loading.type', message }] : [];
  },

  reasons({ capacitance, padExtension }, values, wantedPf) {
    const snapped =
      wantedPf === undefined ? '' : `; the copper wanted ${decimal(wantedPf, 2)} pF, and this value can be had`;
    return {
      [padExtension]: `printed trim: makes up what ${decimal(read(values, capacitance), 3)} pF lacks`,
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

  specKeys: () => [
    `package: "${loading.package}"`,
    loading.part?.by === 'series' && `part: ${loading.part.series}`,
    `placement: ${loading.placement}`,
    loading.values !== 'standard' &&
      `values: ${loading.values === 'exact' ? 'exact' : `[${loading.values.map((value) => `${decimal(value)} pF`).join(', ')}]`}`,
    loading.eslNh !== undefined && `esl: ${decimal(loading.eslNh)} nH`,
    loading.esrOhm !== undefined && `esr: ${decimal(loading.esrOhm)}`,
  ],
});
