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

export function listMoves(
  { spec, textbook }: Plan,
  { dimensions, wantedPf }: Pick<Tuning, 'dimensions' | 'wantedPf'>,
): Move[] {
  const part = `${decimal(dimensions.capacitancePf, 3)} pF`;
  const retuned =
    wantedPf === undefined
      ? 'balances the split and the match where lengths alone cannot'
      : `retunes the copper around ${part}`;
  const junctions = 'allows for the junctions and what loads them';
  const snapped =
    wantedPf === undefined ? '' : `; the copper wanted ${decimal(wantedPf, 2)} pF, and this value can be had`;
  const reasons: Partial<Record<keyof Dimensions, string>> = {
    seriesLengthMm: junctions,
    shuntLengthMm: junctions,
    seriesWidthMm: retuned,
    shuntWidthMm: retuned,
    padExtensionMm: `printed trim: makes up what ${part} lacks`,
    capacitancePf: `pad, via and part inductance make a capacitor look larger${snapped}`,
    stubLengthMm: 'allows for the neck, and for coupling to the ring and the next stub',
  };
  return (Object.keys(textbook) as (keyof Dimensions)[])
    .filter((dimension) => dimensions[dimension] !== textbook[dimension])
    .map((dimension) => ({
      dimension,
      textbook: textbook[dimension],
      drawn: dimensions[dimension],
      reason: (dimension in spec.fixed ? undefined : reasons[dimension]) ?? 'pinned by the spec',
    }));
}
