import type { ModelName } from './analysis/accuracy.js';
import { type Figures, figuresOf } from './analysis/figures.js';
import { cellOnly } from './analysis/models.js';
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
import type { Aim } from './pipeline/aim.js';
import { conventionalHybrid, type Reference } from './pipeline/conventional.js';
import { checkLoads } from './pipeline/feasibility.js';
import { listMoves, type Move } from './pipeline/moves.js';
import { type Plan, plansFor, refuseIfAny, withWidthsOf } from './pipeline/plan.js';
import type { Draft } from './pipeline/tune-aim.js';
import type { Tuned } from './pipeline/tune-plan.js';
import { tunePlan } from './pipeline/tune-plan.js';
import type { BandResult } from './pipeline/verdict.js';
import { bandResultOf, judgeLimits, judgeTuning } from './pipeline/verdict.js';
import type { Dimensions, Spec } from './spec/spec.js';
import { isConventional, isForBand } from './spec/spec.js';

/** A finished coupler, as plain data. `toReport` gives its figures and `exportFiles` its files. */
export interface Design {
  readonly spec: Spec;
  readonly dimensions: Dimensions;
  readonly layout: Layout;
  /** The drawn layout's predicted response at `layout.ports`, over the spec's sweep. */
  readonly response: readonly SweepPoint[];
  /** With connectors: the same for the whole test board, from edge to edge. */
  readonly boardResponse?: readonly SweepPoint[];
  /** @internal The same dimensions, without those that this coupler lacks. */
  readonly values: Values;
  /** @internal */
  readonly plan: Plan;
  /** @internal What the design is judged by: with connectors, the whole test board. */
  readonly prediction: {
    readonly model: ModelName;
    readonly cellCount?: number;
    readonly figures: Figures;
    readonly band?: BandResult;
    /** With connectors: the figures at the coupler's own ports. */
    readonly cellFigures?: Figures;
    /** The response at those ports within 6 % of the design frequency and over the band, whatever the sweep. */
    readonly nearby: readonly SweepPoint[];
  };
  /** @internal */
  readonly estimates: Omit<Outlook, 'spec'> & { readonly power: PowerRating };
  /** @internal The spec as it was before anything was chosen for it, which is what a change is tried on. */
  readonly asked?: Spec;
  /** @internal What was chosen in place of a default, and why. */
  readonly choices?: readonly string[];
  /** @internal The nearest other designs that a search came across. */
  readonly alternatives?: readonly Option[];
  /** @internal How tuning for an aim ended. */
  readonly tuning?: Draft;
  /** @internal */
  readonly moves: readonly Move[];
  /** @internal */
  readonly conventional: Reference;
  /** @internal With two sections. */
  readonly conventionalTwo?: Reference;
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
  /** For a coupler that is judged by its limits: the worst figures over their band. */
  readonly band?: BandResult;
  /** How far its model's plainer metal, with no plating and a perfect ground, moves its centre. The verdict takes this out. */
  readonly metalShiftPercent: number;
}

/** How a search for the least area came to this design. */
export interface SearchResult {
  /** What keeps the coupler from being smaller. */
  readonly limitedBy: readonly ('bandwidth' | 'loss' | 'outline' | 'minTrace' | 'geometry')[];
  readonly explanation: string;
  /** The winner, as lines of a spec. */
  readonly specLines: readonly string[];
  readonly candidates: number;
  /** From straight arms down to finer traces than the fab allows: what each step saves, and what it costs. */
  readonly steps?: readonly Option[];
}

/** Another design than the one in hand, in a few figures. */
export interface Option {
  readonly description: string;
  readonly areaMm2: number;
  /** With a band: the worst loss in it, and the width over which the limits hold. */
  readonly lossDb: number;
  readonly bandwidthPercent: number;
  readonly parts: string;
  readonly yieldPercent: number;
  readonly meets: boolean;
  /** What to put in the spec to get it. */
  readonly specLines: readonly string[];
}

/** @internal What a search or an earlier build hands on. */
export interface Brief extends Partial<Tuned> {
  readonly aim?: Aim;
  /** Whether to give the design even if it misses the spec's limits. */
  readonly lenient?: boolean;
  /** Tunes against another simulator, whose reflections are this one's times these. */
  readonly correction?: (frequencyHz: number) => readonly Complex[];
}

export interface DesignOptions {
  /** Called with a few words before each slow step. */
  readonly onProgress?: (step: string) => void;
  /** @internal */
  readonly brief?: Brief;
}

/** Synthesises, draws, tunes, checks and analyses the coupler as the spec has it, choosing nothing else. Throws a DesignError that says what to change. */
export function realise(spec: Spec, options: DesignOptions = {}): Design {
  const [preferred, fallback] = plansFor(spec, options.brief?.aim);
  if (!fallback) return follow(preferred, options);
  const first = attempt(() => follow(preferred, options));
  return first instanceof DesignError ? follow(fallback, options) : first;
}

function follow(planned: Plan, { onProgress, brief = {} }: DesignOptions): Design {
  let solutions = 0;
  const onSolve = () => onProgress?.(`tuning: field solution ${++solutions}`);
  const earlier = brief.draft?.values ?? brief.values;
  const tuning = planned.tunable
    ? tunePlan(planned, { onSolve, correction: brief.correction }, earlier && { values: earlier, draft: brief.draft })
    : undefined;
  const values = tuning?.values ?? planned.start;
  const plan = withWidthsOf(planned, values);
  const { spec } = plan;
  const f0 = spec.frequencyHz;

  onProgress?.('sweeping the final artwork');
  const [cell, prediction] = [drawCell(spec, values), predict(spec, values)];
  const { name, model, cellCount } = prediction;
  const figures = figuresOf(spec, model);
  const band = bandResultOf(spec, model, figures, cell);
  if (tuning && !brief.correction) {
    if (!isForBand(spec)) refuseIfAny(judgeTuning(spec, tuning, figures, model(f0)));
    if (!brief.lenient) refuseIfAny(judgeLimits({ spec, prediction: { band }, layout: { cell } }));
  }
  refuseIfAny(checkLoads(spec, values, plan.tunable));

  const analysed = { spec, values, cell, prediction };
  const { spec: graded, ...outlook } = estimateSpread(analysed);
  const power = estimatePower(analysed);
  const layout = drawLayout(graded, cell);
  refuseIfAny([...checkRules(layout, spec.fab), ...checkPower(spec, power)]);

  const { atEdges } = prediction;
  const cellModel = atEdges ? predict(cellOnly(spec), values).model : model;
  const cellFigures = atEdges && figuresOf(spec, cellModel);
  const sweepHz = sweepFrequencies(spec.sweep);
  const response = sweepModel(cellModel, sweepHz);
  const nearHz = linearSpace(Math.min(0.94 * f0, band?.startHz ?? f0), Math.max(1.06 * f0, band?.stopHz ?? f0), 13);
  const own = isConventional(spec) && !spec.fold ? { cell, figures: cellFigures ?? figures, response } : undefined;
  const conventional = (sections: 1 | 2) =>
    own && sections === (spec.sections ?? 1) ? own : conventionalHybrid(cellOnly(spec), sections);
  return {
    spec: graded,
    dimensions: toDimensions(values),
    values,
    layout,
    response,
    ...(atEdges && { boardResponse: sweepModel(atEdges, sweepHz) }),
    plan,
    prediction: { model: name, cellCount, figures, band, cellFigures, nearby: sweepModel(cellModel, nearHz) },
    estimates: { ...outlook, power },
    tuning: tuning?.draft,
    moves: listMoves(plan, tuning ?? { values }),
    conventional: conventional(1),
    conventionalTwo: spec.sections === 2 ? conventional(2) : undefined,
  };
}
