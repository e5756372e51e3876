import { type Figures, TARGET } from '../analysis/figures.js';
import { sitesOf } from '../couplers/junctions.js';
import { loadOf } from '../couplers/loads/index.js';
import type { Problem } from '../errors.js';
import { fixed, formatFrequency, signed } from '../format.js';
import { type Dimensions, fixedKey, type Spec } from '../spec/spec.js';
import { ROUNDING_ROOM_MM } from './evaluate.js';
import { checkRoom } from './feasibility.js';
import { isOnTarget } from './residual.js';
import type { Tuning } from './tune.js';

/** Loss alone may hold a tuned coupler above the target. Past these it is no longer fit to build. */
const LOSS_LIMIT = { leakageDb: -20, phaseDeg: 5 } as const;

export const isUsable = ({ s11Db, s41Db, phaseDeg }: Figures): boolean =>
  Math.max(s11Db, s41Db) <= LOSS_LIMIT.leakageDb && Math.abs(phaseDeg - 90) <= LOSS_LIMIT.phaseDeg;

export const centreErrorPercent = ({ centreHz }: Pick<Figures, 'centreHz'>, f0: number): number =>
  100 * (centreHz / f0 - 1);

export const describeFigures = (figures: Figures, f0: number): string =>
  `S11 ${fixed(figures.s11Db, 1)} dB, S41 ${fixed(figures.s41Db, 1)} dB, imbalance ${signed(figures.imbalanceDb, 2)} dB, ` +
  `phase ${fixed(figures.phaseDeg, 1)} deg, centre ${formatFrequency(figures.centreHz)} (${signed(centreErrorPercent(figures, f0), 1)} %)`;

/** The parts of the target that these figures miss. */
export function missedTargets(figures: Figures, f0: number): string[] {
  const checks: [boolean, string][] = [
    [Math.abs(centreErrorPercent(figures, f0)) <= TARGET.centrePercent, `centre within ${TARGET.centrePercent} %`],
    [figures.s11Db <= TARGET.leakageDb, `S11 under ${TARGET.leakageDb} dB`],
    [figures.s41Db <= TARGET.leakageDb, `S41 under ${TARGET.leakageDb} dB`],
    [Math.abs(figures.imbalanceDb) <= TARGET.imbalanceDb, `imbalance within ${TARGET.imbalanceDb} dB`],
    [Math.abs(figures.phaseDeg - 90) <= TARGET.phaseDeg, `phase within ${TARGET.phaseDeg} deg of 90`],
  ];
  return checks.filter(([met]) => !met).map(([, target]) => target);
}

/** Nothing if the tuned artwork is fit to build; otherwise its best figures and what to change. */
export function judgeTuning(spec: Spec, tuning: Tuning, figures: Figures): Problem[] {
  const best = describeFigures(figures, spec.frequencyHz);
  if (isOnTarget(tuning.residual)) {
    const message =
      `tuned, but ${fixed(figures.insertionLossDb, 2)} dB of loss and radiation spoil it: ${best}; ` +
      'use wider or longer arms, a lower-loss laminate or capacitor, or a thinner board if this one is electrically thick';
    return isUsable(figures) ? [] : [{ field: 'tuning', message }];
  }
  const target = `S11 and S41 under ${TARGET.leakageDb} dB, imbalance within ${TARGET.imbalanceDb} dB`;
  return [{ field: 'tuning', message: `cannot reach ${target}; the best found has ${best}` }, ...causes(spec, tuning)];
}

function causes(spec: Spec, { values, wantedPf }: Tuning): Problem[] {
  const { words } = loadOf(spec);
  const problems = checkRoom(spec, values, 3 * ROUNDING_ROOM_MM);
  const pins = (Object.keys(spec.fixed) as (keyof Dimensions)[]).map(fixedKey);
  if (pins.length > 0)
    problems.push({
      field: 'fixed',
      message: `tuning could not move ${pins.join(', ')}; unpin one, or pin them all to analyse the coupler as it is`,
    });
  problems.push(...sitesOf(spec).flatMap((site) => words.blame?.(site, values, wantedPf) ?? []));
  return problems.length > 0 ? problems : [{ field: 'arms', message: words.remedy }];
}
