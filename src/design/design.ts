import type { Layout } from '../geometry/board/layout.js';
import { toDimensions, type Values } from '../geometry/coupler/values.js';
import type { ModelName } from '../simulation/accuracy.js';
import { type Figures, figuresOf } from '../simulation/figures.js';
import { cellOnly } from '../simulation/models/models.js';
import { judgedModel, type Prediction, predict, sweepFrequencies } from '../simulation/predict.js';
import { withLoad } from '../simulation/termination/three-port.js';
import { type Dimensions, isConventional, type Spec } from '../spec/spec.js';
import { linearSpace } from '../support/math/scalar.js';
import { type SweepPoint, sweepModel } from '../synthesis/response.js';
import { overBand } from './pipeline/aim.js';
import { type Assessment, assess, type Estimates } from './pipeline/assess.js';
import { conventionalHybrid, type Reference } from './pipeline/conventional.js';
import { listMoves, type Move } from './pipeline/moves.js';
import { type Plan, withLoadBeside, withWidthsOf } from './pipeline/plan.js';
import { withSolvedMargin } from './pipeline/solved-margin.js';
import type { Tuning } from './pipeline/tune-closed-form.js';
import { type FieldOptions, tuneOnField } from './pipeline/tune-on-field.js';
import type { BandResult, SearchLimits, Verdict } from './verdict/judge.js';

/** Copper and its predicted response: as much of a design as a picture or a plot needs. */
export interface Drawing {
  readonly spec: Spec;
  readonly dimensions: Dimensions;
  readonly layout: Layout;
  /** The drawn layout's predicted response at `layout.ports`, over the spec's sweep. */
  readonly response: readonly SweepPoint[];
  /** With connectors: the same for the whole test board, from edge to edge. */
  readonly boardResponse?: readonly SweepPoint[];
  /** @internal With a load on port 4: the three-port that is judged, over the same sweep. */
  readonly loadedResponse?: readonly SweepPoint[];
  /** @internal The same dimensions, without those that this coupler lacks. */
  readonly values: Values;
  /** @internal */
  readonly plan: Plan;
  /** @internal What the design is judged by: with connectors, the whole test board. */
  readonly prediction: {
    readonly model: ModelName;
    readonly cellCount?: number;
    readonly figures: Figures;
    /** With connectors: the figures at the coupler's own ports. */
    readonly cellFigures?: Figures;
    /** The response at those ports within 6 % of the design frequency and over the band, whatever the sweep. */
    readonly nearby: readonly SweepPoint[];
  };
  /** @internal */
  readonly verdict: Verdict;
  /** @internal */
  readonly conventional: Reference;
  /** @internal With two sections. */
  readonly conventionalTwo?: Reference;
  /** @internal */
  readonly verification?: Verification;
}

/** A finished coupler, as plain data. `toReport` gives its figures and `exportFiles` its files. */
export interface Design extends Drawing {
  /** @internal */
  readonly estimates: Estimates;
  /** @internal How tuning ended. */
  readonly tuning: Tuning;
  /** @internal */
  readonly moves: readonly Move[];
  /** @internal What the user stated, before anything was chosen. */
  readonly request?: Request;
  /** @internal What was chosen in place of a default, and why. */
  readonly choices?: readonly string[];
  /** @internal What `assembly: machine` gives, where parts for hand assembly cost yield. */
  readonly byMachine?: Pick<Option, 'description' | 'yieldPercent'>;
  /** @internal Area against yield, by area. */
  readonly trade?: readonly TradePoint[];
  /** @internal */
  readonly search?: SearchResult;
}

/** @internal The sweep that the verdict is of: at any connectors, and with any load. */
export const judgedResponse = ({ loadedResponse, boardResponse, response }: Drawing): readonly SweepPoint[] =>
  loadedResponse ?? boardResponse ?? response;

/** What the user stated. It never changes: each candidate has a spec of its own, with what was chosen filled in. */
export interface Request {
  readonly spec: Spec;
  /** The flags of `smallest`, which also sets aside the spec's arms and placement. */
  readonly smallest?: SearchLimits;
}

/** Another simulator's opinion of the artwork. */
export interface Verification {
  readonly response: readonly SweepPoint[];
  /** With the load that our own solver gives, if port 4 has one. The figures are of this. */
  readonly judged: readonly SweepPoint[];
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
  readonly limitedBy: readonly (
    | 'bandwidth'
    | 'loss'
    | 'outline'
    | 'footprint'
    | 'minTrace'
    | 'geometry'
    | 'power'
    | 'yield'
  )[];
  readonly explanation: string;
  /** The winner, as lines of a spec. */
  readonly specLines: readonly string[];
  /** How many structures were tuned. */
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

/** @internal A design that was built. The option's `specLines` pin it. */
export interface TradePoint extends Pick<Drawing, 'spec' | 'layout'> {
  readonly values: Values;
  readonly option: Option;
  readonly chosen: boolean;
}

export interface DesignOptions {
  /** Called with a few words before each slow step. */
  readonly onProgress?: (step: string) => void;
}

interface BuildOptions extends DesignOptions, Pick<FieldOptions, 'correction'> {
  readonly flags?: SearchLimits;
}

/**
 * Finishes a closed-form tuning on the model that the spec names, and assesses the result. There is a design unless
 * the assessment has problems.
 */
export function build(
  given: Plan,
  from: Tuning,
  { onProgress, correction, flags }: BuildOptions = {},
): Assessment & { readonly tuning: Tuning; readonly design?: Design } {
  const planned = withLoadBeside({ ...given, aim: overBand(given.aim, from.band) }, from.values);
  let solutions = 0;
  const onSolve = () => onProgress?.(`tuning: field solution ${++solutions}`);
  const [tuned, prediction] =
    planned.tunable && planned.spec.tuning === 'field'
      ? tuneOnField(planned, from, { onSolve, correction })
      : [from, predict(planned.spec, from.values)];
  const plan = withWidthsOf({ ...planned, aim: overBand(planned.aim, tuned.band) }, tuned.values);

  onProgress?.('checking the artwork');
  // Copper that is tuned to another simulator is that simulator's to judge.
  const assessment = assess(correction ? { ...plan, tunable: false } : plan, tuned, prediction, flags);
  const { board } = assessment;
  const tuning = withSolvedMargin(
    { ...planned, aim: plan.aim },
    tuned,
    prediction.atEdges ?? prediction.model,
    board?.estimates.corrections,
  );
  if (!board || assessment.problems.length > 0) return { ...assessment, tuning };
  const drawing = drawingOf(plan, tuning.values, prediction, { ...assessment, ...board });
  const design = { ...drawing, estimates: board.estimates, tuning, moves: listMoves(plan, tuning) };
  return { ...assessment, tuning, design };
}

/** @internal */
export function drawingOf(
  plan: Plan,
  values: Values,
  { name, model, cellCount, atEdges, termination }: Prediction,
  { spec, layout, figures, verdict }: Pick<Drawing, 'spec' | 'layout' | 'verdict'> & { readonly figures: Figures },
): Drawing {
  const [f0, { band }] = [spec.frequencyHz, verdict];
  const ofCell = atEdges && predict(cellOnly(spec), values);
  const [cellModel, cellFigures] = [ofCell?.model ?? model, ofCell && figuresOf(spec, judgedModel(ofCell))];
  const sweepHz = sweepFrequencies(spec.sweep);
  const response = sweepModel(cellModel, sweepHz);
  const nearHz = linearSpace(Math.min(0.94 * f0, band?.startHz ?? f0), Math.max(1.06 * f0, band?.stopHz ?? f0), 13);
  const conventional = (sections: 1 | 2): Reference =>
    isConventional(spec) && !spec.fold && sections === (spec.sections ?? 1)
      ? { cell: layout.cell, figures: cellFigures ?? figures, response, tuned: true }
      : conventionalHybrid(spec, sections);
  return {
    ...{ spec, dimensions: toDimensions(values), values, layout, response, plan, verdict },
    ...(atEdges && { boardResponse: sweepModel(atEdges, sweepHz) }),
    ...(termination && { loadedResponse: sweepModel(withLoad(model, termination.reflection), sweepHz) }),
    prediction: { model: name, cellCount, figures, cellFigures, nearby: sweepModel(cellModel, nearHz) },
    conventional: conventional(1),
    conventionalTwo: spec.sections === 2 ? conventional(2) : undefined,
  };
}
