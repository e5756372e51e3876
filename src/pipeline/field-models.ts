import { networkOf, withCapacitors } from '../analysis/models.js';
import type { Model } from '../analysis/response.js';
import { fromModes, toModes } from '../analysis/response.js';
import type { Values } from '../couplers/values.js';
import type { Network } from '../field/network.js';
import type { FieldOptions as SolverOptions } from '../field/problem.js';
import type { Complex } from '../math/complex.js';
import { multiply } from '../math/complex.js';
import type { Spec } from '../spec/spec.js';

export interface FieldOptions {
  /** Called before each field solution. */
  readonly onSolve?: () => void;
  /** Factors on the four modes' reflections that carry the model's result over to another simulator's. */
  readonly correction?: (frequencyHz: number) => readonly Complex[];
}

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
