import { drawCell } from '../couplers/draw.js';
import type { Values } from '../couplers/values.js';
import { linearSpace } from '../math/scalar.js';
import type { Spec, Sweep } from '../spec/spec.js';
import type { ModelName } from './accuracy.js';
import { closedForm } from './circuit.js';
import { closeNetwork, partCurrents } from './copper-network.js';
import { SEARCH_SPAN } from './figures.js';
import { networkOf, partsOn } from './models.js';
import type { Model, Response } from './response.js';

export interface Prediction {
  readonly name: ModelName;
  readonly model: Model;
  /** For each of the quadrant's capacitors, the RMS current in its image nearest each port, with 1 W into port 1. */
  readonly currentsA: (frequencyHz: number) => readonly Response[];
  /** Mesh cells in one quadrant, for the field model. */
  readonly cellCount?: number;
}

/** In whole hertz, so that a frequency on the grid is the very number that files show. */
export const sweepFrequencies = ({ startHz, stopHz, points }: Sweep): number[] =>
  linearSpace(startHz, stopHz, points).map(Math.round);

/** The final artwork's response, over the spec's sweep and the span that figures of merit are taken from. */
export function predict(spec: Spec, values: Values): Prediction {
  const cell = drawCell(spec, values);
  if (spec.tuning === 'circuit') return { name: 'circuit', ...closedForm(spec, values, cell) };
  const { frequencyHz: f0, sweep } = spec;
  const bandHz = [Math.min(sweep.startHz, SEARCH_SPAN[0] * f0), Math.max(sweep.stopHz, SEARCH_SPAN[1] * f0)] as const;
  const [network, parts] = [networkOf(spec, values, { bandHz }), partsOn(spec, cell)];
  return {
    name: 'field',
    model: closeNetwork(network, parts),
    currentsA: partCurrents(network, parts),
    cellCount: network.cellCount,
  };
}
