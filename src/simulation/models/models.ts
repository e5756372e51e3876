import { artworkOf } from '../../geometry/artwork.js';
import { type Cell, mountsOf } from '../../geometry/cell.js';
import { drawCell } from '../../geometry/coupler/draw.js';
import { loadOf } from '../../geometry/coupler/loading/index.js';
import type { Values } from '../../geometry/coupler/values.js';
import { drawRun } from '../../geometry/test-board/run.js';
import type { Rlc } from '../../parts/capacitors/offer.js';
import { rlcOf } from '../../parts/capacitors/part.js';
import type { Stack } from '../../spec/board.js';
import type { Spec } from '../../spec/spec.js';
import { mediumOf } from '../../substrate/medium.js';
import type { Model } from '../../synthesis/response.js';
import type { Network } from '../field/network.js';
import type { FieldOptions, Medium } from '../field/problem.js';
import { solveField } from '../field/solve.js';
import type { Adjustments } from './adjustments.js';
import { closedForm } from './closed-form.js';
import { closeNetwork } from './copper-network.js';
import { launchPassageOf, withLaunches, withRuns } from './runs.js';

/** The spec without its test board, whose models end at the coupler's own ports. */
export const cellOnly = (spec: Spec): Spec => ({ ...spec, connectors: 'none' });

/** The closed-form model. With connectors, its planes are the board's edges. */
export function circuitModelOf(spec: Spec, values: Values, cell = drawCell(spec, values), adjust?: Adjustments): Model {
  const [{ model }, run] = [closedForm(spec, values, cell, 0, adjust), drawRun(spec, cell)];
  return run ? withRuns(spec, run, model) : model;
}

/** The field solution of the drawn copper, without its capacitors. With connectors, its planes are the board's edges. */
export function networkOf(
  spec: Spec,
  values: Values,
  { stack = spec.substrate, ...options }: FieldOptions & { readonly stack?: Stack; readonly medium?: Medium } = {},
): Network {
  const cell = drawCell(spec, values);
  const run = drawRun(spec, cell);
  const network = solveField({
    artwork: { ...artworkOf(cell, run), legGapMm: (spec.fold && values.legGapMm) || undefined },
    medium: mediumOf(stack, meanArmWidth(values), spec.lidHeightMm),
    impedanceOhm: spec.impedanceOhm,
    frequencyHz: spec.frequencyHz,
    refinement: loadOf(spec).refinement,
    ...options,
  });
  return run ? withLaunches(network, launchPassageOf(spec, run, stack, options.lossless)) : network;
}

export const meanArmWidth = (values: Values): number => (values.seriesWidthMm + values.shuntWidthMm) / 2;

export const partsOn = (spec: Spec, cell: Cell): Rlc[] => mountsOf(cell).map(({ valuePf }) => rlcOf(spec, valuePf));

export const withCapacitors = (spec: Spec, values: Values, network: Network): Model =>
  closeNetwork(network, partsOn(spec, drawCell(spec, values)));
