/** The row of figures at the top of the page. */

import type { Design, Drawing } from '../../../design/design.js';
import { type CheckKey, TARGET } from '../../../design/verdict/checks.js';
import { areaOf } from '../../../geometry/shapes.js';
import { checkCells } from '../../../output/report/outcome.js';
import { isolationName, worstMatchDb } from '../../../simulation/figures.js';
import { decimal, fixed, formatFrequency, formatYield, signed } from '../../../support/format.js';

export type Mark = 'pass' | 'warning' | 'fail';

export interface Tile {
  readonly label: string;
  readonly value: string;
  readonly note: string;
  readonly verdict?: Mark;
}

export function finalTiles(design: Design): Tile[] {
  const { spread, power, yieldPercent, reworkedPercent } = design.estimates;
  const demanded = design.verdict.limits.find(({ key }) => key === 'yield');
  const rated = design.verdict.limits.find(({ key }) => key === 'power');
  const rating: Tile = { label: 'Power', value: `${decimal(power.maxW)} W`, note: 'at most' };
  return [
    ...checkTiles(design),
    ...sizeTiles(design),
    demanded
      ? {
          label: 'Yield',
          value: formatYield(yieldPercent),
          note: `≥ ${decimal(demanded.limit)} %`,
          verdict: demanded.met ? 'pass' : 'fail',
        }
      : {
          ...{ label: 'Yield', value: formatYield(yieldPercent) },
          note:
            reworkedPercent === undefined
              ? `centre ±${fixed(spread.centrePercent, 1)} %`
              : `${formatYield(reworkedPercent)} reworked`,
        },
    rated ? { ...rating, note: `≥ ${decimal(rated.limit, 1)} W`, verdict: rated.met ? 'pass' : 'fail' } : rating,
  ];
}

/** The same places, with no verdicts, and without the figures that take longer. */
export const previewTiles = (drawing: Drawing): Tile[] => [
  ...checkTiles(drawing).map(({ label, value, note }) => ({ label, value, note })),
  ...sizeTiles(drawing),
  ...['Yield', 'Power'].map((label) => ({ label, value: '…', note: '' })),
];

function checkTiles(drawing: Drawing): Tile[] {
  const { verdict } = drawing;
  if (!verdict.band) return targetTiles(drawing);
  const limits = verdict.limits
    .filter(({ key }) => key !== 'power' && key !== 'yield')
    .map((check): Tile => {
      const [label, note, value] = checkCells(check);
      return { label, value, note, verdict: check.met ? 'pass' : 'fail' };
    });
  return [...limits, ...targetTiles(drawing).filter((tile) => tile.verdict === 'fail')];
}

/** Each part of the target at the design frequency. */
function targetTiles({ verdict, prediction: { figures: p } }: Drawing): Tile[] {
  const tile = (key: CheckKey, label: string, value: string, note: string): Tile => {
    const met = verdict.target.find((check) => check.key === key)?.met ?? true;
    return { label, value, note, verdict: met ? 'pass' : verdict.offTarget ? 'fail' : 'warning' };
  };
  const isLoaded = p.outputMatchDb !== undefined;
  const { leakageDb, imbalanceDb, phaseDeg, centrePercent } = TARGET;
  return [
    tile('returnLoss', isLoaded ? 'Match' : 'S11', `${fixed(worstMatchDb(p), 1)} dB`, `≤ -${leakageDb}`),
    tile('isolation', isolationName(isLoaded), `${fixed(p.s41Db, 1)} dB`, `≤ -${leakageDb}`),
    tile('imbalance', 'Imbalance', `${signed(p.imbalanceDb, 2)} dB`, `±${imbalanceDb}`),
    tile('phase', 'Phase', `${fixed(p.phaseDeg, 1)}°`, `±${phaseDeg}°`),
    tile('centre', 'Centre', formatFrequency(Number(p.centreHz.toPrecision(4))), `±${centrePercent} %`),
    { label: 'Loss', value: `${fixed(p.insertionLossDb, 2)} dB`, note: 'in all' },
  ];
}

function sizeTiles({ layout, conventional, prediction }: Drawing): Tile[] {
  const areaMm2 = areaOf(layout.cell.extent);
  const ratio = areaMm2 / areaOf(conventional.cell.extent);
  const saved = `${fixed(100 * Math.abs(1 - ratio), ratio < 0.1 ? 1 : 0)} % ${ratio > 1 ? 'larger' : 'saved'}`;
  const bandwidth = `${fixed(prediction.figures.bands.limits?.percent ?? 0, 1)} %`;
  return [
    { label: 'Area', value: `${fixed(areaMm2, 0)} mm²`, note: saved },
    { label: 'Bandwidth', value: bandwidth, note: 'within limits' },
  ];
}
