import { loadOf } from '../couplers/loads/index.js';
import type { Values } from '../couplers/values.js';
import { attempt, DesignError, type Problem } from '../errors.js';
import type { ArmChoice } from '../spec/spec.js';
import { ARM_NAMES, isConventional, perArm, type Spec } from '../spec/spec.js';
import { type TextbookLines, textbookLines } from '../substrate/textbook.js';
import { type IdealCircuit, synthesise } from '../synthesis/synthesise.js';
import type { Aim } from './aim.js';
import { aimOf } from './aim.js';
import { checkBoard, checkLoads, checkRoom, checkWidths } from './feasibility.js';
import { knobsFor } from './knobs.js';
import { pinnedValues, startingValues, textbookValues } from './start.js';
import { SETTLED, type Tuning, tune } from './tune.js';

/** A spec carried as far as the textbook goes. */
export interface Plan {
  /** With a stub's placement decided. */
  readonly spec: Spec;
  readonly ideal: IdealCircuit;
  readonly lines: TextbookLines;
  readonly textbook: Values;
  /** The dimensions to draw, or to start tuning from. */
  readonly start: Values;
  /** False if the spec turns tuning off or pins everything. */
  readonly tunable: boolean;
  readonly aim?: Aim;
}

export function refuseIfAny(problems: readonly Problem[]): void {
  if (problems.length > 0) throw new DesignError(problems);
}

/** The plans to try, in order. There are two when stubs may go either inside or outside the ring. */
export function plansFor(spec: Spec, aim = aimOf(spec)): Plan[] {
  refuseIfAny(checkBoard(spec));
  const { undecided } = loadOf(spec);
  if (!undecided) return [planFor(spec, aim)];
  const [inside, outside] = undecided.map((loading) => ({ ...spec, loading }));
  if (!outside || aim) return [planFor(outside ?? inside, aim)];
  const fallback = planFor(outside);
  const preferred = drawPlan(inside);
  return fitsInside(preferred) ? [preferred, fallback] : [fallback];
}

function planFor(spec: Spec, aim?: Aim): Plan {
  const plan = { ...drawPlan(spec), aim };
  refuseIfAny(loadOf(spec).refusals ?? []);
  const { ideal, lines, start, tunable } = plan;
  refuseIfAny(checkWidths(spec, ideal, lines, start));
  // Tuning can lengthen an arm that is too short, unless it is pinned.
  const cramped = checkRoom(spec, start).filter(({ field }) => !tunable || (field.startsWith('fixed') && !spec.fold));
  refuseIfAny([...cramped, ...(aim && tunable ? [] : checkLoads(spec, start, tunable))]);
  return plan;
}

function drawPlan(spec: Spec): Plan {
  const ideal = synthesise(spec);
  const lines = textbookLines(spec, ideal);
  const textbook = textbookValues(spec, ideal, lines);
  const { lengths, load, widths } = knobsFor(spec, textbook);
  const movable = [...lengths, ...load, ...widths(1), ...(textbook.middleWidthMm ? [{ key: 'middleWidthMm' }] : [])];
  const tunable = spec.tuning !== 'none' && movable.some(({ key }) => !(key in spec.fixed));
  const start = tunable ? startingValues(spec, textbook) : pinnedValues(spec, textbook);
  return { spec, ideal, lines, textbook, start, tunable };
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
  if (!aim || aim.freeArms.length === 0 || isConventional(spec)) return plan;
  const arms = perArm(
    (arm): ArmChoice =>
      aim.freeArms.includes(arm) ? { by: 'width', widthMm: values[`${arm}WidthMm`] } : spec.arms[arm],
  );
  const redrawn = attempt(() => drawPlan({ ...spec, arms }));
  return redrawn instanceof DesignError ? plan : { ...redrawn, aim };
}

/** Tunes on the closed-form model, with the arms as wide as they were asked for. */
function tuneAtAskedWidths({ spec, textbook, start }: Plan): Tuning {
  const { seriesWidthMm, shuntWidthMm } = start;
  return tune({ ...spec, tuning: 'circuit', fixed: { ...spec.fixed, seriesWidthMm, shuntWidthMm } }, textbook, start);
}

/** Stubs fit inside if the ring holds them with its arms as wide as they were asked for, and at most half as long again. */
function fitsInside(plan: Plan): boolean {
  const { spec, start, tunable } = plan;
  if (!tunable) return checkRoom(spec, start).length === 0;
  const { values, error } = tuneAtAskedWidths(plan);
  return error <= SETTLED && ARM_NAMES.every((arm) => values[`${arm}LengthMm`] <= 1.5 * start[`${arm}LengthMm`]);
}
