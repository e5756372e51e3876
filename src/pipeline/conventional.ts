import { type Figures, figuresOf } from '../analysis/figures.js';
import { circuitModelOf } from '../analysis/models.js';
import { sweepFrequencies } from '../analysis/predict.js';
import { type SweepPoint, sweepModel } from '../analysis/response.js';
import { drawCell } from '../couplers/draw.js';
import type { Cell } from '../geometry/cell.js';
import type { Spec } from '../spec/spec.js';
import { textbookLines } from '../substrate/textbook.js';
import { synthesise } from '../synthesis/synthesise.js';
import { aimOf } from './aim.js';
import { textbookValues } from './start.js';
import { SETTLED } from './tune.js';
import { tunePlan } from './tune-plan.js';

/** The quarter-wave hybrid that a design is compared with. */
export interface Reference {
  readonly cell: Cell;
  readonly figures: Figures;
  readonly response: readonly SweepPoint[];
}

/** Its response is only ever plotted. */
const PLOT_POINTS = 161;

export const asConventional = (spec: Spec, sections: 1 | 2 = 1): Spec => ({
  ...spec,
  ...{ loading: { type: 'none' }, fixed: {}, ignored: [], sections, fold: false, band: undefined, powerW: undefined },
  limits: sections === 2 ? { ...spec.limits, outlineMm: undefined } : undefined,
});

/** A search or a page asks for the same few again and again. */
const known = new Map<string, Reference>();

/** The conventional hybrid on the same board, drawn by the same code and tuned on the closed-form model. */
export function conventionalHybrid(reduced: Spec, sections: 1 | 2): Reference {
  const spec: Spec = { ...asConventional(reduced, sections), tuning: 'circuit' };
  const { frequencyHz, impedanceOhm, couplingDb, substrate, fab, sweep } = spec;
  const key = JSON.stringify([
    sections,
    frequencyHz,
    impedanceOhm,
    couplingDb,
    substrate,
    fab,
    sweep,
    spec.limits,
    reduced.limits,
  ]);
  const reference = known.get(key) ?? tuneReference(spec, reduced);
  if (known.size > 8) known.clear();
  known.set(key, reference);
  return reference;
}

function tuneReference(spec: Spec, { limits }: Spec): Reference {
  const ideal = synthesise(spec);
  const lines = textbookLines(spec, ideal);
  const textbook = textbookValues(spec, ideal, lines);
  const plan = { spec, ideal, lines, textbook, start: textbook, tunable: true, aim: aimOf(spec) };
  const { residual = [], draft, values: tuned } = tunePlan(plan, {});
  const values = Math.hypot(...residual) <= SETTLED && (draft?.worst ?? 0) <= 1.1 ? tuned : textbook;
  const model = circuitModelOf(spec, values);
  return {
    cell: drawCell(spec, values),
    figures: figuresOf({ ...spec, limits }, model),
    response: sweepModel(model, sweepFrequencies({ ...spec.sweep, points: PLOT_POINTS })),
  };
}
