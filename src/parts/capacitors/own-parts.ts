/** Capacitors that the spec brings with it: a list of them, or their maker's files. */

import type { PackageName } from '../../spec/presets/packages.js';
import { SERIES } from '../../spec/presets/series.js';
import type { ListedPart, PartChoice } from '../../spec/spec.js';
import { attempt, DesignError } from '../../support/errors.js';
import { decimal, formatFrequency, signed } from '../../support/format.js';
import { interpolate, leastBy, round } from '../../support/math/scalar.js';
import { characterise, likelyFixtures, type MeasuredPart } from './makers-files/measured.js';
import { type Catalogue, type Offer, type Rlc, standardGrade, type Use, usualGrades } from './offer.js';
import { defaultSeries, excessOf, isNumberOf, kindOfSeries, rangeOf, seriesOffer } from './series.js';

type Files = Extract<PartChoice, { by: 'files' }>;

/** Parts of one type differ by about this much, and so do their solder joints. */
const PART_TO_PART_NH = 0.03;
/** A parallel resonance within this factor of the design frequency bends the part's reactance in the band. */
const NEAR_RESONANCE = 1.5;

function catalogueOf<P extends Rlc>(unsorted: readonly P[], describe: (part: P) => Offer): Catalogue {
  const parts = unsorted.toSorted((a, b) => a.valuePf - b.valuePf);
  const logValues = parts.map(({ valuePf }) => Math.log(valuePf));
  const [esls, esrs] = [parts.map(({ eslNh }) => eslNh), parts.map(({ esrOhm }) => esrOhm)];
  return {
    valuesPf: parts.map(({ valuePf }) => valuePf),
    rlc(valuePf) {
      const [eslNh, esrOhm] = [esls, esrs].map((list) => round(interpolate(logValues, list, Math.log(valuePf)), 4));
      return { valuePf, eslNh, esrOhm };
    },
    offer(valuePf) {
      const part = leastBy(parts, (other) => Math.abs(Math.log(other.valuePf / valuePf)));
      const offer = describe(part);
      if (part.valuePf === valuePf) return offer;
      const unsold = `${decimal(valuePf, 3)} pF is not among the spec's parts, so there is no part number, and its ESL and ESR are estimated from those parts.`;
      return { ...offer, maker: '', grades: usualGrades(valuePf), unsold };
    },
  };
}

/** Where a part's rating is not given, the lowest that its package's high-Q parts commonly have. */
function ratingOf(volts: number | undefined, size: PackageName): Pick<Offer, 'volts' | 'assumptions'> {
  if (volts !== undefined) return { volts, assumptions: [] };
  const usual = Math.min(...defaultSeries(size).map((name) => rangeOf(name).volts));
  return { volts: usual, assumptions: [`The capacitors' rated voltage is not known, and is taken as ${usual} V.`] };
}

const usualExcess = (size: PackageName, heightMm: number) => excessOf(rangeOf(defaultSeries(size)[0]), heightMm);

/** A part of a series that is known here is described as that series' parts are, so that a pinned spec lists it alike. */
function kindOf(partNumber: string): string {
  const [name] = [...SERIES].find(([, { number }]) => isNumberOf(number, partNumber)) ?? [];
  return name === undefined ? 'capacitor' : kindOfSeries(rangeOf(name));
}

export const listCatalogue = (parts: readonly ListedPart[], size: PackageName, use: Use): Catalogue =>
  catalogueOf(parts, ({ valuePf, partNumber, maker, volts, tolerance }) => ({
    maker,
    kind: kindOf(partNumber),
    ...ratingOf(volts, size),
    eslUncertaintyNh: usualExcess(size, use.heightMm).uncertaintyNh,
    eslOrigin: 'from the spec',
    esrOrigin: 'from the spec',
    grades: tolerance ? [standardGrade(tolerance, valuePf, partNumber)] : usualGrades(valuePf, partNumber),
    warnings: [],
  }));

/** The package that the files name, if they do. */
export const packageOfFiles = ({ files }: Files, frequencyHz: number): PackageName | undefined =>
  characterise(files[0].name, files[0].data, frequencyHz, undefined).package;

export function filesCatalogue(
  { files, fixture }: Files,
  size: PackageName,
  { frequencyHz, heightMm }: Use,
): Catalogue {
  const parts = files.map(({ name, data }) => {
    const [likeliest, ...others] = fixture ? [{ fixture, words: '' }] : likelyFixtures(data, size);
    const part = characterise(name, data, frequencyHz, likeliest.fixture);
    const otherwise = () =>
      others.flatMap(({ fixture: other, words }) => {
        const result = attempt(() => characterise(name, data, frequencyHz, other));
        return result instanceof DesignError ? [] : [{ words, eslNh: result.eslNh }];
      });
    const [here, there] = [heightMm, likeliest.fixture?.heightMm ?? heightMm].map((mm) => usualExcess(size, mm).eslNh);
    return { ...part, boardNh: here - there, assumed: likeliest.words, otherwise };
  });
  return catalogueOf(parts, (part) => {
    const known = knownOffer(part, heightMm);
    const rating = ratingOf(part.volts ?? known?.volts, size);
    const near = part.parallelResonancesHz.filter(
      (hz) => Math.abs(Math.log(hz / frequencyHz)) < Math.log(NEAR_RESONANCE),
    );
    return {
      maker: known?.maker ?? part.maker,
      kind: known?.kind ?? 'capacitor',
      volts: rating.volts,
      eslUncertaintyNh: round(Math.hypot(part.eslUncertaintyNh, PART_TO_PART_NH, part.boardNh), 3),
      eslOrigin: `from ${part.file}, with the line of the maker's test fixture removed`,
      esrOrigin: `from ${part.file}`,
      grades: known?.grades ?? usualGrades(part.valuePf, part.partNumber),
      ...(!fixture && { fixture: { assumed: part.assumed, others: part.otherwise() } }),
      assumptions: [
        ...rating.assumptions,
        ...(Math.abs(part.boardNh) > PART_TO_PART_NH
          ? [
              `This board is ${part.boardNh < 0 ? 'thicker' : 'thinner'} than the maker's fixture. By a model of the body, that could change the ESL by ${signed(part.boardNh, 2)} nH, which is counted in its uncertainty.`,
            ]
          : []),
        ...(known
          ? []
          : [
              `${part.file} does not say which grades are sold: check that the one named is, and add its letter to the part number.`,
            ]),
      ],
      warnings: [
        ...near.map(
          (hz) =>
            `${part.file} shows a parallel resonance at ${formatFrequency(hz)}, near the band, where the part no longer acts as a plain capacitor, and varies from lot to lot. Use a smaller value (longer arms) or a smaller package.`,
        ),
        ...(part.package && part.package !== size
          ? [
              `${part.file} is a ${part.package} part, but the lands are for ${size}. Write \`package: "${part.package}"\` under loading.`,
            ]
          : []),
      ],
    };
  });
}

/** A file for a part of a series that is known here gets that series' grades and numbers. */
function knownOffer({ partNumber, valuePf }: MeasuredPart, heightMm: number): Offer | undefined {
  const [name] =
    [...SERIES].find(([, { number, highQ }]) => highQ && partNumber.startsWith(number.split('{')[0])) ?? [];
  const offer = name === undefined ? undefined : seriesOffer(rangeOf(name), valuePf, heightMm);
  return offer?.maker ? offer : undefined;
}
