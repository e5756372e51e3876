/** Whether the design does what was asked, and what else was in the running. */

import { brokenLimits, LIMIT_KINDS } from '../analysis/figures.js';
import type { Option } from '../design.js';
import { decimal, fixed, formatBand } from '../format.js';
import { withAllowance } from '../studies/verify.js';
import type { Report } from './report.js';
import { capitalise, type Table } from './tables.js';

/** Pass or fail for each limit. Nothing for a coupler that is held only to the target. */
export function limitTable({ band, limits, area, power, powerW }: Report): Table | undefined {
  if (!band) return undefined;
  const broken = brokenLimits(band.worst, limits);
  const verdict = (passes: boolean) => (passes ? 'pass' : 'FAIL');
  const size = (sides: readonly number[]) => `${sides.map((mm) => decimal(mm, 1)).join(' × ')} mm`;
  const ordered = (sides: readonly number[]) => sides.toSorted((a, b) => a - b);
  const { outlineMm: box } = limits;
  return {
    head: [formatBand(band), 'Limit', 'Worst', ''],
    rows: [
      ...LIMIT_KINDS.map((kind) => {
        const unit = kind.unit === 'deg' ? '°' : ` ${kind.unit}`;
        const [limit, worst] = [decimal(limits[kind.limit]), fixed(band.worst[kind.figure], kind.places)];
        return [
          capitalise(kind.name),
          `${kind.least ? '≥' : '≤'} ${limit}${unit}`,
          worst + unit,
          verdict(!broken.includes(kind)),
        ];
      }),
      ...(box
        ? [
            [
              'Outline',
              `≤ ${size(box)}`,
              size(area.couplerSizeMm),
              verdict(ordered(area.couplerSizeMm).every((mm, n) => mm <= ordered(box)[n])),
            ],
          ]
        : []),
      ...(powerW
        ? [['Power', `≥ ${decimal(powerW, 1)} W`, `${decimal(power.maxW)} W`, verdict(power.maxW >= powerW)]]
        : []),
    ],
  };
}

/** Each limit in openEMS. One that is missed by less than the simulators differ is near, and does not fail. */
export function verifiedLimitTable({ band: own, limits, verification }: Report): Table | undefined {
  const band = verification?.band;
  if (!band || !own) return undefined;
  const [near, broken] = [limits, withAllowance(limits)].map((bounds) => brokenLimits(band.worst, bounds));
  return {
    head: [formatBand(band), 'Limit', 'Predicted', 'openEMS', ''],
    rows: LIMIT_KINDS.map((kind) => {
      const unit = kind.unit === 'deg' ? '°' : ` ${kind.unit}`;
      return [
        capitalise(kind.name),
        `${kind.least ? '≥' : '≤'} ${decimal(limits[kind.limit])}${unit}`,
        ...[own, band].map(({ worst }) => fixed(worst[kind.figure], kind.places) + unit),
        broken.includes(kind) ? 'FAIL' : near.includes(kind) ? 'near' : 'pass',
      ];
    }),
  };
}

const optionTable = (heading: string, options: readonly Option[]): Table => ({
  head: [heading, 'mm²', 'Loss dB', 'Yield %', 'Parts', 'Band %', 'To get it'],
  rows: options.map(({ description, areaMm2, lossDb, bandwidthPercent, parts, yieldPercent, meets, specLines }) => [
    `${capitalise(description)}${meets ? '' : ' (too lossy)'}`,
    fixed(areaMm2, 0),
    fixed(lossDb, 2),
    fixed(yieldPercent, 0),
    parts,
    fixed(bandwidthPercent, 1),
    specLines.join('; '),
  ]),
});

/** The alternatives to a design from a band, or the steps of a search for the least area. */
export function optionsOf({ alternatives, search }: Report): Table | undefined {
  if (search?.steps?.length) return optionTable('Each step, estimated', search.steps);
  return alternatives.length > 0 ? optionTable('Alternatives, estimated', alternatives) : undefined;
}
