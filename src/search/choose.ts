import { type Design, type DesignOptions, realise } from '../design.js';
import type { Spec } from '../spec/spec.js';
import { withSuitedLoad } from './alternatives.js';
import { holdPower } from './hold-power.js';

/** Chooses what the spec leaves open, then synthesises, draws, tunes, checks and analyses the coupler. Throws a DesignError that says what to change. */
export function design(spec: Spec, options: DesignOptions = {}): Design {
  if (spec.powerW !== undefined) return holdPower(spec, options);
  return realise(withSuitedLoad(spec), options);
}
