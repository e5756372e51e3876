/** What can be shown of a spec before its search and the field solver are done. */

import { type Design, type Drawing, drawingOf, judgedResponse } from '../../../design/design.js';
import { aimOf } from '../../../design/pipeline/aim.js';
import { isTunable, type Plan, planFor, withWidthsOf } from '../../../design/pipeline/plan.js';
import { ESTIMATE, type Structure } from '../../../design/search/candidate.js';
import { asStructures, variantsOf, withDefaults } from '../../../design/search/defaults.js';
import { loadingsOf, openArms, statedPlacement, structuresOf } from '../../../design/search/structures.js';
import { judge } from '../../../design/verdict/judge.js';
import { drawLayout } from '../../../geometry/board/layout.js';
import { drawCell } from '../../../geometry/coupler/draw.js';
import type { Values } from '../../../geometry/coupler/values.js';
import { figuresOf } from '../../../simulation/figures.js';
import { judgedModel, predict } from '../../../simulation/predict.js';
import type { Spec } from '../../../spec/spec.js';
import { attempt, DesignError } from '../../../support/errors.js';
import { analyseIdeal } from '../../../synthesis/ideal.js';
import { interpolateSweep, type Model } from '../../../synthesis/response.js';
import { fingerprint } from './source.js';

/** What a preview's response is that of. */
export type Basis = 'closed-form model' | 'ideal circuit' | 'last artwork';

export interface Preview {
  readonly design: Drawing;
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
const FAR_FROM_TUNED = 10;

/**
 * In some tens of milliseconds. A plain coupler is tuned on the closed-form model. One that takes longer to tune is
 * drawn from the textbook, with its ideal circuit's response; or, where only the demands on it have changed, it stays as
 * it was and is held against them. Nothing where none can be drawn, though a search may yet succeed.
 */
export function previewAtOnce(spec: Spec, earlier?: Earlier): Preview | undefined {
  const slow = isSlow(spec);
  if (slow && earlier && isSameCoupler(spec, earlier.asked)) return rejudged(spec, earlier.design);
  for (const structure of likelyStructures(spec, earlier?.design)) {
    const preview = slow ? untuned(structure) : tuned(structure);
    if (preview) return preview;
  }
  return undefined;
}

/** In under a second: the likeliest structure, tuned on the closed-form model. Nothing where that would add nothing. */
export function previewTuned(spec: Spec, earlier?: Earlier): Preview | undefined {
  if (!isSlow(spec) || (earlier && isSameCoupler(spec, earlier.asked))) return undefined;
  const [structure] = likelyStructures(spec, earlier?.design);
  return structure && tuned(structure);
}

const isSlow = (spec: Spec) => aimOf(spec).kind !== 'target' && isTunable(spec);

function untuned({ spec, aim }: Structure): Preview | undefined {
  const plan = attempt(() => planFor(spec, aim));
  if (plan instanceof DesignError) return undefined;
  return { design: draw(plan, plan.start, (hz) => analyseIdeal(plan.ideal, hz)), basis: 'ideal circuit' };
}

/** Copper that is far from tuned is not what a search would end with, and may have no response at all. */
function tuned(structure: Structure): Preview | undefined {
  const { tuning } = ESTIMATE.run({ structure });
  if (!tuning || (structure.aim.kind === 'target' && tuning.worst > FAR_FROM_TUNED)) return undefined;
  const plan = withWidthsOf(planFor(structure.spec, structure.aim), tuning.values);
  return { design: draw(plan, tuning.values), basis: 'closed-form model' };
}

/** Those that the spec allows, the most like the last design first; with none to go by, folded round its chips. */
function* likelyStructures(given: Spec, last?: Design): Generator<Structure> {
  const spec: Spec = { ...given, tuning: given.tuning === 'none' ? 'none' : 'circuit' };
  const { band, frequencyHz } = spec;
  const tunable = isTunable(spec);
  if (band && tunable) {
    const sections = spec.sections ?? (band.stopHz - band.startHz > ONE_SECTION * frequencyHz ? 2 : 1);
    const traitsOf = ({ loading, fold }: Spec) => [
      fold,
      loading.type,
      'package' in loading && loading.package,
      'placement' in loading && loading.placement,
    ];
    const wanted = last ? traitsOf(last.spec) : [true, 'chip', '0402', 'inside'];
    const likeness = (other: Structure) => traitsOf(other.spec).filter((trait, n) => trait === wanted[n]).length;
    const loadings = loadingsOf(spec, [spec.loading], statedPlacement(spec)).flat();
    const all = structuresOf(spec, loadings, sections, { ...aimOf(spec), freeArms: openArms(spec) });
    yield* all.sort((a, b) => likeness(b) - likeness(a)).slice(0, 2);
  }
  yield* asStructures(withDefaults(spec));
  // Where the default design cannot be drawn, a build goes on to these.
  if (!band && tunable) for (const variant of variantsOf(spec).slice(1, STAND_INS + 1)) yield* asStructures(variant);
}

function isSameCoupler(a: Spec, b: Spec): boolean {
  const made = (spec: Spec) =>
    fingerprint({ ...spec, band: !spec.band, limits: 0, tolerance: 0, powerW: 0, name: 0, title: 0, notices: 0 });
  return made(a) === made(b);
}

function rejudged({ band, limits, powerW, name }: Spec, last: Design): Preview {
  const spec = { ...last.spec, band, limits, powerW, name };
  const model = interpolateSweep(judgedResponse(last));
  const figures = figuresOf(spec, model);
  const verdict = judge({ spec, model, figures, extent: last.layout.cell.extent });
  return { design: { ...last, spec, verdict, prediction: { ...last.prediction, figures } }, basis: 'last artwork' };
}

/** Its rules are not checked. */
function draw(plan: Plan, values: Values, standIn?: Model): Drawing {
  const { sweep } = plan.spec;
  const spec: Spec = { ...plan.spec, tuning: 'circuit', sweep: { ...sweep, points: Math.min(sweep.points, POINTS) } };
  const [cell, own] = [drawCell(spec, values), predict(spec, values, plan.load?.site)];
  const prediction = standIn ? { ...own, model: standIn, atEdges: undefined } : own;
  const figures = figuresOf(spec, judgedModel(prediction));
  const verdict = judge({
    spec,
    model: prediction.model,
    load: prediction.termination?.reflection,
    figures,
    extent: cell.extent,
  });
  return drawingOf(plan, values, prediction, { spec, layout: drawLayout(spec, cell), figures, verdict });
}
