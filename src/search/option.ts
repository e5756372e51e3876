import { type Figures, figuresOf, insertionLossDb, worstOver } from '../analysis/figures.js';
import { predict } from '../analysis/predict.js';
import type { Model } from '../analysis/response.js';
import { drawCell } from '../couplers/draw.js';
import { loadedJunctions, loadOf } from '../couplers/loads/index.js';
import type { Values } from '../couplers/values.js';
import { isFolded } from '../couplers/values.js';
import type { Design, Option } from '../design.js';
import { estimateSpread } from '../estimates/spread.js';
import { decimal } from '../format.js';
import type { Cell } from '../geometry/cell.js';
import { areaOf } from '../geometry/shapes.js';
import { judgeLimits } from '../pipeline/verdict.js';
import type { Spec } from '../spec/spec.js';
import type { Candidate } from './candidate.js';
import { specLines } from './describe.js';
import { kindOf, type Proven } from './least-area.js';

/** Such as "one section, folded, 0402 chips outside". */
export function describeStructure(spec: Spec, values: Values): string {
  return [
    spec.sections === 2 ? 'two sections' : 'one section',
    isFolded(values) ? 'folded' : 'straight',
    loadOf(spec).words.name,
  ].join(', ');
}

/**
 * A candidate's figures, on the closed-form model. That is too hopeful of tightly folded arms, so where a coupler of the
 * same kind has been built, the area and the loss are scaled by what they grew by in that one.
 */
export function toOption(candidate: Candidate, built: readonly Proven[], description?: string): Option {
  const option = { ...draftedOption(candidate), ...(description && { description }) };
  const alike = built.filter((other) => kindOf(other.candidate) === kindOf(candidate));
  const like = alike.find((other) => other.candidate === candidate) ?? alike.at(0);
  if (!like) return option;
  const [before, after] = [lossDbOf(like.candidate.spec, predictDraft(like.candidate).model), builtOption(like.design)];
  return {
    ...option,
    areaMm2: (option.areaMm2 * after.areaMm2) / like.candidate.areaMm2,
    lossDb: before > 0.01 ? (option.lossDb * after.lossDb) / before : option.lossDb,
  };
}

export function builtOption(design: Design): Option {
  const { spec, values, layout, prediction, estimates } = design;
  const { figures, band } = prediction;
  return {
    ...describe(spec, values, layout.cell, figures),
    lossDb: spec.band && band ? band.worst.lossDb : figures.insertionLossDb,
    yieldPercent: estimates.spread.yieldPercent,
    meets: judgeLimits(design).length === 0,
  };
}

function draftedOption(candidate: Candidate): Option {
  const { values, worst } = candidate.draft;
  const spec: Spec = { ...candidate.spec, tuning: 'circuit' };
  const [cell, prediction] = [drawCell(spec, values), predictDraft(candidate)];
  return {
    ...describe(spec, values, cell, figuresOf(spec, prediction.model)),
    lossDb: lossDbOf(spec, prediction.model),
    yieldPercent: estimateSpread({ spec, values, cell, prediction }).spread.yieldPercent,
    meets: worst <= 1,
  };
}

const predictDraft = ({ spec, draft }: Candidate) => predict({ ...spec, tuning: 'circuit' }, draft.values);

const lossDbOf = (spec: Spec, model: Model): number =>
  spec.band ? worstOver(spec, model, spec.band).lossDb : insertionLossDb(model(spec.frequencyHz));

function describe(spec: Spec, values: Values, cell: Cell, figures: Figures) {
  const captions = loadedJunctions(spec, values, cell).flatMap((loaded) =>
    loaded.mount ? [`${loaded.site.images.length} × ${decimal(loaded.mount.valuePf, 2)} pF`] : [],
  );
  return {
    description: describeStructure(spec, values),
    areaMm2: areaOf(cell.extent),
    bandwidthPercent: (spec.band ? figures.bands.limits?.percent : figures.bandwidthPercent) ?? 0,
    parts: captions.join(', ') || 'none',
    specLines: specLines(spec, { widths: false }),
  };
}
