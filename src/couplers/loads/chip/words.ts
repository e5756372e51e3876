import { decimal, fixed, formatFrequency } from '../../../format.js';
import { partOf } from '../../../parts/part.js';
import { STANDARD_VALUES_PF } from '../../../spec/packages.js';
import { type ChipLoading, fixedKey, type Spec } from '../../../spec/spec.js';
import { read } from '../../values.js';
import type { LoadWords } from '../load.js';
import { mountOf, resonanceShare } from './closed-form.js';

/** Under this, a chip capacitor is no larger than its own tolerance. */
export const LEAST_CAPACITANCE_PF = 0.1;

export const chipWords = (spec: Spec, loading: ChipLoading): LoadWords => ({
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
    const message = `these arms want ${decimal(wantedPf, 2)} pF, and the copper cannot be retuned around ${decimal(valuePf, 3)} pF; allow a value nearer to it`;
    return [{ field: capacitance in spec.fixed ? fixedKey(capacitance) : 'loading.values', message }];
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

  caption: (loaded) => `4 × ${decimal(mountOf(loaded).valuePf, 3)} pF ${loading.package}`,

  assumptions(loads) {
    const origin = (given?: number) => (given === undefined ? "the package's default" : 'from the spec');
    return loads.map((loaded) => {
      const part = partOf(spec, mountOf(loaded).valuePf);
      return (
        `Each capacitor is exactly ${decimal(part.valuePf, 4)} pF, with ${decimal(part.eslNh)} nH of ESL (${origin(loading.eslNh)}) in excess of a flat strip across its gap, ` +
        `and ${decimal(part.esrOhm)} ohm of ESR (${origin(loading.esrOhm)}). ESL depends on the part and on its maker's fixture: set loading.esl from its data.`
      );
    });
  },

  warnings: (loads) =>
    loads.map(mountOf).flatMap((mount) => {
      const value = mount.valuePf;
      const share = resonanceShare(spec, mount, true);
      const stocked = [...STANDARD_VALUES_PF, ...(typeof loading.values === 'string' ? [] : loading.values)];
      return [
        !stocked.includes(value) && `${decimal(value, 3)} pF is not a standard capacitor value.`,
        share > 0.7 &&
          `With their pads and vias the capacitors resonate at ${formatFrequency(spec.frequencyHz / share)}, so the result leans heavily on the ESL.`,
        value < 1 &&
          `The tightest grade, ±0.05 pF, is ${fixed(5 / value, 0)} % of this capacitor. Run branchline tolerance, or consider loading.type stub.`,
      ];
    }),

  specKeys: () => [
    `package: "${loading.package}"`,
    `placement: ${loading.placement}`,
    loading.values !== 'standard' &&
      `values: ${loading.values === 'exact' ? 'exact' : `[${loading.values.map((value) => `${decimal(value)} pF`).join(', ')}]`}`,
    loading.eslNh !== undefined && `esl: ${decimal(loading.eslNh)} nH`,
    loading.esrOhm !== undefined && `esr: ${decimal(loading.esrOhm)}`,
  ],
});
