import { type Figures, measure } from '../analysis/figures.js';
import { circuitModelOf } from '../analysis/models.js';
import { sweepFrequencies } from '../analysis/predict.js';
import { type SweepPoint, sweepModel } from '../analysis/response.js';
import { drawCell } from '../couplers/draw.js';
import type { Cell } from '../geometry/cell.js';
import type { Spec } from '../spec/spec.js';
import { textbookLines } from '../substrate/textbook.js';
import { synthesise, targetSplitDb } from '../synthesis/synthesise.js';
import { textbookValues } from './start.js';
import { SETTLED, tune } from './tune.js';

/** The quarter-wave hybrid that a design is compared with. */
export interface Reference {
  readonly cell: Cell;
  readonly figures: Figures;
  readonly response: readonly SweepPoint[];
}

/** Its response is only ever plotted. */
const PLOT_POINTS = 161;

export const asConventional = (spec: Spec): Spec => ({ ...spec, loading: { type: 'none' }, fixed: {}, ignored: [] });

/** The conventional hybrid on the same board, drawn by the same code and tuned on the closed-form model. */
export function conventionalHybrid(reduced: Spec): Reference {
  const spec: Spec = { ...asConventional(reduced), tuning: 'circuit' };
  const ideal = synthesise(spec);
  const textbook = textbookValues(spec, ideal, textbookLines(spec, ideal));
  const tuned = tune(spec, textbook, textbook);
  const values = tuned.error <= SETTLED ? tuned.values : textbook;
  const model = circuitModelOf(spec, values);
  return {
    cell: drawCell(spec, values),
    figures: measure(model, spec.frequencyHz, targetSplitDb(spec)),
    response: sweepModel(model, sweepFrequencies({ ...spec.sweep, points: PLOT_POINTS })),
  };
}
