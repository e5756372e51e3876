import { drawLayout, type Layout } from '../../geometry/board/layout.js';
import { checkRules } from '../../geometry/board/rule-check.js';
import type { Cell } from '../../geometry/cell.js';
import { drawCell } from '../../geometry/coupler/draw.js';
import { sitesOf } from '../../geometry/coupler/junctions.js';
import { describeStructure, loadOf } from '../../geometry/coupler/loading/index.js';
import { footprintOf } from '../../simulation/clearance.js';
import { type Figures, figuresOf } from '../../simulation/figures.js';
import { estimatePower, type PowerEstimate } from '../../simulation/power/rating.js';
import type { Prediction } from '../../simulation/predict.js';
import { judgedModel } from '../../simulation/predict.js';
import { loadProblem } from '../../simulation/termination/match.js';
import type { TerminatedFigures } from '../../simulation/termination/termination.js';
import { terminatedFigures } from '../../simulation/termination/termination.js';
import { withFabsEtch } from '../../simulation/yield/features.js';
import { estimateSpread, type Outlook } from '../../simulation/yield/spread.js';
import { type Dimensions, fixedKey, type Spec } from '../../spec/spec.js';
import { withDemands, yieldDemandOf } from '../../spec/yield-demand.js';
import type { Problem } from '../../support/errors.js';
import type { Check } from '../verdict/checks.js';
import { missed } from '../verdict/checks.js';
import { explain } from '../verdict/explain.js';
import { judge, type SearchLimits, type Verdict } from '../verdict/judge.js';
import { checkLoads, checkRoom, ROUNDING_ROOM_MM } from './feasibility.js';
import type { Plan } from './plan.js';
import type { Tuning } from './tune-closed-form.js';

export type Estimates = Omit<Outlook, 'spec'> & {
  readonly power: PowerEstimate;
  readonly terminated?: TerminatedFigures;
};

export interface Assessment {
  readonly cell: Cell;
  readonly figures: Figures;
  readonly verdict: Verdict;
  /** Why it is refused, if it is. */
  readonly problems: readonly Problem[];
  /** Unless it is refused before its yield is known. The spec has the capacitors' grade. */
  readonly board?: { readonly spec: Spec; readonly layout: Layout; readonly estimates: Estimates };
}

/**
 * Gathers the evidence on tuned copper, and has it judged. The dearer estimates are made only for a design that may
 * pass. Artwork with nothing to tune is only being analysed, so it is not refused for its response or its size.
 */
export function assess(plan: Plan, tuning: Tuning, prediction: Prediction, flags?: SearchLimits): Assessment {
  const [{ tunable }, { values }] = [plan, tuning];
  const figures = figuresOf(plan.spec, judgedModel(prediction));
  const spec = withFabsEtch(withBandReached(plan, figures), values);
  const cell = drawCell(spec, values);
  const analysed = { spec, values, cell, prediction };
  const power = estimatePower(analysed);
  const footprint = spec.limits?.footprintMm && footprintOf(spec, cell);
  const { model, termination } = prediction;
  const terminated = termination && terminatedFigures(spec, model, termination);
  const evidence = {
    spec,
    model,
    load: termination?.reflection,
    figures,
    extent: cell.extent,
    footprint,
    power,
    flags,
  };

  const judged = (faults: readonly Problem[], yieldPercent?: number): Assessment => {
    const verdict = judge({ ...evidence, faults, yieldPercent });
    const refusing = tunable
      ? verdict
      : { ...verdict, offTarget: undefined, limits: verdict.limits.filter(({ key }) => key === 'power') };
    const problems = explain(refusing, evidence, `the nearest design found (${describeStructure(spec, values)})`);
    const blamed = refusing.offTarget === 'tuning' || (refusing.offTarget && isForced(tuning));
    return {
      cell,
      figures,
      verdict,
      problems: [
        ...blameLoad(spec, refusing, terminated?.loadReturnLossDb),
        ...problems,
        ...(blamed ? obstaclesTo(spec, tuning) : []),
      ],
    };
  };
  const first = judged(checkLoads(spec, values, tunable));
  if (first.problems.length > 0) return first;

  const { spec: graded, ...outlook } = estimateSpread(analysed, yieldDemandOf(spec, flags?.minYieldPercent));
  const layout = drawLayout(graded, cell);
  const board = { spec: graded, layout, estimates: { ...outlook, power, terminated } };
  return { ...judged(checkRules(layout, spec.fab), outlook.yieldPercent), board };
}

/**
 * Two sections with no band get one, about the design frequency: that in which they were tuned to keep a margin, or else
 * the widest in which the limits hold. The verdict, the yield and the pinned spec are then all of that band.
 */
function withBandReached({ spec, aim }: Plan, { bands: { limits: held } }: Figures): Spec {
  const f0 = spec.frequencyHz;
  if (spec.band || spec.sections !== 2 || !held) return spec;
  const mostHz = Math.min(f0 - held.startHz, held.stopHz - f0, aim.kind === 'band' ? aim.band.stopHz - f0 : 0.3 * f0);
  if (!(mostHz > 0)) return spec;
  const unitHz = 10 ** (Math.floor(Math.log10(mostHz)) - 2);
  const halfHz = unitHz * Math.floor(mostHz / unitHz);
  return withDemands(spec, { band: { startHz: f0 - halfHz, stopHz: f0 + halfHz }, limits: spec.limits });
}

/** Copper that was stretched around a part far from the wanted value is lossy for that reason. */
const isForced = ({ values: { capacitancePf }, wantedPf }: Tuning): boolean =>
  capacitancePf !== undefined && wantedPf !== undefined && wantedPf > 1.5 * capacitancePf;

/** What stood in the tuner's way. */
function obstaclesTo(spec: Spec, { values, wantedPf }: Tuning): Problem[] {
  const pins = (Object.keys(spec.fixed) as (keyof Dimensions)[]).map(fixedKey);
  return [
    ...checkRoom(spec, values, 3 * ROUNDING_ROOM_MM),
    ...(pins.length > 0 ? [{ field: 'fixed', message: `tuning could not move ${pins.join(', ')}` }] : []),
    // With a length pinned, a load that ran to its bound says nothing of the load.
    ...(wantedPf === undefined && ('seriesLengthMm' in spec.fixed || 'shuntLengthMm' in spec.fixed)
      ? []
      : sitesOf(spec).flatMap((site) => loadOf(spec).words.blame?.(site, values, wantedPf) ?? [])),
  ];
}

/** A load that takes over half of a limit that is missed. The outputs see half of its reflection, which is 6 dB less. */
function blameLoad(spec: Spec, { limits, offTarget }: Verdict, returnLossDb = Infinity): Problem[] {
  const isBlamed = ({ key, limit }: Check) => (key === 'returnLoss' || key === 'isolation') && returnLossDb < limit;
  return offTarget === 'load' || missed(limits).some(isBlamed) ? [loadProblem(spec, returnLossDb)] : [];
}
