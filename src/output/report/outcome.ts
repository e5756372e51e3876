/** The answer in a few lines, for the report and the terminal alike: the verdict, the yield and the size. */

import { KINDS, missed } from '../../design/verdict/checks.js';
import { PREFERRED_YIELD_PERCENT } from '../../spec/yield-demand.js';
import { fixed, formatArea, formatBand, formatFrequency, formatSize, formatYield } from '../../support/format.js';
import type { Report } from './report.js';
import type { Table } from './tables.js';
import { checkCells, limitTable } from './verdict-tables.js';

export interface Outcome {
  /** A caution is a board that passes, but short of its target or with a low yield. */
  readonly tone: 'pass' | 'caution' | 'fail';
  readonly title: string;
}

export function outcomeOf(report: Report): Outcome {
  const { verdict, band, verification, frequencyHz } = report;
  const where = band ? formatBand(band, 'from') : `at ${formatFrequency(frequencyHz)}`;
  const aim = band ? 'every limit' : 'its target';
  const misses = [...new Set(missed([...verdict.limits, ...verdict.target]).map(({ key }) => KINDS[key].name))];
  if (verification && !verification.meetsTarget)
    return { tone: 'fail', title: `Do not fabricate: in openEMS it misses ${verification.missed.join(', ')}` };
  const tone = report.yield.percent < PREFERRED_YIELD_PERCENT ? 'caution' : 'pass';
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
