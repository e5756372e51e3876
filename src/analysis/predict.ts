import type { Values } from '../couplers/values.js';
import { linearSpace } from '../math/scalar.js';
import type { Spec, Sweep } from '../spec/spec.js';
import type { ModelName } from './accuracy.js';
import { SEARCH_SPAN } from './figures.js';
import { circuitModelOf, networkOf, withCapacitors } from './models.js';
import type { Model } from './response.js';

export interface Prediction {
  readonly name: ModelName;
  readonly model: Model;
  /** Mesh cells in one quadrant, for the field model. */
  readonly cellCount?: number;
}

/** In whole hertz, so that a frequency on the grid is the very number that files show. */
export const sweepFrequencies = ({ startHz, stopHz, points }: Sweep): number[] =>
  linearSpace(startHz, stopHz, points).map(Math.round);

/** The final artwork's response, over the spec's sweep and the span that figures of merit are taken from. */
export function predict(spec: Spec, values: Values): Prediction {
  if (spec.tuning === 'circuit') return { name: 'circuit', model: circuitModelOf(spec, values) };
  const { frequencyHz: f0, sweep } = spec;
  const bandHz = [Math.min(sweep.startHz, SEARCH_SPAN[0] * f0), Math.max(sweep.stopHz, SEARCH_SPAN[1] * f0)] as const;
  const network = networkOf(spec, values, { bandHz });
  return { name: 'field', model: withCapacitors(spec, values, network), cellCount: network.cellCount };
}
