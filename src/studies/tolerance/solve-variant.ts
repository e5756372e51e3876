import type { Values } from '../../geometry/coupler/values.js';
import type { Ports } from '../../simulation/field/network.js';
import { networkOf } from '../../simulation/models/models.js';
import type { Stack } from '../../spec/board.js';
import type { Spec } from '../../spec/spec.js';
import type { Task } from '../../support/work/work.js';
import type { Solved } from './fast-model.js';

export interface Variant {
  readonly spec: Spec;
  readonly values: Values;
  readonly stack: Stack;
  readonly etchMm: number;
  readonly spanHz: readonly [number, number];
  /** A coarse mesh is several times quicker, and good for the difference between two boards. */
  readonly coarse: boolean;
}

const NODES = 25;

/** A field solution of the artwork on any laminate. */
export const SOLVE_VARIANT: Task<Variant, Solved & Ports> = {
  name: 'solve a variant',
  run({ spec, values, stack, etchMm, spanHz: [start, stop], coarse }) {
    const network = networkOf(spec, values, {
      stack,
      etchMm,
      bandHz: [start, stop],
      ...(coarse && { refinement: 0.5 }),
    });
    const nodesHz = Array.from(
      { length: NODES },
      (_, n) => (start + stop + (stop - start) * Math.cos((Math.PI * n) / (NODES - 1))) / 2,
    );
    return { nodesHz, samples: nodesHz.map(network.at), impedanceOhm: network.impedanceOhm, gaps: network.gaps };
  },
};
