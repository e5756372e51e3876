import type { SpotFigures, Worst } from '../analysis/figures.js';
import { brokenLimits, type Figures, TARGET, worstOver } from '../analysis/figures.js';
import type { Model, Response } from '../analysis/response.js';
import { sitesOf } from '../couplers/junctions.js';
import { loadOf } from '../couplers/loads/index.js';
import type { Problem } from '../errors.js';
import { decimal, fixed, formatBand, formatFrequency, signed } from '../format.js';
import type { Cell } from '../geometry/cell.js';
import type { Rectangle } from '../geometry/shapes.js';
import { heightOf, widthOf } from '../geometry/shapes.js';
import type { FrequencyRange } from '../spec/spec.js';
import { type Dimensions, fixedKey, limitsOf, type Spec } from '../spec/spec.js';
import { ROUNDING_ROOM_MM } from './evaluate.js';
import { checkRoom } from './feasibility.js';
import { isOnTarget, residualOf } from './residual.js';
import type { Tuned } from './tune-plan.js';

/** Loss alone may hold a tuned coupler above the target. Past these it is no longer fit to build. */
const LOSS_LIMIT = { leakageDb: -20, phaseDeg: 5 } as const;

export const isUsable = ({ s11Db, s41Db, phaseDeg }: SpotFigures): boolean =>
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

/** Nothing if the tuned artwork is fit to build; otherwise its best figures and the causes. */
export function judgeTuning(spec: Spec, tuning: Tuned, figures: Figures, atCentre: Response): Problem[] {
  const best = describeFigures(figures, spec.frequencyHz);
  if (isOnTarget(tuning.residual ?? residualOf(atCentre, spec.couplingDb))) {
    const message = `tuned, but ${fixed(figures.insertionLossDb, 2)} dB of loss and radiation spoil it: ${best}`;
    return isUsable(figures) ? [] : [{ field: 'tuning', message }, ...(isForced(tuning) ? causes(spec, tuning) : [])];
  }
  const target = `S11 and S41 under ${TARGET.leakageDb} dB, imbalance within ${TARGET.imbalanceDb} dB`;
  return [{ field: 'tuning', message: `cannot reach ${target}; the best found has ${best}` }, ...causes(spec, tuning)];
}

/** Copper that was stretched around a part far from the wanted value is lossy for that reason. */
const isForced = ({ values: { capacitancePf }, wantedPf }: Tuned): boolean =>
  capacitancePf !== undefined && wantedPf !== undefined && wantedPf > 1.5 * capacitancePf;

function causes(spec: Spec, { values, wantedPf }: Tuned): Problem[] {
  const { words } = loadOf(spec);
  const problems = checkRoom(spec, values, 3 * ROUNDING_ROOM_MM);
  const pins = (Object.keys(spec.fixed) as (keyof Dimensions)[]).map(fixedKey);
  if (pins.length > 0)
    problems.push({
      field: 'fixed',
      message: `tuning could not move ${pins.join(', ')}`,
    });
  return [...problems, ...sitesOf(spec).flatMap((site) => words.blame?.(site, values, wantedPf) ?? [])];
}

/** How a coupler does over the band in which its limits must hold. */
export interface BandResult extends FrequencyRange {
  readonly met: boolean;
  readonly worst: Worst;
}

/**
 * The spec's band; or with two sections and no band, the widest that holds the limits; or with limits and no band,
 * the design frequency alone. Nothing for a coupler that is held only to the target.
 */
export function bandResultOf(spec: Spec, model: Model, figures: Figures, cell: Cell): BandResult | undefined {
  const f0 = spec.frequencyHz;
  const spot = { startHz: f0, stopHz: f0 };
  const band = spec.band ?? (spec.sections === 2 ? (figures.bands.limits ?? spot) : spec.limits && spot);
  if (!band) return undefined;
  const [limits, worst] = [limitsOf(spec), worstOver(spec, model, band)];
  const fits = !limits.outlineMm || outlineShare(cell.extent, limits.outlineMm) <= 1;
  return { startHz: band.startHz, stopHz: band.stopHz, met: fits && brokenLimits(worst, limits).length === 0, worst };
}

/** The share of a box that a coupler's tighter side takes, either way round. */
export function outlineShare(extent: Rectangle, outlineMm: readonly [number, number]): number {
  const [sides, box] = [[widthOf(extent), heightOf(extent)], [...outlineMm]].map((pair) => pair.sort((a, b) => a - b));
  return Math.max(sides[0] / box[0], sides[1] / box[1]);
}

/** A search under other limits ends in a slightly different place, so a limit is relaxed by this share more. */
const LEEWAY = 0.03;

/** Each limit that a coupler misses, with its figure. `what` names the coupler. */
export function judgeLimits(
  {
    spec,
    prediction: { band },
    layout: { cell },
  }: { spec: Spec; prediction: { band?: BandResult }; layout: { cell: Cell } },
  what?: string,
): Problem[] {
  if (!band || band.met) return [];
  const limits = limitsOf(spec);
  const nearest = `the nearest design found${what ? ` (${what})` : ''}`;
  const sidesMm = [widthOf(cell.extent), heightOf(cell.extent)];
  const outward = (value: number, places: number, sign: number) =>
    decimal((sign * Math.ceil(sign * value * (1 + sign * LEEWAY) * 10 ** places)) / 10 ** places, places);
  return [
    ...brokenLimits(band.worst, limits).map(({ key, name, figure, limit, unit, places, least }) => ({
      field: `limits.${key}`,
      message: `${nearest} has ${fixed(band.worst[figure], places)} ${unit} of ${name} ${formatBand(band, 'from')}, against ${decimal(limits[limit])} ${unit}`,
      bound: `${outward(band.worst[figure], places, least ? -1 : 1)} ${unit}`,
    })),
    ...(limits.outlineMm && outlineShare(cell.extent, limits.outlineMm) > 1
      ? [
          {
            field: 'limits.outline',
            message: `${nearest} is ${sidesMm.map((mm) => decimal(mm, 1)).join(' × ')} mm`,
            bound: `${sidesMm.map((mm) => outward(mm, 1, 1)).join(' x ')} mm`,
          },
        ]
      : []),
  ];
}
