/** Each demand on a coupler, with the value that it is held against. */

import { heightOf, type Rectangle, widthOf } from '../../geometry/shapes.js';
import { brokenLimits, type Figures, LIMIT_KINDS, type Worst, worstMatchDb } from '../../simulation/figures.js';
import type { Limits } from '../../spec/spec.js';
import type { Cause } from '../../support/errors.js';

/** The copper's outline; and what the coupler takes from a board, with its clearance. */
export const BOXES = ['outline', 'footprint'] as const;
export type Box = (typeof BOXES)[number];

export type CheckKey = (typeof LIMIT_KINDS)[number]['key'] | Box | 'power' | 'bandwidth' | 'yield' | 'centre';

export interface Check {
  readonly key: CheckKey;
  /** For a box, the share of it that the tighter side takes. */
  readonly value: number;
  readonly limit: number;
  /** How far the value is inside the limit, in their unit; negative where it is missed. */
  readonly margin: number;
  readonly met: boolean;
  /** For a box: the sides that are taken, and those that are allowed. */
  readonly box?: { readonly sidesMm: readonly number[]; readonly limitMm: readonly number[] };
}

interface Kind {
  readonly name: string;
  readonly unit: string;
  readonly places: number;
  /** Whether the limit is the least that will do. */
  readonly least: boolean;
  readonly cause: Cause;
}

// biome-ignore format: a table
export const KINDS = {
  ...Object.fromEntries(LIMIT_KINDS.map((kind) => [kind.key, { ...kind, cause: kind.key === 'loss' ? 'loss' : 'bandwidth' }])),
  outline: { name: 'outline', unit: 'mm', places: 1, least: false, cause: 'size' },
  footprint: { name: 'footprint', unit: 'mm', places: 1, least: false, cause: 'size' },
  power: { name: 'power', unit: 'W', places: 1, least: true, cause: 'power' },
  bandwidth: { name: 'bandwidth', unit: '%', places: 1, least: true, cause: 'bandwidth' },
  yield: { name: 'yield', unit: '%', places: 0, least: true, cause: 'yield' },
  centre: { name: 'centre', unit: '%', places: 1, least: false, cause: 'tuning' },
} as Readonly<Record<CheckKey, Kind>>;

export function check(key: CheckKey, value: number, limit: number): Check {
  const margin = KINDS[key].least ? value - limit : limit - value;
  return { key, value, limit, margin, met: margin >= 0 };
}

export const missed = (checks: readonly Check[]): Check[] => checks.filter(({ met }) => !met);

/** The share of its limit that a value uses up: over 1 misses it. Return loss and isolation count as amplitudes. */
export function usageOf({ key, value, limit, margin }: Check): number {
  if (key === 'returnLoss' || key === 'isolation') return 10 ** (-margin / 20);
  return KINDS[key].least ? limit / Math.max(value, 1e-3) : value / limit;
}

export function limitChecks(worst: Worst, limits: Limits): Check[] {
  const broken = brokenLimits(worst, limits);
  return LIMIT_KINDS.map((kind) => ({
    ...check(kind.key, worst[kind.figure], limits[kind.limit]),
    met: !broken.includes(kind),
  }));
}

/** The share of a box's shorter side, then of its longer one, that a rectangle takes. It may lie either way round. */
export function sharesOf(taken: Rectangle, boxMm: readonly [number, number]): number[] {
  const [sides, box] = [[widthOf(taken), heightOf(taken)], [...boxMm]].map((pair) => pair.sort((a, b) => a - b));
  return sides.map((mm, n) => mm / box[n]);
}

export const boxCheck = (key: Box, taken: Rectangle, limitMm: readonly [number, number]): Check => ({
  ...check(key, Math.max(...sharesOf(taken, limitMm)), 1),
  box: { sidesMm: [widthOf(taken), heightOf(taken)], limitMm },
});

/** What a coupler for one frequency is tuned to meet there. */
export const TARGET = { leakageDb: 25, imbalanceDb: 0.4, phaseDeg: 1.5, centrePercent: 1 } as const;

export const centreErrorPercent = ({ centreHz }: Pick<Figures, 'centreHz'>, f0: number): number =>
  100 * (centreHz / f0 - 1);

export const targetChecks = (figures: Figures, f0: number): Check[] => [
  check('centre', Math.abs(centreErrorPercent(figures, f0)), TARGET.centrePercent),
  check('returnLoss', -worstMatchDb(figures), TARGET.leakageDb),
  check('isolation', -figures.s41Db, TARGET.leakageDb),
  check('imbalance', Math.abs(figures.imbalanceDb), TARGET.imbalanceDb),
  check('phase', Math.abs(figures.phaseDeg - 90), TARGET.phaseDeg),
];
