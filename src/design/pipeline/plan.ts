import { drawCell } from '../../geometry/coupler/draw.js';
import { loadOf } from '../../geometry/coupler/loading/index.js';
import type { Values } from '../../geometry/coupler/values.js';
import type { LoadSite } from '../../geometry/termination-copper.js';
import { loadSiteOf } from '../../geometry/termination-copper.js';
import { drawRun } from '../../geometry/test-board/run.js';
import { checkMatch, usualSiteOf, withChosenLoad } from '../../simulation/termination/match.js';
import type { TerminationChoice } from '../../spec/spec.js';
import { ARM_NAMES, type ArmChoice, isConventional, perArm, type Spec } from '../../spec/spec.js';
import { type TextbookLines, textbookLines } from '../../substrate/textbook.js';
import { attempt, causeOf, DesignError, refuseIfAny } from '../../support/errors.js';
import { type IdealCircuit, synthesise } from '../../synthesis/synthesise.js';
import { type Aim, aimOf } from './aim.js';
import { checkBoard, checkLoads, checkRoom, checkWidths } from './feasibility.js';
import { FREEDOM, knobsOf } from './knobs.js';
import { pinnedValues, startingValues, textbookValues } from './start.js';

/** A spec carried as far as the textbook goes, and what it is to be tuned for. */
export interface Plan {
  readonly spec: Spec;
  readonly ideal: IdealCircuit;
  readonly lines: TextbookLines;
  readonly textbook: Values;
  /** The dimensions to draw, or to start tuning from. */
  readonly start: Values;
  /** False if the spec turns tuning off or pins everything. */
  readonly tunable: boolean;
  readonly aim: Aim;
  /** With a load on port 4: what the user said of it, and where it is taken to lie while the coupler is tuned. */
  readonly load?: { readonly asked: TerminationChoice; readonly site: LoadSite };
}

/** Throws the refusals that need no analysis of the coupler. */
export function planFor(given: Spec, aim = aimOf(given)): Plan {
  refuseIfAny(checkBoard(given));
  const load = given.termination && { asked: given.termination, site: usualSiteOf(given) };
  const spec = load ? withChosenLoad(given, load.site) : given;
  const plan = { ...drawPlan(spec, aim), ...(load && { load }) };
  refuseIfAny(load && plan.tunable ? checkMatch(spec, load.site) : []);
  refuseIfAny(loadOf(spec).refusals ?? []);
  const { ideal, lines, start, tunable } = plan;
  refuseIfAny(checkWidths(spec, ideal, lines, start));
  // Tuning can lengthen an arm that is too short, unless it is pinned.
  const cramped = checkRoom(spec, start).filter((problem) => !tunable || (causeOf(problem) === 'pin' && !spec.fold));
  refuseIfAny([...cramped, ...(aim.kind !== 'target' && tunable ? [] : checkLoads(spec, start, tunable))]);
  return plan;
}

/** The plan with its load chosen again, where it lies beside copper of these dimensions. */
export function withLoadBeside(plan: Plan, values: Values): Plan {
  if (!plan.load) return plan;
  const cell = drawCell(plan.spec, values);
  const load = { ...plan.load, site: loadSiteOf(cell, drawRun(plan.spec, cell)) };
  return { ...plan, spec: withChosenLoad({ ...plan.spec, termination: load.asked }, load.site), load };
}

export function drawPlan(spec: Spec, aim = aimOf(spec)): Plan {
  const ideal = synthesise(spec);
  const lines = textbookLines(spec, ideal);
  const textbook = textbookValues(spec, ideal, lines);
  const { copper, loads } = knobsOf({ spec, textbook, aim });
  // The gap between legs and the ring's height are not enough to tune with.
  const movable = [...copper(textbook, FREEDOM.allWidths), ...loads].filter(
    ({ key }) => !(key in spec.fixed) && key !== 'legGapMm' && key !== 'ringHeightMm',
  );
  const tunable = spec.tuning !== 'none' && movable.length > 0;
  const start = tunable ? startingValues(spec, textbook) : pinnedValues(spec, textbook);
  return { spec, ideal, lines, textbook, start, tunable, aim };
}

/** Whether the spec leaves anything to tune. One that cannot be synthesised is left to whatever would choose for it. */
export function isTunable(spec: Spec): boolean {
  const pinned = ARM_NAMES.every((arm) => `${arm}LengthMm` in spec.fixed && `${arm}WidthMm` in spec.fixed);
  const plan = pinned ? attempt(() => drawPlan(spec)) : undefined;
  return plan && !(plan instanceof DesignError) ? plan.tunable : spec.tuning !== 'none';
}

/** The plan of arms whose widths the tuner chose, so that the ideal circuit is that of the coupler as drawn. */
export function withWidthsOf(plan: Plan, values: Values): Plan {
  const { spec, aim } = plan;
  if (aim.freeArms.length === 0 || isConventional(spec)) return plan;
  const arms = perArm(
    (arm): ArmChoice =>
      aim.freeArms.includes(arm) ? { by: 'width', widthMm: values[`${arm}WidthMm`] } : spec.arms[arm],
  );
  const redrawn = attempt(() => drawPlan({ ...spec, arms }, aim));
  return redrawn instanceof DesignError ? plan : { ...plan, ...redrawn };
}
