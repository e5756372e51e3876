import type { Cell } from '../../geometry/cell.js';
import { drawCell } from '../../geometry/coupler/draw.js';
import type { Values } from '../../geometry/coupler/values.js';
import { ADJUSTMENTS, toAdjustments } from '../../simulation/models/closed-form.js';
import { circuitModelOf } from '../../simulation/models/models.js';
import type { Spec } from '../../spec/spec.js';
import { argument, type Complex, divide, magnitude, multiply, polar, sum } from '../../support/math/complex.js';
import { fitParameters } from '../../support/math/fit.js';
import { fromModes, type Response, toModes } from '../../synthesis/response.js';

/** The closed form made to agree with a better model at one point: its elements adjusted, and what is left put right by a factor. */
export interface Alignment {
  readonly adjustments: readonly number[];
  /** For each frequency and mode. */
  readonly factors: readonly (readonly Complex[])[];
}

/** How firmly an adjustment that the data do not need is held where it was. */
const RIDGE = 0.06;

export function alignedResponses(
  spec: Spec,
  values: Values,
  cell: Cell,
  frequenciesHz: readonly number[],
  alignment?: Alignment,
): Response[] {
  const model = circuitModelOf(spec, values, cell, alignment && toAdjustments(alignment.adjustments));
  if (!alignment) return frequenciesHz.map(model);
  return frequenciesHz.map((hz, n) =>
    fromModes(toModes(model(hz)).map((mode, m) => multiply(mode, alignment.factors[n][m]))),
  );
}

/** Fits the adjustments to the modes' angles. A delay that is common to all four changes no figure of merit, and is left out. */
export function align(
  spec: Spec,
  values: Values,
  frequenciesHz: readonly number[],
  target: readonly Response[],
  from: readonly number[] = ADJUSTMENTS.filter((name) => spec.sections === 2 || !name.startsWith('middle')).map(
    () => 0,
  ),
): Alignment {
  const cell = drawCell(spec, values);
  const wanted = target.map(toModes);
  const factorsOf = (adjustments: readonly number[], every = 1) => {
    const model = circuitModelOf(spec, values, cell, toAdjustments(adjustments));
    return frequenciesHz.flatMap((hz, n) =>
      n % every === 0 ? [toModes(model(hz)).map((mode, m) => divide(wanted[n][m], mode))] : [],
    );
  };
  const residuals = (adjustments: readonly number[]) => [
    ...factorsOf(adjustments, frequenciesHz.length > 3 ? 2 : 1).flatMap((factors) => {
      const common = sum(factors.map((factor) => polar(1, argument(factor))));
      return factors.map((factor) => (magnitude(common) > 0 ? argument(divide(factor, common)) : Math.PI));
    }),
    ...adjustments.map((value, n) => RIDGE * (value - from[n])),
  ];
  const adjustments = fitParameters(residuals, from, 0.002);
  return { adjustments, factors: factorsOf(adjustments) };
}
