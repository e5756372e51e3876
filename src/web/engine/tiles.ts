/** The row of figures at the top of the page. */
import { LIMIT_KINDS, TARGET } from '../../analysis/figures.js';
import type { Design } from '../../design.js';
import { decimal, fixed, formatFrequency, signed } from '../../format.js';
import { areaOf } from '../../geometry/shapes.js';
import { centreErrorPercent } from '../../pipeline/verdict.js';
import type { Report } from '../../report/report.js';
import { capitalise } from '../../report/tables.js';
import { limitTable } from '../../report/verdict-tables.js';
import { limitsOf } from '../../spec/spec.js';

export type Verdict = 'pass' | 'warning' | 'fail';

export interface Tile {
  readonly label: string;
  readonly value: string;
  readonly note: string;
  readonly verdict?: Verdict;
}

export function finalTiles(design: Design, report: Report): Tile[] {
  const { spread, power } = report;
  const limits = limitTable(report)?.rows.map(
    ([label, note, value, verdict]): Tile => ({ label, value, note, verdict: verdict === 'pass' ? 'pass' : 'fail' }),
  );
  const all = [
    ...(limits ?? targetTiles(design)),
    ...sizeTiles(design),
    {
      label: 'Yield',
      value: `${fixed(spread.yieldPercent, 0)} %`,
      note: `centre ±${fixed(spread.centrePercent, 1)} %`,
    },
  ];
  if (all.some(({ label }) => label === 'Power')) return all;
  const rating: Tile = { label: 'Power', value: `${decimal(power.maxW)} W`, note: 'at most' };
  const { powerW } = design.spec;
  return [
    ...all,
    powerW ? { ...rating, note: `≥ ${decimal(powerW, 1)} W`, verdict: power.maxW >= powerW ? 'pass' : 'fail' } : rating,
  ];
}

/** The same places, with no verdicts, and without the figures that take a report. */
export function previewTiles(design: Design): Tile[] {
  const [limits, { band }] = [limitsOf(design.spec), design.prediction];
  const pending = (label: string): Tile => ({ label, value: '…', note: '' });
  const held = band
    ? LIMIT_KINDS.map(({ name, unit, limit, figure, places, least }) => {
        const sign = unit === 'deg' ? '°' : ` ${unit}`;
        const note = `${least ? '≥' : '≤'} ${decimal(limits[limit])}${sign}`;
        return { label: capitalise(name), value: fixed(band.worst[figure], places) + sign, note };
      })
    : targetTiles(design).map(({ label, value, note }) => ({ label, value, note }));
  return [
    ...held,
    ...(limits.outlineMm ? [pending('Outline')] : []),
    ...sizeTiles(design),
    pending('Yield'),
    pending('Power'),
  ];
}

/** Without a band or limits: each part of the target at the design frequency. */
function targetTiles({ spec, plan, prediction: { figures: p } }: Design): Tile[] {
  // A tuned coupler that misses is held there by loss, and has been found fit to build.
  const tile = (label: string, value: string, note: string, met: boolean): Tile => ({
    ...{ label, value, note },
    verdict: met ? 'pass' : plan.tunable ? 'warning' : 'fail',
  });
  const { leakageDb, imbalanceDb, phaseDeg, centrePercent } = TARGET;
  const offCentre = Math.abs(centreErrorPercent(p, spec.frequencyHz));
  return [
    tile('S11', `${fixed(p.s11Db, 1)} dB`, `≤ ${leakageDb}`, p.s11Db <= leakageDb),
    tile('S41', `${fixed(p.s41Db, 1)} dB`, `≤ ${leakageDb}`, p.s41Db <= leakageDb),
    tile('Imbalance', `${signed(p.imbalanceDb, 2)} dB`, `±${imbalanceDb}`, Math.abs(p.imbalanceDb) <= imbalanceDb),
    tile('Phase', `${fixed(p.phaseDeg, 1)}°`, `±${phaseDeg}°`, Math.abs(p.phaseDeg - 90) <= phaseDeg),
    tile(
      'Centre',
      formatFrequency(Number(p.centreHz.toPrecision(4))),
      `±${centrePercent} %`,
      offCentre <= centrePercent,
    ),
    { label: 'Loss', value: `${fixed(p.insertionLossDb, 2)} dB`, note: 'in all' },
  ];
}

function sizeTiles({ layout, conventional, prediction }: Design): Tile[] {
  const areaMm2 = areaOf(layout.cell.extent);
  const ratio = areaMm2 / areaOf(conventional.cell.extent);
  const saved = `${fixed(100 * Math.abs(1 - ratio), ratio < 0.1 ? 1 : 0)} % ${ratio > 1 ? 'larger' : 'saved'}`;
  return [
    { label: 'Area', value: `${fixed(areaMm2, 0)} mm²`, note: saved },
    {
      label: 'Bandwidth',
      value: `${fixed(prediction.figures.bands.limits?.percent ?? 0, 1)} %`,
      note: 'within limits',
    },
  ];
}
