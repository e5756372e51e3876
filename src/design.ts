import type { ModelName } from './analysis/accuracy.js';
import { type Figures, measure } from './analysis/figures.js';
import { predict, sweepFrequencies } from './analysis/predict.js';
import { type SweepPoint, sweepModel } from './analysis/response.js';
import { drawCell } from './couplers/draw.js';
import type { Values } from './couplers/values.js';
import { toDimensions } from './couplers/values.js';
import { attempt, DesignError } from './errors.js';
import type { PowerRating } from './estimates/power.js';
import { checkPower, estimatePower } from './estimates/power.js';
import type { Outlook } from './estimates/spread.js';
import { estimateSpread } from './estimates/spread.js';
import { drawLayout, type Layout } from './geometry/layout.js';
import { checkRules } from './geometry/rule-check.js';
import type { Complex } from './math/complex.js';
import { linearSpace } from './math/scalar.js';
import { conventionalHybrid, type Reference } from './pipeline/conventional.js';
import { checkLoads, withWayOut } from './pipeline/feasibility.js';
import { listMoves, type Move } from './pipeline/moves.js';
import { type Plan, plansFor, refuseIfAny } from './pipeline/plan.js';
import { tune } from './pipeline/tune.js';
import { judgeTuning } from './pipeline/verdict.js';
import type { Dimensions, Spec } from './spec/spec.js';
import { isConventional } from './spec/spec.js';
import { targetSplitDb } from './synthesis/synthesise.js';

/** A finished coupler, as plain data. `toReport` gives its figures and `exportFiles` its files. */
export interface Design {
  readonly spec: Spec;
  readonly dimensions: Dimensions;
  readonly layout: Layout;
  /** The drawn layout's predicted response, over the spec's sweep. */
  readonly response: readonly SweepPoint[];
  /** @internal The same dimensions, without those that this coupler lacks. */
  readonly values: Values;
  /** @internal */
  readonly plan: Plan;
  /** @internal */
  readonly prediction: {
    readonly model: ModelName;
    readonly cellCount?: number;
    readonly figures: Figures;
    /** The response within 6 % of the design frequency, whatever the sweep. */
    readonly nearby: readonly SweepPoint[];
  };
  /** @internal */
  readonly estimates: Omit<Outlook, 'spec'> & { readonly power: PowerRating };
  /** @internal What was chosen in place of a default, and why. */
  readonly choices?: readonly string[];
  /** @internal */
  readonly moves: readonly Move[];
  /** @internal */
  readonly conventional: Reference;
  /** @internal */
  readonly verification?: Verification;
  /** @internal */
  readonly search?: SearchResult;
}

/** Another simulator's opinion of the artwork. */
export interface Verification {
  readonly response: readonly SweepPoint[];
  readonly figures: Figures;
  /** The parts of the target that it misses, and those that it misses only through loss and radiation. */
  readonly missed: readonly string[];
  readonly missedThroughLoss: readonly string[];
  /** How many times the artwork was retuned against this simulator. */
  readonly refinements: number;
}

/** How a search for the least area came to this design. */
export interface SearchResult {
  /** What keeps the coupler from being smaller. */
  readonly limitedBy: readonly ('bandwidth' | 'loss' | 'outline' | 'minTrace' | 'geometry')[];
  readonly explanation: string;
  /** The winner's `arms` and `loading`, as lines of a spec. */
  readonly specLines: readonly string[];
  readonly candidates: number;
}

export interface DesignOptions {
  /** Called with a few words before each slow step. */
  readonly onProgress?: (step: string) => void;
  /** @internal Tunes on from `start` against another simulator, whose reflections are this one's times `correction`. */
  readonly refinement?: { readonly start: Values; readonly correction: readonly Complex[] };
}

/** Synthesises, draws, tunes, checks and analyses the coupler as the spec has it, choosing nothing else. Throws a DesignError that says what to change. */
export function realise(spec: Spec, options: DesignOptions = {}): Design {
  const result = attempt(() => {
    const [preferred, fallback] = plansFor(spec);
    if (!fallback) return follow(preferred, options);
    const first = attempt(() => follow(preferred, options));
    return first instanceof DesignError ? follow(fallback, options) : first;
  });
  if (result instanceof DesignError) throw new DesignError(withWayOut(spec, result.problems));
  return result;
}

function follow(plan: Plan, { onProgress, refinement }: DesignOptions): Design {
  const { spec } = plan;
  const f0 = spec.frequencyHz;
  let solutions = 0;
  const onSolve = () => onProgress?.(`tuning: field solution ${++solutions}`);
  const tuning = plan.tunable
    ? tune(spec, plan.textbook, refinement?.start ?? plan.start, { onSolve, correction: refinement?.correction })
    : undefined;
  const values = tuning?.values ?? plan.start;
  const dimensions = toDimensions(values);

  onProgress?.('sweeping the final artwork');
  const prediction = predict(spec, values);
  const { name, model, cellCount } = prediction;
  const figures = measure(model, f0, targetSplitDb(spec));
  if (tuning && !refinement) refuseIfAny(judgeTuning(spec, tuning, figures));
  refuseIfAny(checkLoads(spec, values, plan.tunable));
  const analysed = { spec, values, cell: drawCell(spec, values), prediction };
  const { spec: graded, ...outlook } = estimateSpread(analysed);
  const power = estimatePower(analysed);
  const layout = drawLayout(graded, dimensions);
  refuseIfAny([...checkRules(layout, spec.fab), ...checkPower(spec, power)]);

  const response = sweepModel(model, sweepFrequencies(spec.sweep));
  return {
    spec: graded,
    dimensions,
    values,
    layout,
    response,
    plan,
    prediction: { model: name, cellCount, figures, nearby: sweepModel(model, linearSpace(0.94 * f0, 1.06 * f0, 13)) },
    estimates: { ...outlook, power },
    moves: listMoves(plan, tuning ?? { values }),
    conventional: isConventional(spec) ? { cell: layout.cell, figures, response } : conventionalHybrid(spec),
  };
}
