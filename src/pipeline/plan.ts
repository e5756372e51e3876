import { loadOf } from '../couplers/loads/index.js';
import type { Values } from '../couplers/values.js';
import { pinsOf } from '../couplers/values.js';
import { DesignError, type Problem } from '../errors.js';
import { ARM_NAMES, type Spec } from '../spec/spec.js';
import { type TextbookLines, textbookLines } from '../substrate/textbook.js';
import { type IdealCircuit, synthesise } from '../synthesis/synthesise.js';
import { checkBoard, checkLoads, checkRoom, checkWidths } from './feasibility.js';
import { knobsFor } from './knobs.js';
import { startingValues, textbookValues } from './start.js';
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
}

export function refuseIfAny(problems: readonly Problem[]): void {
  if (problems.length > 0) throw new DesignError(problems);
}

/** The plans to try, in order. There are two when stubs may go either inside or outside the ring. */
export function plansFor(spec: Spec): Plan[] {
  refuseIfAny(checkBoard(spec));
  const { undecided } = loadOf(spec);
  if (!undecided) return [planFor(spec)];
  const [inside, outside] = undecided.map((loading) => ({ ...spec, loading }));
  const fallback = planFor(outside);
  const preferred = drawPlan(inside);
  return fitsInside(preferred) ? [preferred, fallback] : [fallback];
}

function planFor(spec: Spec): Plan {
  const plan = drawPlan(spec);
  const { ideal, lines, start, tunable } = plan;
  refuseIfAny(checkWidths(spec, ideal, lines, start));
  // Tuning can lengthen an arm that is too short, unless it is pinned.
  const cramped = checkRoom(spec, start).filter(({ field }) => !tunable || field.startsWith('fixed'));
  refuseIfAny([...cramped, ...checkLoads(spec, start, tunable)]);
  return plan;
}

function drawPlan(spec: Spec): Plan {
  const ideal = synthesise(spec);
  const lines = textbookLines(spec, ideal);
  const textbook = textbookValues(spec, ideal, lines);
  const { lengths, load, widths } = knobsFor(spec, textbook);
  const movable = [...lengths, ...load, ...widths(1)];
  const tunable = spec.tuning !== 'none' && movable.some(({ key }) => !(key in spec.fixed));
  const start = tunable ? startingValues(spec, textbook) : { ...textbook, ...pinsOf(spec, textbook) };
  return { spec, ideal, lines, textbook, start, tunable };
}

/** Tunes on the closed-form model, with the arms as wide as they were asked for. */
export function tuneAtAskedWidths({ spec, textbook, start }: Plan): Tuning {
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
