import { circuitModelOf } from '../analysis/models.js';
import type { Response } from '../analysis/response.js';
import { drawCell } from '../couplers/draw.js';
import { loadOf } from '../couplers/loads/index.js';
import type { Values } from '../couplers/values.js';
import { read } from '../couplers/values.js';
import type { Spec } from '../spec/spec.js';
import type { Evaluate } from '../tuning/descend.js';
import type { FieldOptions } from './field-models.js';
import { fieldModels } from './field-models.js';
import { residualOf } from './residual.js';

export const circuitEvaluator = (spec: Spec): Evaluate<Values> =>
  evaluator(spec, (values) => circuitModelOf(spec, values)(spec.frequencyHz));

/** `fineness` scales the load's own refinement of the mesh. */
export function fieldEvaluator(spec: Spec, options: FieldOptions, fineness = 1): Evaluate<Values> {
  // The copper's loss does not move the residual, and leaving it out halves the work.
  const modelOf = fieldModels(spec, options, { lossless: true, refinement: fineness * loadOf(spec).refinement });
  return evaluator(spec, (values) => modelOf(values)(spec.frequencyHz));
}

function evaluator(spec: Spec, analyse: (values: Values) => Response): Evaluate<Values> {
  return (wanted) => {
    const values = makeRoom(spec, wanted);
    if (!values) return { values: wanted, residual: [0, 0, 0], error: Infinity };
    const residual = residualOf(analyse(values), spec.couplingDb);
    return { values, residual, error: residual.every(Number.isFinite) ? Math.hypot(...residual) : Infinity };
  };
}

/** Room to round to the micrometre grid afterwards. */
export const ROUNDING_ROOM_MM = 0.004;

/** Lengthens arms that are too short for what stands on them. Gives nothing if such an arm is pinned. */
export function makeRoom(spec: Spec, values: Values): Values | undefined {
  const roomy = { ...values };
  // A folded ring's size depends on its arms' lengths, so one change can call for another.
  for (let pass = 0; pass < (spec.fold ? 4 : 1); pass++) {
    const { spare } = drawCell(spec, roomy);
    for (const key of new Set(spare.map((room) => room.key))) {
      const mm = Math.min(...spare.filter((room) => room.key === key).map((room) => room.mm));
      if (spec.fixed[key] === undefined) roomy[key] = read(roomy, key) + Math.max(0, ROUNDING_ROOM_MM - mm);
      else if (mm < -1e-9) return undefined;
    }
  }
  return roomy;
}
