import type { Network } from '../field/network.js';
import type { FieldOptions } from '../field/problem.js';
import { solveField } from '../field/solve.js';
import { drawCell } from '../geometry/cell.js';
import type { Stack } from '../spec/board.js';
import { partOf } from '../spec/packages.js';
import type { Dimensions, Spec } from '../spec/spec.js';
import { mediumOf } from '../substrate/medium.js';
import { circuitModel } from './circuit.js';
import { artworkOf, closeNetwork } from './copper-network.js';
import type { Model } from './response.js';

export const circuitModelOf = (spec: Spec, dimensions: Dimensions): Model =>
  circuitModel(spec, dimensions, drawCell(spec, dimensions));

/** The field solution of the drawn copper, without its capacitors. */
export const networkOf = (
  spec: Spec,
  dimensions: Dimensions,
  { stack = spec.substrate, ...options }: FieldOptions & { readonly stack?: Stack } = {},
): Network =>
  solveField({
    artwork: artworkOf(drawCell(spec, dimensions)),
    medium: mediumOf(stack, meanArmWidth(dimensions)),
    impedanceOhm: spec.impedanceOhm,
    frequencyHz: spec.frequencyHz,
    // A patch's charge varies along its close-coupled edges, which cells made for plain lines resolve less well.
    refinement: spec.loading.type === 'stub' ? 1.5 : 1,
    ...options,
  });

export const meanArmWidth = (dimensions: Dimensions): number =>
  (dimensions.seriesWidthMm + dimensions.shuntWidthMm) / 2;

export const withCapacitors = ({ loading }: Spec, { capacitancePf }: Dimensions, network: Network): Model =>
  closeNetwork(network, loading.type === 'chip' ? [partOf(loading, capacitancePf)] : []);
