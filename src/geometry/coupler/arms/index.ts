import type { Spec } from '../../../spec/spec.js';
import type { Arms } from './arms.js';
import { foldedArms } from './folded/index.js';
import { straightArms } from './straight.js';

export const armsOf = (spec: Spec): Arms => (spec.fold ? foldedArms(spec) : straightArms(spec));
