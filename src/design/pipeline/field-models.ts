import { loadOf } from '../../geometry/coupler/loading/index.js';
import type { Values } from '../../geometry/coupler/values.js';
import type { Network } from '../../simulation/field/network.js';
import type { FieldOptions } from '../../simulation/field/problem.js';
import { networkOf, withCapacitors } from '../../simulation/models/models.js';
import type { Spec } from '../../spec/spec.js';
import { remember } from '../../support/math/remember.js';
import type { Model } from '../../synthesis/response.js';

/**
 * The field solver's model of any dimensions, on a mesh of this `fineness`. The capacitors are ports of the copper, so
 * a change of their values alone costs nothing.
 */
export function fieldModels(
  spec: Spec,
  how: FieldOptions,
  fineness: number,
  onSolve?: () => void,
): (values: Values) => Model {
  const solved = new Map<string, Network>();
  const solve = (values: Values): Network => {
    onSolve?.();
    const network = networkOf(spec, values, { ...how, refinement: fineness * loadOf(spec).refinement });
    return { ...network, at: remember(network.at) };
  };
  return (values) => {
    const copper = JSON.stringify(Object.entries(values).filter(([key]) => !key.endsWith('Pf') && key !== 'sigmas'));
    const network = solved.get(copper) ?? solve(values);
    solved.set(copper, network);
    return withCapacitors(spec, values, network);
  };
}
