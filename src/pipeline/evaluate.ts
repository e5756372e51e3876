import { circuitModelOf, networkOf, withCapacitors } from '../analysis/models.js';
import type { Model } from '../analysis/response.js';
import { fromModes, type Response, toModes } from '../analysis/response.js';
import { drawCell } from '../couplers/draw.js';
import type { Values } from '../couplers/values.js';
import { read } from '../couplers/values.js';
import type { Network } from '../field/network.js';
import type { FieldOptions as SolverOptions } from '../field/problem.js';
import { type Complex, multiply } from '../math/complex.js';
import type { Spec } from '../spec/spec.js';
import type { Evaluate } from '../tuning/descend.js';
import { residualOf } from './residual.js';

export interface FieldOptions {
  /** Called before each field solution. */
  readonly onSolve?: () => void;
  /** Factors on the four modes' reflections that carry the model's result over to another simulator's. */
  readonly correction?: (frequencyHz: number) => readonly Complex[];
}

export const circuitEvaluator = (spec: Spec): Evaluate<Values> =>
  evaluator(spec, (values) => circuitModelOf(spec, values)(spec.frequencyHz));

/** The field solver's model of any dimensions. The capacitors are ports of the copper, so a change of their values alone costs nothing. */
export function fieldModels(
  spec: Spec,
  { onSolve, correction }: FieldOptions,
  how: SolverOptions,
): (values: Values) => Model {
  const solved = new Map<string, Network>();
  return (values) => {
    const copper = JSON.stringify(Object.entries(values).filter(([key]) => !key.endsWith('Pf')));
    if (!solved.has(copper)) onSolve?.();
    const network = solved.get(copper) ?? remembering(networkOf(spec, values, how));
    solved.set(copper, network);
    const model = withCapacitors(spec, values, network);
    return correction
      ? (hz) => fromModes(toModes(model(hz)).map((mode, n) => multiply(mode, correction(hz)[n])))
      : model;
  };
}

function remembering(network: Network): Network {
  const known = new Map<number, ReturnType<Network['at']>>();
  return { ...network, at: (hz) => known.get(hz) ?? known.set(hz, network.at(hz)).get(hz) ?? [] };
}

export function fieldEvaluator(spec: Spec, options: FieldOptions): Evaluate<Values> {
  // The copper's loss does not move the residual, and leaving it out halves the work.
  const modelOf = fieldModels(spec, options, { lossless: true });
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
