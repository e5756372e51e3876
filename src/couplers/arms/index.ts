import type { Spec } from '../../spec/spec.js';
import type { Arms } from './arms.js';
import { straightArms } from './straight.js';

export const armsOf = (spec: Spec): Arms => straightArms(spec);
