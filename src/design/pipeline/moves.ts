import { sitesOf } from '../../geometry/coupler/junctions.js';
import { loadOf } from '../../geometry/coupler/loading/index.js';
import { isFolded, type Key, toDimensions } from '../../geometry/coupler/values.js';
import type { Dimensions } from '../../spec/spec.js';
import { decimal } from '../../support/format.js';
import type { Plan } from './plan.js';
import type { Tuning } from './tune-closed-form.js';

/** A drawn value that differs from the textbook's, in the unit that its name ends with. */
export interface Move {
  readonly dimension: keyof Dimensions;
  readonly textbook: number;
  readonly drawn: number;
  readonly reason: string;
}

export function listMoves({ spec, textbook, aim }: Plan, { values, wantedPf }: Tuning): Move[] {
  const [before, after] = [textbook, values].map(toDimensions);
  const overBand = (aim.kind === 'band' || aim.kind === 'widest') && 'tuned for the worst case over the band';
  const retuned =
    wantedPf === undefined
      ? 'balances the split and the match where lengths alone cannot'
      : `retuned to suit the ${decimal(after.capacitancePf, 3)} pF capacitors`;
  const junctions =
    overBand ||
    `allows for the junctions and what loads them${isFolded(values) ? ', and for the legs that cancel each other' : ''}`;
  const reasons: Partial<Record<Key, string>> = Object.assign(
    {
      seriesLengthMm: junctions,
      shuntLengthMm: junctions,
      seriesWidthMm: overBand || retuned,
      shuntWidthMm: overBand || retuned,
      middleWidthMm: overBand || retuned,
    },
    ...sitesOf(spec).map((site) => loadOf(spec).words.reasons(site, values, wantedPf)),
  );
  return (Object.keys(before) as Key[])
    .filter(
      (dimension) =>
        after[dimension] !== before[dimension] &&
        (dimension in reasons || dimension in spec.fixed) &&
        dimension in after,
    )
    .map((dimension) => ({
      dimension,
      textbook: Number(before[dimension]),
      drawn: Number(after[dimension]),
      reason: (dimension in spec.fixed ? undefined : reasons[dimension]) ?? 'pinned by the spec',
    }));
}
