import { drawCell } from '../couplers/draw.js';
import { loadOf } from '../couplers/loads/index.js';
import type { Values } from '../couplers/values.js';
import type { Network } from '../field/network.js';
import type { FieldOptions } from '../field/problem.js';
import { solveField } from '../field/solve.js';
import type { Cell } from '../geometry/cell.js';
import { mountsOf } from '../geometry/cell.js';
import type { Rlc } from '../parts/offer.js';
import { rlcOf } from '../parts/part.js';
import type { Stack } from '../spec/board.js';
import type { Spec } from '../spec/spec.js';
import { mediumOf } from '../substrate/medium.js';
import { closedForm } from './circuit.js';
import { artworkOf, closeNetwork } from './copper-network.js';
import type { Model } from './response.js';

export const circuitModelOf = (spec: Spec, values: Values): Model =>
  closedForm(spec, values, drawCell(spec, values)).model;

/** The field solution of the drawn copper, without its capacitors. */
export const networkOf = (
  spec: Spec,
  values: Values,
  { stack = spec.substrate, ...options }: FieldOptions & { readonly stack?: Stack } = {},
): Network =>
  solveField({
    artwork: artworkOf(drawCell(spec, values)),
    medium: mediumOf(stack, meanArmWidth(values)),
    impedanceOhm: spec.impedanceOhm,
    frequencyHz: spec.frequencyHz,
    refinement: loadOf(spec).refinement,
    ...options,
  });

export const meanArmWidth = (values: Values): number => (values.seriesWidthMm + values.shuntWidthMm) / 2;

export const partsOn = (spec: Spec, cell: Cell): Rlc[] => mountsOf(cell).map(({ valuePf }) => rlcOf(spec, valuePf));

export const withCapacitors = (spec: Spec, values: Values, network: Network): Model =>
  closeNetwork(network, partsOn(spec, drawCell(spec, values)));
