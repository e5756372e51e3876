/** A resistor on port 4: the power that it allows, and what the three ports that are left will do. */

import type { Layout } from '../../geometry/board/layout.js';
import { drawTermination, loadSiteOf, loadWattsOf, resistorOf } from '../../geometry/load-copper.js';
import { COOLED_RATING_W, listedResistors } from '../../parts/resistors/catalogue.js';
import type { FrequencyRange, Spec } from '../../spec/spec.js';
import { yieldCriteriaOf } from '../../spec/yield-demand.js';
import type { Problem } from '../../support/errors.js';
import { decimal, significant } from '../../support/format.js';
import { decibels, divide, multiply } from '../../support/math/complex.js';
import { linearSpace } from '../../support/math/scalar.js';
import type { Model } from '../../synthesis/response.js';
import { type Worst, worstOver } from '../figures.js';
import { launchPassageOf } from '../models/runs.js';
import { RISE_K, viaConductance } from '../power/heat.js';
import type { Prediction } from '../predict.js';
import { loadReflection, type Reflection, terminated } from './reflection.js';

/** What the resistor's vias carry to the ground plane. They are the same wherever it lies. */
function viaWattsOf(spec: Spec): number {
  const { ownVias } = drawTermination(spec, { port: { x: 0, y: 0, widthMm: 1 } });
  return RISE_K * viaConductance(ownVias, spec.substrate);
}

/** Limits on the power into port 1, when this share of it reaches the resistor. */
export const resistorLimits = (spec: Spec, share: number): { cause: string; maxW: number }[] =>
  spec.termination
    ? [
        { cause: `the ${decimal(resistorOf(spec).ratingW, 3)} W rating of R1`, maxW: resistorOf(spec).ratingW / share },
        { cause: 'heat in the vias of R1', maxW: viaWattsOf(spec) / share },
      ]
    : [];

/** A resistor that cannot take what the spec asks of it, whatever the coupler. */
export function checkResistor(spec: Spec): Problem[] {
  if (!spec.termination) return [];
  const { partNumber, powerW = 0, package: size } = spec.termination;
  const [{ ratingW }, reachingW, viaW] = [resistorOf(spec), loadWattsOf(spec), viaWattsOf(spec)];
  const neededW = partNumber ? reachingW : Math.max(reachingW, powerW);
  const isShort = (ofW: number, wantedW: number) => ofW < wantedW * (1 - 1e-9);
  if (!isShort(ratingW, neededW) && !isShort(viaW, reachingW)) return [];

  const strongest = listedResistors(spec.impedanceOhm).reduce((a, b) => (b.ratingW > a.ratingW ? b : a));
  const cooled = { partNumber: strongest.partNumber, powerW: COOLED_RATING_W };
  const cooledW = Math.min(COOLED_RATING_W, viaWattsOf({ ...spec, termination: cooled }));
  const [need, rating] = [significant(neededW, 3), decimal(ratingW, 3)];
  const demand = neededW > reachingW ? `a rating of ${need} W is asked for` : `port 4 must take up to ${need} W`;
  const cause = !isShort(ratingW, neededW)
    ? `the vias under the resistor carry only ${significant(viaW, 2)} W through this board`
    : partNumber
      ? `${partNumber} is ${powerW ? 'rated' : 'taken to be rated'} ${rating} W`
      : `the strongest listed ${size ? `${size} ` : ''}resistor takes ${rating} W`;
  const remedy =
    partNumber && !powerW
      ? '. If your part takes more, add its rating under `termination`, such as `power: 1 W`'
      : neededW <= Math.min(strongest.ratingW, cooledW)
        ? ''
        : `. Connect an external load to port 4${neededW <= cooledW ? `. Or, if the board lies on a heat sink, write \`termination: { part: ${cooled.partNumber}, power: ${COOLED_RATING_W} W }\`` : ''}`;
  return [{ field: 'termination', cause: 'board', message: `${demand}, and ${cause}${remedy}` }];
}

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
