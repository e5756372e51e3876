import { DesignError, type Problem } from '../errors.js';
import { ARM_NAMES, type Dimensions, type Spec } from '../spec/spec.js';
import { type TextbookLines, textbookLines } from '../substrate/textbook.js';
import { type IdealCircuit, synthesise } from '../synthesis/synthesise.js';
import { checkBoard, checkResonance, checkRoom, checkWidths } from './feasibility.js';
import { startingDimensions, textbookDimensions } from './start.js';
import { SETTLED, type Tuning, tune } from './tune.js';

/** A spec carried as far as the textbook goes. */
export interface Plan {
  /** With a stub's placement decided. */
  readonly spec: Spec;
  readonly ideal: IdealCircuit;
  readonly lines: TextbookLines;
  readonly textbook: Dimensions;
  /** The dimensions to draw, or to start tuning from. */
  readonly start: Dimensions;
  /** False if the spec turns tuning off or pins everything. */
  readonly tunable: boolean;
}

export function refuseIfAny(problems: readonly Problem[]): void {
  if (problems.length > 0) throw new DesignError(problems);
}

/** The plans to try, in order. There are two when stubs may go either inside or outside the ring. */
export function plansFor(spec: Spec): Plan[] {
  refuseIfAny(checkBoard(spec));
  const { loading } = spec;
  if (loading.type !== 'stub' || loading.placement) return [planFor(spec)];
  const [inside, outside] = (['inside', 'outside'] as const).map((placement) => ({
    ...spec,
    loading: { ...loading, placement },
  }));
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
  refuseIfAny([...cramped, ...checkResonance(spec, start, tunable)]);
  return plan;
}

function drawPlan(spec: Spec): Plan {
  const ideal = synthesise(spec);
  const lines = textbookLines(spec, ideal);
  const textbook = textbookDimensions(spec, ideal, lines);
  const load = { chip: ['capacitancePf'], stub: ['stubLengthMm'], none: [] }[spec.loading.type];
  const movable = ['seriesWidthMm', 'seriesLengthMm', 'shuntWidthMm', 'shuntLengthMm', ...load];
  const tunable = spec.tuning !== 'none' && movable.some((key) => !(key in spec.fixed));
  const start = tunable ? startingDimensions(spec, textbook) : { ...textbook, ...spec.fixed };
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
  const { dimensions, error } = tuneAtAskedWidths(plan);
  return error <= SETTLED && ARM_NAMES.every((arm) => dimensions[`${arm}LengthMm`] <= 1.5 * start[`${arm}LengthMm`]);
}
