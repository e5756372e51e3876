import { sitesOf } from '../couplers/junctions.js';
import { loadOf } from '../couplers/loads/index.js';
import { type Key, toDimensions } from '../couplers/values.js';
import { decimal } from '../format.js';
import type { Dimensions } from '../spec/spec.js';
import type { Plan } from './plan.js';
import type { Tuning } from './tune.js';

/** A drawn value that differs from the textbook's, in the unit that its name ends with. */
export interface Move {
  readonly dimension: keyof Dimensions;
  readonly textbook: number;
  readonly drawn: number;
  readonly reason: string;
}

export function listMoves({ spec, textbook }: Plan, { values, wantedPf }: Pick<Tuning, 'values' | 'wantedPf'>): Move[] {
  const [before, after] = [textbook, values].map(toDimensions);
  const retuned =
    wantedPf === undefined
      ? 'balances the split and the match where lengths alone cannot'
      : `retunes the copper around ${decimal(after.capacitancePf, 3)} pF`;
  const junctions = 'allows for the junctions and what loads them';
  const reasons: Partial<Record<Key, string>> = Object.assign(
    { seriesLengthMm: junctions, shuntLengthMm: junctions, seriesWidthMm: retuned, shuntWidthMm: retuned },
    ...sitesOf(spec).map((site) => loadOf(spec).words.reasons(site, values, wantedPf)),
  );
  return (Object.keys(before) as Key[])
    .filter((dimension) => after[dimension] !== before[dimension])
    .map((dimension) => ({
      dimension,
      textbook: Number(before[dimension]),
      drawn: Number(after[dimension]),
      reason: (dimension in spec.fixed ? undefined : reasons[dimension]) ?? 'pinned by the spec',
    }));
}
