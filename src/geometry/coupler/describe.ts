import type { Spec } from '../../spec/spec.js';
import { loadOf } from './loading/index.js';
import { isFolded, type Values } from './values.js';

/** Such as "one section, folded, 0402 chips outside". */
export const describeStructure = (spec: Spec, values: Values): string =>
  [
    spec.sections === 2 ? 'two sections' : 'one section',
    isFolded(values) ? 'folded' : 'straight',
    loadOf(spec).words.name,
  ].join(', ');
