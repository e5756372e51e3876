import { catalogueFor, gradeOf, offerOf, rlcOf, statedGrade } from '../../../../parts/capacitors/part.js';
import { isUnconfirmed, largestOf } from '../../../../parts/capacitors/series.js';
import { type PackageName, SMALL_PACKAGES } from '../../../../spec/presets/packages.js';
import { type ChipLoading, fixedKey, type Spec } from '../../../../spec/spec.js';
import { decimal, formatFrequency, signed } from '../../../../support/format.js';
import type { Mount } from '../../../cell.js';
import { read } from '../../values.js';
import type { LoadWords } from '../load.js';
import { reachOf } from './choices.js';
import { mountOf, resonanceShare } from './closed-form.js';

/** Above this share of its resonant frequency, a capacitor's effect hangs on its inductance. */
export const RESONANCE_WARNING = 0.7;

/** What the user must know of one of the quadrant's capacitors. */
function chipWarnings(
  spec: Spec,
  loading: ChipLoading,
  mount: Mount,
  site: number,
  percentPerNh: number,
): (string | false)[] {
  const { valuePf } = mount;
  const [offer, own] = [offerOf(spec, valuePf), catalogueFor(spec).rlc(valuePf)];
  const share = resonanceShare(spec, mount, true);
  const stocked = typeof loading.values !== 'string' && loading.values.includes(valuePf);
  const shift = (fromNh: number, toNh: number) => `${signed(percentPerNh * (toNh - fromNh), 1)} %`;
  const { eslNh: stated } = loading;
  const { eslUncertaintyNh } = catalogueFor(spec).offer(valuePf);
  const { partNumber } = gradeOf(spec, valuePf, site);
  return [
    ...offer.warnings,
    isUnconfirmed(partNumber) &&
      `The part number ${partNumber} is unconfirmed: it follows the maker's ordering code, but was not checked against a catalogue. Check that it is stocked before you order the board.`,
    !stocked && (offer.unsold ?? false),
    !loading.part && beyondHighQ(loading.package, valuePf),
    offer.fixture !== undefined &&
      `The spec does not describe the maker's test fixture (loading.part.fixture), so the files were taken to include ${offer.fixture.assumed}. ` +
        offer.fixture.others
          .map(({ words, eslNh }) => `If they include ${words}, the centre will move by ${shift(own.eslNh, eslNh)}. `)
          .join('') +
        "Give the fixture from the maker's notes.",
    stated !== undefined &&
      // `measure` writes the ESL that the board showed, together with the laminate that goes with it.
      !spec.substrate.source.includes('fitted to a measurement') &&
      Math.abs(stated - own.eslNh) > 2 * eslUncertaintyNh &&
      Math.abs(percentPerNh * (stated - own.eslNh)) > 0.5 &&
      `loading.esl is ${decimal(stated, 3)} nH, but the part that is named has about ${decimal(own.eslNh, 3)} nH in excess of the strip under it, ` +
        `which would move the centre by ${shift(stated, own.eslNh)}. A datasheet's ESL is the total, and is too high here: remove loading.esl, unless it is your own part's excess.`,
    loading.grades !== undefined &&
      !statedGrade(spec, valuePf, site) &&
      `${decimal(valuePf, 3)} pF is not sold in grade ${loading.grades.join(' or ')}, so the stated grade is ignored for it.`,
    share > RESONANCE_WARNING &&
      `With their pads and vias the capacitors resonate at ${formatFrequency(spec.frequencyHz / share)}, so a small error in their ESL moves the centre frequency a long way.`,
  ];
}

function beyondHighQ(size: PackageName, valuePf: number): string | false {
  if (valuePf <= reachOf(size)) return false;
  const larger = SMALL_PACKAGES.find((other) => valuePf <= reachOf(other));
  const instead = 'so the capacitors are general-purpose C0G, whose ESR is an estimate';
  return larger
    ? `High-Q ${size} parts stop at ${reachOf(size)} pF, ${instead}. For ${decimal(valuePf, 3)} pF, use \`loading: { package: "${larger}" }\`.`
    : `No high-Q series reaches ${decimal(valuePf, 3)} pF, ${instead}.`;
}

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
        const [part, offer] = [rlcOf(spec, valuePf), offerOf(spec, valuePf)];
        return [
          `The ${decimal(valuePf, 4)} pF capacitors have exactly that value, with ${decimal(part.eslNh, 3)} ± ${decimal(offer.eslUncertaintyNh, 3)} nH of ESL in excess of a flat strip across their gap (${offer.eslOrigin}), ` +
            `and ${decimal(part.esrOhm, 3)} ohm of ESR (${offer.esrOrigin}), at every frequency.`,
          ...offer.assumptions,
        ];
      }),
    ),
  ],

  warnings: (loads, percentPerNh) => [
    ...new Set(loads.map(mountOf).flatMap((mount, site) => chipWarnings(spec, loading, mount, site, percentPerNh))),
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
