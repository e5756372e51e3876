import {
  ARM_NAMES,
  type ArmName,
  type FrequencyRange,
  isConventional,
  type Limits,
  limitsOf,
  type Spec,
} from '../spec/spec.js';

/** What a coupler is tuned for, where that is more than its three conditions at one frequency. */
export type Aim = {
  /** `lossDb` and `outlineMm` apply to every kind. */
  readonly limits: Limits;
  /** The arms whose width is the tuner's to choose, along with the gap between folded legs. */
  readonly freeArms: readonly ArmName[];
  /** Holds traces and gaps above the fab's own limits. */
  readonly leastMm?: number;
} & (
  | /** The least area that is on target at the design frequency, with at least this −20 dB band. */
  { readonly kind: 'centre'; readonly bandwidthPercent: number }
  /** The least area that meets the limits over a band. */
  | { readonly kind: 'band'; readonly band: FrequencyRange }
  /** The widest band that meets the limits. */
  | { readonly kind: 'widest' }
);

/** What a design has to spare at each edge of its band, as a share of frequency, where that can be had. */
export const SPARE = 0.01;

export const widened = ({ startHz, stopHz }: FrequencyRange, share: number): FrequencyRange => ({
  startHz: startHz * (1 - share),
  stopHz: stopHz * (1 + share),
});

/** A loss limit that never binds. */
export const ANY_LOSS_DB = 100;

/** The aim that a spec has by itself. A single straight section at one frequency needs none. */
export function aimOf(spec: Spec): Aim | undefined {
  const common = { limits: limitsOf(spec), freeArms: isConventional(spec) ? ARM_NAMES : [] };
  if (spec.band) return { ...common, kind: 'band', band: widened(spec.band, SPARE) };
  if (spec.sections === 2) return { ...common, kind: 'widest' };
  if (!spec.fold) return undefined;
  return {
    ...common,
    limits: { ...common.limits, lossDb: spec.limits?.lossDb ?? ANY_LOSS_DB },
    kind: 'centre',
    bandwidthPercent: 0,
  };
}
