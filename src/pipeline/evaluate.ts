import { circuitModelOf, networkOf, withCapacitors } from '../analysis/models.js';
import { fromModes, type Response, toModes } from '../analysis/response.js';
import { drawCell } from '../couplers/draw.js';
import type { Values } from '../couplers/values.js';
import type { Network } from '../field/network.js';
import { type Complex, multiply } from '../math/complex.js';
import { ARM_NAMES, type Spec } from '../spec/spec.js';
import type { Evaluate } from '../tuning/descend.js';
import { residualOf } from './residual.js';

export interface FieldOptions {
  /** Called before each field solution. */
  readonly onSolve?: () => void;
  /** Factors on the four modes' reflections that carry the model's result over to another simulator's. */
  readonly correction?: readonly Complex[];
}

export const circuitEvaluator = (spec: Spec): Evaluate<Values> =>
  evaluator(spec, (values) => circuitModelOf(spec, values)(spec.frequencyHz));

export function fieldEvaluator(spec: Spec, { onSolve, correction }: FieldOptions): Evaluate<Values> {
  // The capacitor is a port of the solved copper, so a change of its value alone costs nothing. The copper's loss
  // does not move the residual, and leaving it out halves the work.
  const solved = new Map<string, Network>();
  return evaluator(spec, (values) => {
    const copper = JSON.stringify({ ...values, capacitancePf: 0 });
    if (!solved.has(copper)) onSolve?.();
    const network = solved.get(copper) ?? networkOf(spec, values, { lossless: true });
    solved.set(copper, network);
    const response = withCapacitors(spec, values, network)(spec.frequencyHz);
    return correction ? fromModes(toModes(response).map((mode, n) => multiply(mode, correction[n]))) : response;
  });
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
function makeRoom(spec: Spec, values: Values): Values | undefined {
  const { spareMm } = drawCell(spec, values);
  const roomy = { ...values };
  for (const arm of ARM_NAMES) {
    const key = `${arm}LengthMm` as const;
    if (spec.fixed[key] === undefined) roomy[key] += Math.max(0, ROUNDING_ROOM_MM - spareMm[arm]);
    else if (spareMm[arm] < -1e-9) return undefined;
  }
  return roomy;
}
