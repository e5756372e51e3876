import { type Knob, type Point, unitOf } from './demands.js';

/** The corrections that carry a cheap model over to a dear one: at one point, and their slope with each knob. */
export interface Mapping<P extends Point> {
  readonly base: P;
  readonly corrections: readonly number[];
  readonly slopes: ReadonlyMap<string, readonly number[]>;
}

export function correctionsAt<P extends Point>({ base, corrections, slopes }: Mapping<P>, values: P): number[] {
  const total = [...corrections];
  for (const [key, slope] of slopes) {
    const change = Number(values[key]) - Number(base[key]);
    if (change !== 0) for (let i = 0; i < total.length; i++) total[i] += change * slope[i];
  }
  return total;
}

export const offsetsBetween = (from: Point, to: Point, knobs: readonly Knob[]): number[] =>
  knobs.map((knob) => (Number(to[knob.key]) - Number(from[knob.key])) / unitOf(knob, from));

/** A step shorter than this, in shares of each knob, teaches more of the dear model's unevenness than of the slopes. */
const SHORT_STEP = 0.04;

/** Moved to a point where the corrections are known, with Broyden's update of the slopes. */
export function movedTo<P extends Point>(
  mapping: Mapping<P>,
  base: P,
  corrections: readonly number[],
  knobs: readonly Knob[],
): Mapping<P> {
  const surprise = correctionsAt(mapping, base).map((expected, i) => corrections[i] - expected);
  const offsets = offsetsBetween(mapping.base, base, knobs);
  const length = offsets.reduce((total, offset) => total + offset * offset, SHORT_STEP ** 2);
  const learnt = knobs.map((knob, k) => {
    const [before, weight] = [mapping.slopes.get(knob.key), offsets[k] / unitOf(knob, mapping.base) / length];
    return [knob.key, surprise.map((miss, i) => (before?.[i] ?? 0) + miss * weight)] as const;
  });
  return { base, corrections, slopes: new Map([...mapping.slopes, ...learnt]) };
}
