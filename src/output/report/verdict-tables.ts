/** Whether the design does what was asked, and what else was in the running. */

import { type Check, KINDS, limitChecks } from '../../design/verdict/checks.js';
import { decimal, fixed, formatBand, formatSize, formatYield } from '../../support/format.js';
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
export const limitTable = ({ band, verdict }: Report): Table | undefined =>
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
