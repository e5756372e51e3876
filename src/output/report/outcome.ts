/** The answer in a few lines, for the report and the terminal alike: the verdict, the yield and the size. */

import { type Check, KINDS, limitChecks, missed } from '../../design/verdict/checks.js';
import { unknownLosses } from '../../spec/resolve/substrate.js';
import { PREFERRED_YIELD_PERCENT } from '../../spec/yield-demand.js';
import {
  decimal,
  fixed,
  formatArea,
  formatBand,
  formatFrequency,
  formatSize,
  formatYield,
} from '../../support/format.js';
import type { Report } from './report.js';
import { capitalise, type Table } from './tables.js';

const withUnit = (text: string, unit: string) => (unit === 'deg' ? `${text}°` : `${text} ${unit}`);

/** A check's name, its limit and its value. A box is given by its sides. */
export function checkCells({ key, value, limit, box }: Check): string[] {
  const { name, unit, places, least } = KINDS[key];
  if (box) return [capitalise(name), `≤ ${formatSize(box.limitMm)}`, formatSize(box.sidesMm)];
  if (key === 'yield') return ['Yield', `≥ ${decimal(limit, 2)} %`, formatYield(value)];
  const figure = key === 'power' ? decimal(value) : fixed(value, places);
  return [capitalise(name), withUnit(`${least ? '≥' : '≤'} ${decimal(limit, 2)}`, unit), withUnit(figure, unit)];
}

/** Pass or fail for each limit. Nothing for a coupler that is held only to the target. */
const limitTable = ({ band, verdict }: Report): Table | undefined =>
  band && {
    head: [formatBand(band), 'Limit', 'Worst', ''],
    rows: verdict.limits.map((each) => [...checkCells(each), each.met ? 'pass' : 'FAIL']),
  };

/** Each limit in openEMS. One that is missed by less than openEMS's own error is near, and does not fail. */
export function verifiedLimitTable({ band: own, limits, verification }: Report): Table | undefined {
  const band = verification?.band;
  if (!band || !own) return undefined;
  const [predicted, strict] = [own, band].map(({ worst }) => limitChecks(worst, limits));
  return {
    head: [formatBand(band), 'Limit', 'Predicted', 'openEMS', ''],
    rows: strict.map((each, n) => [
      ...checkCells(predicted[n]),
      checkCells(each)[2],
      each.met ? 'pass' : band.met ? 'near' : 'FAIL',
    ]),
  };
}

/** The steps of a search for the least area. */
export const stepTable = ({ search }: Report): Table | undefined =>
  search?.steps?.length
    ? {
        head: ['Each step, estimated', 'mm²', 'Loss dB', 'Yield', 'Parts', 'Band %'],
        rows: search.steps.map(({ description, areaMm2, lossDb, bandwidthPercent, parts, yieldPercent, meets }) => [
          `${capitalise(description)}${meets ? '' : ' (too lossy)'}`,
          ...[fixed(areaMm2, 0), fixed(lossDb, 2), formatYield(yieldPercent), parts, fixed(bandwidthPercent, 1)],
        ]),
      }
    : undefined;

export interface Outcome {
  /** A caution is a board that passes, but short of its target or with a low yield. */
  readonly tone: 'pass' | 'caution' | 'fail';
  readonly title: string;
}

export function outcomeOf(report: Report): Outcome {
  const { verdict, band, verification, frequencyHz } = report;
  const aim = band ? 'every limit' : 'its target';
  const misses = [...new Set(missed([...verdict.limits, ...verdict.target]).map(({ key }) => KINDS[key].name))];
  if (verification && !verification.meetsTarget)
    return { tone: 'fail', title: `Do not fabricate: in openEMS it misses ${verification.missed.join(', ')}` };
  const isBestCase = unknownLosses(report.substrate).includes('lossTangent');
  const tone = isBestCase || report.yield.percent < PREFERRED_YIELD_PERCENT ? 'caution' : 'pass';
  const where = `${band ? formatBand(band, 'from') : `at ${formatFrequency(frequencyHz)}`}${report.termination.ref ? ' with its load' : ''}${isBestCase ? ' on a lossless laminate' : ''}`;
  if (verification && verification.refinements > 0) return { tone, title: `Meets ${aim} ${where} in openEMS` };
  if (!verdict.passed) return { tone: 'fail', title: `Do not fabricate: it misses ${misses.join(', ')}` };
  return misses.length > 0
    ? { tone: 'caution', title: `Usable ${where}, but short of its target for ${misses.join(', ')}` }
    : { tone, title: `Meets ${aim} ${where}` };
}

export const yieldTitle = ({ yield: { percent } }: Report): string => `Yield ${formatYield(percent)}`;

/** Each limit over the band, or for a coupler that has none, each part of the target. */
export const checkTable = (report: Report): Table =>
  limitTable(report) ?? {
    head: [`At ${formatFrequency(report.frequencyHz)}`, 'Target', 'Simulated', ''],
    rows: [...report.verdict.target, ...report.verdict.limits].map((check) => {
      const [name, ...figures] = checkCells(check);
      const mark = check.met ? 'pass' : report.verdict.passed ? 'short' : 'FAIL';
      return [check.key === 'centre' ? 'Centre frequency error' : name, ...figures, mark];
    }),
  };

const shareOf = (ratio: number) => `${fixed(100 * ratio, ratio < 0.1 ? 1 : 0)} %`;

export function sizeLines({ area }: Report): string[] {
  const footprintShare = shareOf(area.footprintMm2 / area.conventionalFootprintMm2);
  return [
    `Copper ${formatSize(area.couplerSizeMm)}, ${formatArea(area.couplerMm2)} (${shareOf(area.ratio)} of conventional)`,
    `Footprint ${formatSize(area.footprintSizeMm)}, ${formatArea(area.footprintMm2)} (${footprintShare}), with clearance`,
  ];
}

export const sizeTable = ({ area }: Report): Table => {
  const cell = (sidesMm: readonly number[], mm2: number) => `${formatSize(sidesMm)}, ${formatArea(mm2)}`;
  return {
    head: ['', 'This design', 'Conventional'],
    rows: [
      ['Copper', cell(area.couplerSizeMm, area.couplerMm2), cell(area.conventionalSizeMm, area.conventionalMm2)],
      [
        'Footprint',
        cell(area.footprintSizeMm, area.footprintMm2),
        cell(area.conventionalFootprintSizeMm, area.conventionalFootprintMm2),
      ],
    ],
  };
};
