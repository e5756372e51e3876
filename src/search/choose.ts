import type { Design, DesignOptions } from '../design.js';
import { DesignError } from '../errors.js';
import { isTunable } from '../pipeline/plan.js';
import type { Spec } from '../spec/spec.js';
import { each, runHere, type Work } from '../work/work.js';
import { withDefaults } from './alternatives.js';
import { BUILD } from './build-task.js';
import { designForBand } from './for-band.js';
import { holdPower } from './hold-power.js';

/** Chooses what the spec leaves open, then tunes, checks and analyses the coupler. Throws a DesignError that says what to change. */
export const design = (spec: Spec, { onProgress }: DesignOptions = {}): Design =>
  runHere(chooseDesign(spec), onProgress);

export function* chooseDesign(spec: Spec): Work<Design> {
  if (spec.band && isTunable(spec)) return yield* designForBand(spec, spec.band);
  if (spec.powerW !== undefined) return yield* holdPower(spec);
  const [built] = yield* each(BUILD, [{ spec: withDefaults(spec) }], '');
  if (built.design) return built.design;
  throw new DesignError(built.problems);
}
