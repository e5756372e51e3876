import type { Cell, Run } from '../geometry/cell.js';
import { drawCell } from '../geometry/coupler/draw.js';
import type { Values } from '../geometry/coupler/values.js';
import type { LoadSite } from '../geometry/termination-copper.js';
import { drawRun } from '../geometry/test-board/run.js';
import type { Spec, Sweep } from '../spec/spec.js';
import { argument, multiply, polar } from '../support/math/complex.js';
import { linearSpace } from '../support/math/scalar.js';
import { type Model, mapResponse, type Response } from '../synthesis/response.js';
import type { ModelName } from './accuracy.js';
import { wholeSpanHz } from './figures.js';
import { closedForm } from './models/closed-form.js';
import { closeNetwork, networkOf, partCurrents, partsOn } from './models/models.js';
import { wholePassageOf, withRuns } from './models/runs.js';
import type { Termination } from './termination/termination.js';
import { movedBy, terminationAt, terminationOf } from './termination/termination.js';
import { withLoad } from './termination/three-port.js';

export interface Prediction {
  readonly name: ModelName;
  readonly model: Model;
  /** For each of the quadrant's capacitors, the RMS current in its image nearest each port, with 1 W into port 1. */
  readonly currentsA: (frequencyHz: number) => readonly Response[];
  /** Mesh cells in one quadrant, for the field model. */
  readonly cellCount?: number;
  /** With connectors: the response between the board's edges, with its true phase. */
  readonly atEdges?: Model;
  /** The load on port 4 of `model`, which is a four-port all the same. */
  readonly termination?: Termination;
}

/** What the verdict and the figures are of. */
export const judgedModel = ({ model, termination }: Prediction): Model => withLoad(model, termination?.reflection);

/** A test board's load, seen from the planes at which the delay of its runs is taken out. */
export const lessRunDelay = (spec: Spec, run: Run, termination: Termination): Termination => {
  const passage = wholePassageOf(spec, run);
  return movedBy(termination, (hz) => polar(1, 2 * argument(passage(hz))));
};

/** In whole hertz, so that a frequency on the grid is the very number that files show. */
export const sweepFrequencies = ({ startHz, stopHz, points }: Sweep): number[] =>
  linearSpace(startHz, stopHz, points).map(Math.round);

/**
 * The final artwork's response, over the spec's sweep and the span that figures of merit are taken from. With
 * connectors it is the whole board's, less the delay of the runs. That is the same for every port and moves no figure,
 * and without it the estimates can lay the response over the closed form of the coupler. `atEdges` puts it back.
 * An estimate takes a load at the `site` that it was matched for, which need not be solved again for each coupler.
 */
export function predict(spec: Spec, values: Values, site?: LoadSite): Prediction {
  const cell = drawCell(spec, values);
  const run = drawRun(spec, cell);
  const whole = spec.tuning === 'circuit' ? byCircuit(spec, values, cell) : byField(spec, values, cell);
  const termination = site ? terminationAt(spec, site) : terminationOf(spec, cell);
  if (!run) return { ...whole, termination };
  const passage = wholePassageOf(spec, run);
  const advanced = (response: Response, hz: number, times: number) => {
    const turn = polar(1, -times * argument(passage(hz)));
    return mapResponse(response, (value) => multiply(value, turn));
  };
  return {
    ...whole,
    model: (hz) => advanced(whole.model(hz), hz, 2),
    currentsA: (hz) => whole.currentsA(hz).map((currents) => advanced(currents, hz, 1)),
    atEdges: whole.model,
    termination: termination && lessRunDelay(spec, run, termination),
  };
}

function byCircuit(spec: Spec, values: Values, cell: Cell): Prediction {
  const [{ model, currentsA }, run] = [closedForm(spec, values, cell), drawRun(spec, cell)];
  if (!run) return { name: 'circuit', model, currentsA };
  const passage = wholePassageOf(spec, run);
  return {
    name: 'circuit',
    model: withRuns(spec, run, model),
    currentsA: (hz) => currentsA(hz).map((currents) => mapResponse(currents, (amps) => multiply(amps, passage(hz)))),
  };
}

function byField(spec: Spec, values: Values, cell: Cell): Prediction {
  const [network, parts] = [networkOf(spec, values, { bandHz: wholeSpanHz(spec) }), partsOn(spec, cell)];
  return {
    name: 'field',
    model: closeNetwork(network, parts),
    currentsA: partCurrents(network, parts),
    cellCount: network.cellCount,
  };
}
