import { figuresOf, worstOver } from '../analysis/figures.js';
import { predict } from '../analysis/predict.js';
import { drawCell } from '../couplers/draw.js';
import { loadedJunctions, loadOf } from '../couplers/loads/index.js';
import type { Values } from '../couplers/values.js';
import { isFolded } from '../couplers/values.js';
import type { Option } from '../design.js';
import { estimateSpread } from '../estimates/spread.js';
import { decimal } from '../format.js';
import type { Spec } from '../spec/spec.js';
import type { Candidate } from './candidate.js';
import { specLines } from './describe.js';
import { areaOfDesign, kindOf, type Proven } from './least-area.js';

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
  const option = drafted(candidate, description);
  const alike = built.filter((other) => kindOf(other.candidate) === kindOf(candidate));
  const like = alike.find((other) => other.candidate === candidate) ?? alike.at(0);
  if (!like) return option;
  const [before, { figures, band }] = [drafted(like.candidate), like.design.prediction];
  const lossDb = like.design.spec.band && band ? band.worst.lossDb : figures.insertionLossDb;
  return {
    ...option,
    areaMm2: (option.areaMm2 * areaOfDesign(like.design)) / before.areaMm2,
    lossDb: before.lossDb > 0.01 ? (option.lossDb * lossDb) / before.lossDb : option.lossDb,
  };
}

function drafted({ spec: given, draft: { values, worst }, areaMm2 }: Candidate, description?: string): Option {
  const spec: Spec = { ...given, tuning: 'circuit' };
  const [cell, prediction] = [drawCell(spec, values), predict(spec, values)];
  const figures = figuresOf(spec, prediction.model);
  const captions = loadedJunctions(spec, values, cell).flatMap((loaded) =>
    loaded.mount ? [`${loaded.site.images.length} × ${decimal(loaded.mount.valuePf, 2)} pF`] : [],
  );
  return {
    description: description ?? describeStructure(spec, values),
    areaMm2,
    lossDb: spec.band ? worstOver(spec, prediction.model, spec.band).lossDb : figures.insertionLossDb,
    bandwidthPercent: (spec.band ? figures.bands.limits?.percent : figures.bandwidthPercent) ?? 0,
    parts: captions.join(', ') || 'none',
    yieldPercent: estimateSpread({ spec, values, cell, prediction }).spread.yieldPercent,
    meets: worst <= 1,
    specLines: specLines(spec, { widths: false }),
  };
}
