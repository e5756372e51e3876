import {
  ARM_NAMES,
  type ArmName,
  type FrequencyRange,
  heldLimitsOf,
  isConventional,
  type Limits,
  limitsOf,
  type Spec,
} from '../../spec/spec.js';
import type { YieldDemand } from '../../spec/yield-demand.js';
import { criteriaOf, isSameCriteria, usualCriteria, yieldDemandOf } from '../../spec/yield-demand.js';

/** What a coupler is tuned for. */
export type Aim = {
  readonly limits: Limits;
  /** The arms whose width is the tuner's to choose, along with the gap between folded legs. */
  readonly freeArms: readonly ArmName[];
  /** Holds traces and gaps above the fab's own limits. */
  readonly leastMm?: number;
  /** The yield to tune for. Absent: the nominal board alone. */
  readonly yield?: YieldDemand;
  /** The margin to keep for it, in standard deviations. Absent: what that yield calls for as a rule. */
  readonly sigmas?: number;
} & (
  | /** Matched, isolated and split as asked at the design frequency, with the least change to the textbook's widths. */
  { readonly kind: 'target' }
  /** The least area that is on that target, with at least this −20 dB band. */
  | { readonly kind: 'centre'; readonly bandwidthPercent: number }
  /** The least area that meets the limits over a band. */
  | { readonly kind: 'band'; readonly band: FrequencyRange }
  /** The widest band about the design frequency that meets the limits. Any yield is counted over that band. */
  | { readonly kind: 'widest' }
);

/** What a design has to spare at each edge of its band, as a share of frequency, where that can be had. */
export const SPARE = 0.01;

export const widened = ({ startHz, stopHz }: FrequencyRange, share: number): FrequencyRange => ({
  startHz: startHz * (1 - share),
  stopHz: stopHz * (1 + share),
});

export const bandAround = (f0: number, half: number): FrequencyRange => widened({ startHz: f0, stopHz: f0 }, half);

/** Once the widest band that leaves a margin is known, a design for a yield is tuned over it like any other. */
export const overBand = (aim: Aim, band?: FrequencyRange): Aim =>
  band && aim.yield
    ? { ...aim, kind: 'band', band, yield: { ...aim.yield, criteria: criteriaOf({ ...aim.limits, ...band }) } }
    : aim;

/** The aim that a spec has by itself. */
export function aimOf(spec: Spec): Aim {
  const common = { limits: limitsOf(spec), freeArms: isConventional(spec) ? ARM_NAMES : [] };
  if (spec.band) return { ...common, kind: 'band', band: widened(spec.band, SPARE) };
  if (spec.sections === 2) {
    const demand = yieldDemandOf(spec);
    const followsBand = demand.by !== 'tolerance' || isSameCriteria(demand.criteria, usualCriteria(spec));
    return { ...common, kind: 'widest', ...(demand.percent > 0 && followsBand && { yield: demand }) };
  }
  if (!spec.fold) return { ...common, kind: 'target', freeArms: [] };
  return { ...common, limits: heldLimitsOf(spec), kind: 'centre', bandwidthPercent: 0 };
}
