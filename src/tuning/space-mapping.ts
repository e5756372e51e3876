import type { Knob, Point } from './descend.js';
import { unitOf } from './minimax.js';

/** By how much a dear model's outputs exceed a cheap one's: at one point, and its slope with each knob's own units. */
export interface Mapping<P extends Point> {
  readonly base: P;
  readonly excess: readonly number[];
  readonly slopes: ReadonlyMap<string, readonly number[]>;
}

export function excessAt<P extends Point>({ base, excess, slopes }: Mapping<P>, values: P): number[] {
  const total = [...excess];
  for (const [key, slope] of slopes) {
    const change = Number(values[key]) - Number(base[key]);
    if (change !== 0) for (let i = 0; i < total.length; i++) total[i] += change * slope[i];
  }
  return total;
}

export const offsetsBetween = (from: Point, to: Point, knobs: readonly Knob[]): number[] =>
  knobs.map((knob) => (Number(to[knob.key]) - Number(from[knob.key])) / unitOf(knob, from));

/** The difference of two outputs that are angles, or are too small ever to wrap. */
const turnBetween = (from: number, to: number): number =>
  to - from - 2 * Math.PI * Math.round((to - from) / (2 * Math.PI));

/** With the slopes of these knobs measured afresh, each by a step of its own size. */
export function withSlopes<P extends Point>(
  mapping: Mapping<P>,
  steps: readonly (readonly [key: string, step: number])[],
  excessOf: (values: P) => readonly number[],
): Mapping<P> {
  const { base, excess } = mapping;
  const measured = steps.map(([key, step]) => {
    const moved = excessOf({ ...base, [key]: Number(base[key]) + step });
    return [key, moved.map((value, i) => turnBetween(excess[i], value) / step)] as const;
  });
  return { ...mapping, slopes: new Map([...mapping.slopes, ...measured]) };
}

/** A step shorter than this, in shares of each knob, teaches more of the mesh's unevenness than of the slopes. */
const SHORT_STEP = 0.03;

/** Moved to a new point, with Broyden's update of the slopes of `knobs`. Also gives how far the old one was out there. */
export function movedTo<P extends Point>(
  mapping: Mapping<P>,
  base: P,
  excess: readonly number[],
  knobs: readonly Knob[],
) {
  const surprise = excessAt(mapping, base).map((expected, i) => turnBetween(expected, excess[i]));
  const offsets = offsetsBetween(mapping.base, base, knobs);
  const length = offsets.reduce((total, offset) => total + offset * offset, SHORT_STEP ** 2);
  const learnt = knobs.map((knob, k) => {
    const [before, weight] = [mapping.slopes.get(knob.key), offsets[k] / unitOf(knob, mapping.base) / length];
    return [knob.key, surprise.map((miss, i) => (before?.[i] ?? 0) + miss * weight)] as const;
  });
  return {
    mapping: { base, excess, slopes: new Map([...mapping.slopes, ...learnt]) },
    surprise: Math.max(...surprise.map(Math.abs)),
  };
}
