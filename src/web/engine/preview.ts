/** What can be shown of a spec before its search and the field solver are done. */
import { figuresOf } from '../../analysis/figures.js';
import { analyseIdeal } from '../../analysis/ideal.js';
import { cellOnly } from '../../analysis/models.js';
import { predict, sweepFrequencies } from '../../analysis/predict.js';
import { type Model, S_NAMES, type SweepPoint, sweepModel } from '../../analysis/response.js';
import { drawCell } from '../../couplers/draw.js';
import { toDimensions, type Values } from '../../couplers/values.js';
import type { Design } from '../../design.js';
import { attempt, DesignError } from '../../errors.js';
import { estimatePower } from '../../estimates/power.js';
import { estimateSpread } from '../../estimates/spread.js';
import { drawLayout } from '../../geometry/layout.js';
import { add, scale } from '../../math/complex.js';
import { clamp } from '../../math/scalar.js';
import { type Aim, aimOf } from '../../pipeline/aim.js';
import { conventionalHybrid } from '../../pipeline/conventional.js';
import { isTunable, type Plan, plansFor, withWidthsOf } from '../../pipeline/plan.js';
import { tunePlan } from '../../pipeline/tune-plan.js';
import { bandResultOf } from '../../pipeline/verdict.js';
import { withDefaults } from '../../search/alternatives.js';
import { DRAFT, isCandidate } from '../../search/candidate.js';
import { loadingsOf, openArms, statedPlacement, structuresOf } from '../../search/structures.js';
import { variantsOf } from '../../search/variants.js';
import type { Spec } from '../../spec/spec.js';
import { fingerprint } from './source.js';

/** What a preview's response is that of. */
export type Basis = 'closed-form model' | 'ideal circuit' | 'last artwork';

export interface Preview {
  readonly design: Design;
  readonly basis: Basis;
}

/** The last design that was finished, and the spec that it was made from. */
export interface Earlier {
  readonly asked: Spec;
  readonly design: Design;
}

const POINTS = 121;
/** About the widest band that one section holds, as a share of its frequency. */
const ONE_SECTION = 0.1;
const STAND_INS = 6;

/**
 * In some tens of milliseconds. A plain coupler is tuned on the closed-form model. One that takes longer to tune is
 * drawn from the textbook, with its ideal circuit's response; or, where only the demands on it have changed, it stays as
 * it was and is held against them. Nothing where none can be drawn, though a search may yet succeed.
 */
export function previewAtOnce(spec: Spec, earlier?: Earlier): Preview | undefined {
  const slow = aimOf(spec) !== undefined && isTunable(spec);
  if (slow && earlier && isSameCoupler(spec, earlier.asked)) return rejudged(spec, earlier.design);
  for (const structure of likelyStructures(spec, earlier?.design)) {
    const preview = attempt((): Preview => {
      const [plan] = plansFor(withDefaults(structure));
      if (slow) return { design: draw(plan, plan.start, (hz) => analyseIdeal(plan.ideal, hz)), basis: 'ideal circuit' };
      return { design: draw(plan, plan.tunable ? tunePlan(plan, {}).values : plan.start), basis: 'closed-form model' };
    });
    if (!(preview instanceof DesignError)) return preview;
  }
  return undefined;
}

/** In under a second: the likeliest structure, tuned on the closed-form model. Nothing where that would add nothing. */
export function previewTuned(spec: Spec, earlier?: Earlier): Preview | undefined {
  const own = aimOf(spec);
  if (!own || !isTunable(spec) || (earlier && isSameCoupler(spec, earlier.asked))) return undefined;
  const aim: Aim = spec.band ? { ...own, freeArms: openArms(spec) } : own;
  const [structure] = likelyStructures(spec, earlier?.design);
  const drafted = structure && DRAFT.run({ spec: withDefaults(structure), aim });
  if (!drafted || !isCandidate(drafted)) return undefined;
  const { values } = drafted.draft;
  const design = attempt(() => draw(withWidthsOf(plansFor(drafted.spec, drafted.aim)[0], values), values));
  return design instanceof DesignError ? undefined : { design, basis: 'closed-form model' };
}

/** Those that the spec allows, the most like the last design first; with none to go by, folded round its chips. */
function* likelyStructures(given: Spec, last?: Design): Generator<Spec> {
  const spec: Spec = { ...given, tuning: given.tuning === 'none' ? 'none' : 'circuit' };
  const { band, frequencyHz } = spec;
  const tunable = isTunable(spec);
  if (!band || !tunable) {
    yield spec;
    // Where the default design cannot be drawn, a build gives way to these.
    if (tunable) yield* variantsOf(spec).slice(1, STAND_INS + 1);
    return;
  }
  const sections = spec.sections ?? (band.stopHz - band.startHz > ONE_SECTION * frequencyHz ? 2 : 1);
  const traitsOf = ({ loading, fold }: Spec) => [
    fold,
    loading.type,
    'package' in loading && loading.package,
    'placement' in loading && loading.placement,
  ];
  const wanted = last ? traitsOf(last.spec) : [true, 'chip', '0402', 'inside'];
  const likeness = (other: Spec) => traitsOf(other).filter((trait, n) => trait === wanted[n]).length;
  const all = structuresOf(spec, loadingsOf(spec, [spec.loading], statedPlacement(spec)), sections).sort(
    (a, b) => likeness(b) - likeness(a),
  );
  yield* [...all.slice(0, 2), spec];
}

function isSameCoupler(a: Spec, b: Spec): boolean {
  const made = (spec: Spec) =>
    fingerprint({ ...spec, band: !spec.band, limits: 0, tolerance: 0, powerW: 0, name: 0, title: 0, notices: 0 });
  return made(a) === made(b);
}

function rejudged({ band, limits, powerW, name }: Spec, last: Design): Preview {
  const spec = { ...last.spec, band, limits, powerW, name };
  const model = between(last.boardResponse ?? last.response);
  const figures = figuresOf(spec, model);
  const prediction = { ...last.prediction, figures, band: bandResultOf(spec, model, figures, last.layout.cell) };
  return { design: { ...last, spec, prediction }, basis: 'last artwork' };
}

/** Straight lines between the points of an even sweep. */
const between =
  (sweep: readonly SweepPoint[]): Model =>
  (hz) => {
    const [last, startHz] = [sweep.length - 1, sweep[0].frequencyHz];
    const place = clamp((last * (hz - startHz)) / (sweep[last].frequencyHz - startHz), 0, last);
    const low = Math.min(Math.floor(place), last - 1);
    const [s11, s21, s31, s41] = S_NAMES.map((name) =>
      add(scale(sweep[low][name], 1 + low - place), scale(sweep[low + 1][name], place - low)),
    );
    return { s11, s21, s31, s41 };
  };

/** A design that is fit to look at: its rules are not checked, and its estimates wait until they are asked for. */
function draw(plan: Plan, values: Values, standIn?: Model): Design {
  const { sweep } = plan.spec;
  const spec: Spec = {
    ...plan.spec,
    tuning: 'circuit',
    sweep: { ...sweep, points: Math.min(sweep.points, POINTS) },
  };
  const analysed = { spec, values, cell: drawCell(spec, values), prediction: predict(spec, values) };
  const model = standIn ?? analysed.prediction.model;
  const figures = figuresOf(spec, model);
  return {
    spec,
    dimensions: toDimensions(values),
    values,
    layout: drawLayout(spec, analysed.cell),
    response: sweepModel(model, sweepFrequencies(spec.sweep)),
    plan,
    prediction: { model: 'circuit', figures, band: bandResultOf(spec, model, figures, analysed.cell), nearby: [] },
    get estimates() {
      return { ...estimateSpread(analysed), power: estimatePower(analysed) };
    },
    moves: [],
    conventional: conventionalHybrid(cellOnly(spec), 1),
  };
}
