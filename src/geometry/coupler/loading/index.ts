import type { Spec } from '../../../spec/spec.js';
import type { Cell } from '../../cell.js';
import { junctionsOf } from '../junctions.js';
import type { Values } from '../values.js';
import { chipLoad } from './chip/index.js';
import type { Load, Loaded } from './load.js';
import { NO_LOAD } from './none.js';
import { stubLoad } from './stub.js';

const made = new WeakMap<Spec, Load>();

export function loadOf(spec: Spec): Load {
  const load = made.get(spec) ?? makeLoad(spec);
  made.set(spec, load);
  return load;
}

function makeLoad(spec: Spec): Load {
  const { loading } = spec;
  switch (loading.type) {
    case 'chip':
      return chipLoad(spec, loading);
    case 'stub':
      return stubLoad(spec, loading.placement);
    case 'none':
      return NO_LOAD;
  }
}

export const loadedJunctions = (spec: Spec, values: Values, cell: Cell): Loaded[] =>
  junctionsOf(spec, values, cell.corner).map((junction, index) => ({ ...junction, ...cell.loads[index] }));
