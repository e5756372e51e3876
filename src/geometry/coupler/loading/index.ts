import type { Spec } from '../../../spec/spec.js';
import { ZERO } from '../../../support/math/complex.js';
import type { Cell } from '../../cell.js';
import { junctionsOf } from '../junctions.js';
import { isFolded, type Values } from '../values.js';
import { chipLoad } from './chip/index.js';
import type { Load, Loaded } from './load.js';
import { stubLoad } from './stub.js';

/** The conventional hybrid's bare junctions. */
const NO_LOAD: Load = {
  relatives: () => [{ type: 'none' }],
  forMorePower: () => [{ type: 'none' }],
  substitutes: () => [],
  pinned: () => ({ type: 'none' }),
  usualAnglesDeg: { series: 90, shunt: 90 },
  textbook: () => ({}),
  knobs: () => [],
  draw: () => ({ signal: [], room: { x: Infinity, y: Infinity } }),
  refinement: 1,
  admittance: () => () => ZERO,
  closedFormErrorPercent: 6,
  words: {
    name: 'no loading',
    occupant: 'junctions',
    reasons: () => ({}),
    specKeys: () => ({ type: 'none' }),
  },
};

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

/** Such as "one section, folded, 0402 chips outside". */
export const describeStructure = (spec: Spec, values: Values): string =>
  [
    spec.sections === 2 ? 'two sections' : 'one section',
    isFolded(values) ? 'folded' : 'straight',
    loadOf(spec).words.name,
  ].join(', ');
