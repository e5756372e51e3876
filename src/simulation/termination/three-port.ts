/** The three ports that are left when port 4 has its load. */

import type { Layout } from '../../geometry/board/layout.js';
import { loadSiteOf } from '../../geometry/termination-copper.js';
import type { FrequencyRange, Spec } from '../../spec/spec.js';
import { yieldCriteriaOf } from '../../spec/yield-demand.js';
import { add, type Complex, decibels, divide, multiply, ONE, subtract } from '../../support/math/complex.js';
import { linearSpace } from '../../support/math/scalar.js';
import { type Model, type Response, toMatrix } from '../../synthesis/response.js';
import { type Worst, worstOver } from '../figures.js';
import { launchPassageOf } from '../models/runs.js';
import type { Prediction } from '../predict.js';
import { loadReflection, type Reflection } from './reflection.js';

const bandAround = ({ frequencyHz }: Spec, { startHz, stopHz }: FrequencyRange) =>
  [Math.min(startHz, 0.9 * frequencyHz), Math.max(stopHz, 1.1 * frequencyHz)] as const;

/** @internal The load's reflection at port 4's plane: the coupler's own, or that of the whole test board, at its edge. */
export function reflectionAt(
  plane: 'coupler' | 'edge',
  spec: Spec,
  { cell, run }: Layout,
  range: FrequencyRange,
): Reflection {
  const ends = plane === 'edge' ? run : undefined;
  const load = loadReflection(spec, loadSiteOf(cell, ends), bandAround(spec, range));
  if (!ends) return load;
  // The board's model has a launch on port 4, which this takes off again.
  const passage = launchPassageOf(spec, ends);
  return (hz) => divide(load(hz), multiply(passage(hz), passage(hz)));
}

/** The worst of each figure with the resistor fitted. The isolation is that between ports 2 and 3. */
export interface TerminatedFigures extends FrequencyRange, Worst {
  /** Of the resistor with its lands, vias and match. */
  readonly loadReturnLossDb: number;
  readonly outputReturnLossDb: number;
}

/** Over the range in which the yield is counted. */
export function estimateTerminated(spec: Spec, layout: Layout, prediction: Prediction): TerminatedFigures | undefined {
  if (!layout.termination) return undefined;
  const { startHz, stopHz } = yieldCriteriaOf(spec);
  const [range, model] = [{ startHz, stopHz }, prediction.atEdges ?? prediction.model];
  const load = reflectionAt('edge', spec, layout, range);
  const matrixAt = (hz: number) => terminated(model(hz), load(hz));
  const fromInput: Model = (hz) => {
    const [[s11], [s21], [s31, s32]] = matrixAt(hz);
    return { s11, s21, s31, s41: s32 };
  };
  const least = (lossDb: (hz: number) => number) => Math.min(...linearSpace(startHz, stopHz, 11).map(lossDb));
  const own = loadReflection(spec, loadSiteOf(layout.cell, layout.run), bandAround(spec, range));
  return {
    ...range,
    ...worstOver(spec, fromInput, range),
    loadReturnLossDb: least((hz) => -decibels(own(hz))),
    outputReturnLossDb: least((hz) => -Math.max(...[1, 2].map((port) => decibels(matrixAt(hz)[port][port])))),
  };
}

/** The S-matrix of ports 1 to 3, with this reflection on port 4. */
export function terminated(response: Response, load: Complex): Complex[][] {
  const matrix = toMatrix(response);
  const echo = divide(load, subtract(ONE, multiply(response.s11, load)));
  return matrix
    .slice(0, 3)
    .map((row) =>
      row.slice(0, 3).map((direct, from) => add(direct, multiply(multiply(row[3], echo), matrix[3][from]))),
    );
}
