import type { Design, DesignOptions } from '../design.js';
import { DesignError } from '../errors.js';
import { isTunable } from '../pipeline/plan.js';
import type { Spec } from '../spec/spec.js';
import { each, runHere, type Work } from '../work/work.js';
import { withDefaults } from './alternatives.js';
import { BUILD } from './build-task.js';
import { designForBand } from './for-band.js';
import { giveWay } from './give-way.js';
import { holdPower } from './hold-power.js';
import { withRemedies } from './remedies.js';

/** Chooses what the spec leaves open, then tunes, checks and analyses the coupler. Throws a DesignError that says what to change. */
export const design = (spec: Spec, { onProgress }: DesignOptions = {}): Design =>
  runHere(chooseDesign(spec), onProgress);

export function* chooseDesign(spec: Spec): Work<Design> {
  const result = yield* tryDesign(spec);
  if (result instanceof DesignError) throw new DesignError(yield* withRemedies(spec, result.problems, tryDesign));
  return { ...result, asked: spec };
}

/** The design, or the causes of its refusal. */
export function* tryDesign(spec: Spec): Work<Design | DesignError> {
  if (spec.band && isTunable(spec)) return yield* attempted(designForBand(spec, spec.band));
  const plain = yield* attempted(spec.powerW === undefined ? buildDefault(spec) : holdPower(spec));
  // Every design has been weighed for its power already.
  const final = !(plain instanceof DesignError) || plain.problems.every(({ field }) => field === 'power');
  return final ? plain : yield* attempted(giveWay(spec, plain.problems));
}

function* buildDefault(spec: Spec): Work<Design> {
  const [built] = yield* each(BUILD, [{ spec: withDefaults(spec) }], '');
  if (built.design) return built.design;
  throw new DesignError(built.problems);
}

function* attempted<Result>(work: Work<Result>): Work<Result | DesignError> {
  try {
    return yield* work;
  } catch (error) {
    if (error instanceof DesignError) return error;
    throw error;
  }
}
