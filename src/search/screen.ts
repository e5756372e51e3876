/** Finds a design that builds among many, by tests of rising cost: the closed form, the coarse mesh, a whole build. */

import { ELECTRICAL_HEIGHT } from '../analysis/accuracy.js';
import { figuresOf, spotFigures } from '../analysis/figures.js';
import { networkOf, withCapacitors } from '../analysis/models.js';
import { loadOf } from '../couplers/loads/index.js';
import type { Design } from '../design.js';
import { attempt, DesignError } from '../errors.js';
import { checkPower, estimatePower } from '../estimates/power.js';
import { estimateSpread } from '../estimates/spread.js';
import { COARSE } from '../field/problem.js';
import { drawLayout } from '../geometry/layout.js';
import { checkRules } from '../geometry/rule-check.js';
import { asConventional } from '../pipeline/conventional.js';
import { plansFor } from '../pipeline/plan.js';
import { SETTLED, tuneRoughly } from '../pipeline/tune.js';
import { bandResultOf, isUsable } from '../pipeline/verdict.js';
import type { Spec } from '../spec/spec.js';
import { electricalHeight } from '../substrate/microstrip.js';
import { targetSplitDb } from '../synthesis/synthesise.js';
import { each, type Work } from '../work/work.js';
import { BUILD } from './build-task.js';
import { sketch } from './sketch.js';

/** How many more of each test may be run. It counts work and not time, so that every machine gives the same answer. */
export interface Allowance {
  sketches: number;
  probes: number;
  builds: number;
}

/** A design with a lower yield than this is taken only if no other builds. */
const FAIR_YIELD_PERCENT = 80;

/** Leakage and phase error that loss may leave in a design that is not to count as marginal. */
const COMFORTABLE = { leakageDb: -22, phaseDeg: 4 } as const;

/** The yield on the closed form. Nothing if that finds the design unfit to build. */
export function sketchYield(spec: Spec): number | undefined {
  const sketched = sketch(spec);
  if (!sketched) return undefined;
  const { cell, prediction } = sketched;
  if (spec.limits && !bandResultOf(spec, prediction.model, figuresOf(spec, prediction.model), cell)?.met)
    return undefined;
  if (spec.powerW && checkPower(spec, estimatePower(sketched)).length > 0) return undefined;
  const { spec: graded, spread } = estimateSpread(sketched);
  return checkRules(drawLayout(graded, cell), spec.fab).length > 0 ? undefined : spread.yieldPercent;
}

/** What the coarse mesh says of a straight single section: whether it tunes, and what loss and radiation leave of it. */
function probe(given: Spec): 'good' | 'marginal' | 'bad' {
  const figures = attempt(() => {
    const [{ spec, textbook, start }] = plansFor(given);
    const { values, error } = tuneRoughly(spec, textbook, start);
    if (error > 2 * SETTLED) return undefined;
    const network = networkOf(spec, values, { refinement: COARSE * loadOf(spec).refinement });
    return spotFigures(withCapacitors(spec, values, network)(spec.frequencyHz), targetSplitDb(spec));
  });
  if (!figures || figures instanceof DesignError || !isUsable(figures)) return 'bad';
  const leakageDb = Math.max(figures.s11Db, figures.s41Db);
  return leakageDb <= COMFORTABLE.leakageDb && Math.abs(figures.phaseDeg - 90) <= COMFORTABLE.phaseDeg
    ? 'good'
    : 'marginal';
}

/** Whether radiation spoils even the conventional hybrid on this board. Loads seldom radiate less, so little is worth trying. */
export const isSpoiltByBoard = (spec: Spec): boolean =>
  spec.tuning === 'field' &&
  electricalHeight(spec.substrate, spec.frequencyHz) > ELECTRICAL_HEIGHT.trusted &&
  probe(asConventional(spec)) === 'bad';

/** The first of these that builds and will yield; or else, unless it `mustYield`, the one that builds with the best yield. */
export function* firstThatBuilds<Choice extends { readonly spec: Spec }>(
  choices: Iterable<Choice>,
  allowance: Allowance,
  label: string,
  mustYield = false,
): Work<(Choice & { readonly design: Design }) | undefined> {
  function* build(choice: Choice) {
    allowance.builds -= choice.spec.tuning === 'field' ? 1 : 0.25;
    const [{ design }] = yield* each(BUILD, [{ spec: choice.spec }], label);
    return design && { ...choice, design };
  }
  const verdictOn = (spec: Spec, probed: boolean) => (!probed ? 'good' : allowance.probes-- > 0 ? probe(spec) : 'bad');
  const reserve: { choice: Choice; merit: number; probed: boolean }[] = [];
  for (const choice of choices) {
    if (Math.min(allowance.builds, allowance.probes, allowance.sketches) <= 0) break;
    const { spec } = choice;
    const plans = attempt(() => plansFor(spec));
    if (plans instanceof DesignError) continue;
    const [{ tunable, aim }] = plans;
    allowance.sketches -= aim ? 5 : 1;
    const merit = tunable ? sketchYield(spec) : 100;
    if (merit === undefined) continue;
    const probed = tunable && !aim && spec.tuning === 'field';
    if (merit < Math.min(FAIR_YIELD_PERCENT, spec.tolerance.yieldPercent)) {
      if (!mustYield) reserve.push({ choice, merit, probed });
      continue;
    }
    const verdict = verdictOn(spec, probed);
    if (verdict === 'marginal') reserve.push({ choice, merit, probed: false });
    const built = verdict === 'good' && (yield* build(choice));
    if (built) return built;
  }
  for (const { choice, probed } of reserve.sort((a, b) => b.merit - a.merit)) {
    if (allowance.builds <= 0) break;
    const built = verdictOn(choice.spec, probed) !== 'bad' && (yield* build(choice));
    if (built) return built;
  }
  return undefined;
}
