import { artworkOf } from '../../geometry/artwork.js';
import { type Cell, mountsOf } from '../../geometry/cell.js';
import { drawCell } from '../../geometry/coupler/draw.js';
import { partImpedance } from '../../geometry/coupler/elements.js';
import { loadOf } from '../../geometry/coupler/loading/index.js';
import type { Values } from '../../geometry/coupler/values.js';
import { drawRun } from '../../geometry/test-board/run.js';
import type { Rlc } from '../../parts/capacitors/offer.js';
import { rlcOf } from '../../parts/capacitors/part.js';
import type { Stack } from '../../spec/board.js';
import type { Spec } from '../../spec/spec.js';
import { assemblyOf } from '../../spec/spec.js';
import { mediumOf } from '../../substrate/medium.js';
import { fromModes, type Model, passive, type Response } from '../../synthesis/response.js';
import { closeModes, type Network } from '../field/network.js';
import type { FieldOptions, Medium } from '../field/problem.js';
import { solveField } from '../field/solve.js';
import { wholeBoard } from '../field/whole-board.js';
import { type Adjustments, closedForm } from './closed-form.js';
import { launchPassageOf, withLaunches, withRuns } from './runs.js';

/** The four-port, with one part for each of the quadrant's gaps and the same across its mirror images. */
export const closeNetwork =
  (network: Network, parts: readonly Rlc[]): Model =>
  (frequencyHz) => {
    const partsOhm = parts.map((part) => partImpedance(part, frequencyHz));
    return fromModes(closeModes(network, network.at(frequencyHz), partsOhm).map(passive));
  };

/** For each of the quadrant's gaps, the current in its image nearest each port. */
export function partCurrents(network: Network, parts: readonly Rlc[]): (frequencyHz: number) => Response[] {
  const board = wholeBoard(network);
  return (hz) => {
    const currents = board
      .join(network.at(hz))(board.parts.map(({ gap }) => partImpedance(parts[gap], hz)))
      .currentsA();
    return parts.map((_, gap) => {
      const images = currents.filter((_, n) => board.parts[n].gap === gap);
      const [s11, s21, s31, s41] = images.length === 4 ? images : images.flatMap((current) => [current, current]);
      return { s11, s21, s31, s41 };
    });
  };
}

/** The spec without its test board, whose models end at the coupler's own ports. It has the same parts. */
export const cellOnly = (spec: Spec): Spec => ({ ...spec, connectors: 'none', assembly: assemblyOf(spec) });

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
