import esrData from '../../../parts/esr.json' with { type: 'json' };
import inductances from '../../../parts/excess-inductance.json' with { type: 'json' };
import type { PackageName } from '../../spec/presets/packages.js';
import { GRADE_LETTERS, type GradeLetter, SERIES, type Series } from '../../spec/presets/series.js';
import { decimal } from '../../support/format.js';
import { interpolate, round } from '../../support/math/scalar.js';
import { type Catalogue, letterGrade, type Offer, type Use, usualGrades } from './offer.js';

const INDUCTANCES: Readonly<
  Record<string, { basis: string; boards: { heightMm: number; eslNh: number; uncertaintyNh: number }[] }>
> = inductances;
const ESR_TABLES: Readonly<Record<string, readonly { pf: number; ohm: number[] }[]>> = esrData.tables;

interface Range extends Series {
  readonly name: string;
  readonly sold: ReadonlyMap<GradeLetter, readonly number[]>;
  readonly valuesPf: readonly number[];
}

const ranges = new Map<string, Range>();

export function rangeOf(name: string): Range {
  const series = SERIES.get(name);
  if (!series) throw new Error(`no capacitor series is called ${name}`);
  const known = ranges.get(name);
  if (known) return known;
  const tenths = (from: number, to = from) =>
    Array.from({ length: Math.round(10 * (to - from)) + 1 }, (_, step) => Math.round(10 * from + step) / 10);
  const expand = (text: string) =>
    text.split(' ').flatMap((run) => tenths(...(run.split('-').map(Number) as [number])));
  const sold = new Map(
    GRADE_LETTERS.flatMap((letter) =>
      series.grades[letter] ? [[letter, expand(series.grades[letter])] as const] : [],
    ),
  );
  const range = { ...series, name, sold, valuesPf: [...new Set([...sold.values()].flat())].sort((a, b) => a - b) };
  ranges.set(name, range);
  return range;
}

/** A raised body adds more to a strip that lies close to its ground plane, so the excess depends on the board. */
export function excessOf({ inductance }: Series, heightMm: number) {
  const { basis, boards } = INDUCTANCES[inductance];
  const logHeights = boards.map((board) => Math.log(board.heightMm));
  const on = (key: 'eslNh' | 'uncertaintyNh') =>
    round(
      interpolate(
        logHeights,
        boards.map((board) => board[key]),
        Math.log(heightMm),
      ),
      3,
    );
  return { basis, eslNh: on('eslNh'), uncertaintyNh: on('uncertaintyNh') };
}

export const largestOf = ({ valuesPf }: Pick<Range, 'valuesPf'>): number => valuesPf[valuesPf.length - 1];

export const seriesIn = (size: PackageName): string[] =>
  [...SERIES].filter(([, series]) => series.package === size).map(([name]) => name);

/** A package's first high-Q series, and then general-purpose parts for the values past it. */
export const defaultSeries = (size: PackageName): string[] =>
  [true, false].flatMap((highQ) => seriesIn(size).find((name) => SERIES.get(name)?.highQ === highQ) ?? []);

/** Each value comes from the first of the series that reaches it. */
export function seriesCatalogue(names: readonly string[], { frequencyHz, heightMm }: Use): Catalogue {
  const all = names.map(rangeOf);
  const rangeFor = (valuePf: number) => all.find((range) => valuePf <= largestOf(range)) ?? all[all.length - 1];
  const [curves, excesses] = [
    all.map((range) => esrCurve(range, frequencyHz)),
    all.map((range) => excessOf(range, heightMm)),
  ];
  return {
    valuesPf: all.flatMap((range) => range.valuesPf.filter((valuePf) => rangeFor(valuePf) === range)),
    rlc(valuePf) {
      const index = all.indexOf(rangeFor(valuePf));
      return { valuePf, eslNh: excesses[index].eslNh, esrOhm: curves[index](valuePf) };
    },
    offer: (valuePf) => seriesOffer(rangeFor(valuePf), valuePf, heightMm),
  };
}

/** ESR against value at one frequency. Past the table it grows as the skin effect does; below, it is held. */
function esrCurve({ esr }: Series, frequencyHz: number): (valuePf: number) => number {
  const { frequenciesGhz: ghz } = esrData;
  const skin = Math.sqrt(Math.max(1, frequencyHz / 1e9 / ghz[ghz.length - 1]));
  const ohms = ESR_TABLES[esr].map(({ ohm }) => skin * interpolate(ghz, ohm, frequencyHz / 1e9));
  const logValues = ESR_TABLES[esr].map(({ pf }) => Math.log(pf));
  return (valuePf) => Math.round(1000 * interpolate(logValues, ohms, Math.log(valuePf))) / 1000;
}

export const kindOfSeries = ({ series, highQ }: Series, sold = true): string =>
  highQ ? `${sold ? `${series} ` : ''}high-Q C0G capacitor` : 'general-purpose C0G capacitor';

/** Whether a part number fits a series' pattern, such as `600S{value}{grade}T250XT`. */
export const isNumberOf = (pattern: string, partNumber: string): boolean =>
  new RegExp(`^${pattern.replace(/\{\w+\}/g, '\\w+')}$`).test(partNumber);

export function seriesOffer(range: Range, valuePf: number, heightMm: number): Offer {
  const { maker, series } = range;
  const { basis, uncertaintyNh } = excessOf(range, heightMm);
  const number = (letter: string) => range.number.replace('{value}', valueCode(valuePf)).replace('{grade}', letter);
  const grades = [...range.sold]
    .filter(([, values]) => values.includes(valuePf))
    .map(([letter]) => letterGrade(letter, valuePf, number(letter)));
  const sold = grades.length > 0;
  return {
    maker: sold ? maker : '',
    series: range.name,
    kind: kindOfSeries(range, sold),
    volts: range.volts,
    eslUncertaintyNh: uncertaintyNh,
    eslOrigin:
      basis === 'measured'
        ? "from the maker's measurements"
        : `modelled for ${maker} ${series} on this board, not measured`,
    esrOrigin: 'typical of the series',
    grades: sold ? grades : usualGrades(valuePf),
    assumptions: [`${maker} ${series} in ${range.package}: ${range.source}.`],
    unsold: sold
      ? undefined
      : `${decimal(valuePf, 3)} pF is not a standard capacitor value: it is not in the ${maker} ${series} range, so there is no part number.`,
    warnings: [],
  };
}

/** Whether a number is of a series whose numbers were not checked against its maker's list. */
export const isUnconfirmed = (partNumber: string): boolean =>
  [...SERIES.values()].some(({ unconfirmed, number }) => {
    const [start, ...rest] = number.split(/\{\w+\}/);
    return unconfirmed && partNumber.startsWith(start) && rest.every((piece) => partNumber.includes(piece));
  });

/** R50, 2R2, and from 10 pF two digits and a count of zeros. */
function valueCode(valuePf: number): string {
  if (valuePf < 1) return `R${Math.round(100 * valuePf)}`;
  if (valuePf < 10) return valuePf.toFixed(1).replace('.', 'R');
  const digits = String(valuePf);
  return `${digits.slice(0, 2)}${digits.length - 2}`;
}
