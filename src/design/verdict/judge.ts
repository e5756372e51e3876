/** The one place that decides whether a design passes. The exit code, the report, the text, the page and every search read its Verdict. */

import type { Rectangle } from '../../geometry/shapes.js';
import {
  type Figures,
  type SpotFigures,
  spotFigures,
  type Worst,
  worstMatchDb,
  worstOver,
} from '../../simulation/figures.js';
import type { PowerRating } from '../../simulation/power/rating.js';
import { residualOf, SPLIT_WEIGHT } from '../../simulation/residual.js';
import type { Reflection } from '../../simulation/termination/three-port.js';
import { withLoad } from '../../simulation/termination/three-port.js';
import { type FrequencyRange, isForBand, judgesLoss, limitsOf, type Spec } from '../../spec/spec.js';
import type { Problem } from '../../support/errors.js';
import type { Model } from '../../synthesis/response.js';
import { boxCheck, type Check, check, limitChecks, missed, TARGET, targetChecks } from './checks.js';

/** The limits that `smallest` takes besides the spec's. */
export interface SearchLimits {
  /** Of the −20 dB band. Default 2. */
  readonly minBandwidthPercent?: number;
  readonly maxLossDb?: number;
  /** As `limits.yield`. */
  readonly minYieldPercent?: number;
  /** The box that the coupler must fit, either way round. */
  readonly maxOutlineMm?: readonly [number, number];
}

/** How a coupler does over the band in which its limits must hold. */
export interface BandResult extends FrequencyRange {
  readonly met: boolean;
  readonly worst: Worst;
}

export interface Verdict {
  /** Whether it is fit to fabricate: no limit is missed, it is tuned, and it has no fault. */
  readonly passed: boolean;
  /** Whether it also meets the target that a coupler for one frequency is tuned to. Loss can hold one that passes short of that. */
  readonly meetsTarget: boolean;
  /** All that the user demanded. */
  readonly limits: readonly Check[];
  /** Empty for a coupler that is judged over a band. */
  readonly target: readonly Check[];
  /** Why a coupler for one frequency is too far from its target to pass. */
  readonly offTarget?: 'tuning' | 'loss' | 'load';
  /** What makes it unfit to make at all, such as a broken rule of the fab. */
  readonly faults: readonly Problem[];
  readonly band?: BandResult;
}

/** All that a verdict rests on. Without an extent, a rating, a yield or faults, the response alone is judged. */
export interface Evidence {
  readonly spec: Spec;
  /** The four-port, and any load on its port 4. The figures are with that load. */
  readonly model: Model;
  readonly load?: Reflection;
  readonly figures: Figures;
  readonly extent?: Rectangle;
  /** Needed only where the spec limits it. */
  readonly footprint?: Rectangle;
  readonly power?: PowerRating;
  readonly yieldPercent?: number;
  readonly faults?: readonly Problem[];
  readonly flags?: SearchLimits;
}

/** Loss alone may hold a tuned coupler above the target. Past these it is no longer fit to build. */
const LOSS_LIMIT = { leakageDb: -20, phaseDeg: 5 } as const;

export const isUsable = (figures: SpotFigures): boolean =>
  Math.max(worstMatchDb(figures), figures.s41Db) <= LOSS_LIMIT.leakageDb &&
  Math.abs(figures.phaseDeg - 90) <= LOSS_LIMIT.phaseDeg;

/** Whether the tuning itself, loss aside, is within the target. */
const isTuned = ([even, odd, split]: readonly number[]): boolean =>
  (Math.abs(even) + Math.abs(odd)) / 4 < 10 ** (-TARGET.leakageDb / 20) &&
  (Math.abs(split) / SPLIT_WEIGHT) * (20 / Math.LN10) < TARGET.imbalanceDb;

export function judge({
  spec,
  model,
  load,
  figures,
  extent,
  footprint,
  power,
  yieldPercent,
  faults = [],
  flags = {},
}: Evidence): Verdict {
  const f0 = spec.frequencyHz;
  const [forBand, spot] = [isForBand(spec), { startHz: f0, stopHz: f0 }];
  const range = spec.band ?? (judgesLoss(spec) ? spot : undefined);
  const worst = range && worstOver(spec, withLoad(model, load), range);
  const outlineMm = spec.limits?.outlineMm ?? flags.maxOutlineMm;
  const inBand = [
    ...(worst ? limitChecks(worst, limitsOf(spec)) : []),
    ...(!worst && flags.maxLossDb ? [check('loss', figures.insertionLossDb, flags.maxLossDb)] : []),
    ...(outlineMm && extent ? [boxCheck('outline', extent, outlineMm)] : []),
    ...(spec.limits?.footprintMm && footprint ? [boxCheck('footprint', footprint, spec.limits.footprintMm)] : []),
  ];
  const leastYield = flags.minYieldPercent ?? spec.limits?.yieldPercent;
  const limits = [
    ...inBand,
    ...(!forBand && flags.minBandwidthPercent
      ? [check('bandwidth', figures.bandwidthPercent, flags.minBandwidthPercent)]
      : []),
    ...(leastYield && yieldPercent !== undefined ? [check('yield', yieldPercent, leastYield)] : []),
    ...(spec.powerW && power ? [check('power', power.maxW, spec.powerW)] : []),
  ];
  const target = forBand ? [] : targetChecks(figures, f0);
  const onTarget = missed(target).length === 0;
  const tuned = onTarget || isTuned(residualOf(model(f0), spec.couplingDb));
  // A coupler that would do with a perfect load is left to the spec's own limits, if it has any.
  const spoiler = load && isUsable(spotFigures(model(f0), 0)) ? (spec.limits ? undefined : 'load') : 'loss';
  const offTarget = tuned ? (onTarget || isUsable(figures) ? undefined : spoiler) : 'tuning';
  const passed = !offTarget && faults.length === 0 && missed(limits).length === 0;
  return {
    ...{ passed, meetsTarget: passed && onTarget, limits, target, faults },
    ...(offTarget && { offTarget }),
    ...(range &&
      worst && { band: { startHz: range.startHz, stopHz: range.stopHz, met: missed(inBand).length === 0, worst } }),
  };
}
