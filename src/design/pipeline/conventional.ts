import type { Cell } from '../../geometry/cell.js';
import { drawCell } from '../../geometry/coupler/draw.js';
import { type Figures, figuresOf } from '../../simulation/figures.js';
import { circuitModelOf } from '../../simulation/models/models.js';
import { sweepFrequencies } from '../../simulation/predict.js';
import type { Spec } from '../../spec/spec.js';
import { remember } from '../../support/math/remember.js';
import { type SweepPoint, sweepModel } from '../../synthesis/response.js';
import { drawPlan } from './plan.js';
import { tuneOnClosedForm } from './tune-closed-form.js';

/** The quarter-wave hybrid that a design is compared with. */
export interface Reference {
  readonly cell: Cell;
  readonly figures: Figures;
  readonly response: readonly SweepPoint[];
  /** False if it could not be tuned on this board, and has the textbook's dimensions. */
  readonly tuned: boolean;
}

/** Its response is only ever plotted. */
const PLOT_POINTS = 161;

export const asConventional = (spec: Spec, sections: 1 | 2 = 1): Spec => ({
  ...spec,
  ...{ loading: { type: 'none' }, fixed: {}, ignored: [], sections, fold: false, band: undefined, powerW: undefined },
  limits:
    sections === 2 ? { ...spec.limits, outlineMm: undefined, footprintMm: undefined, yieldPercent: 0 } : undefined,
});

/** The conventional hybrid on the same board, without connectors, drawn by the same code and tuned on the closed form. */
export function conventionalHybrid(reduced: Spec, sections: 1 | 2): Reference {
  const quarterWave = { by: 'angle', angleDeg: 90 } as const;
  const spec: Spec = {
    ...asConventional(reduced, sections),
    ...{ arms: { series: quarterWave, shunt: quarterWave }, tuning: 'circuit', connectors: 'none', unstated: [] },
    termination: undefined,
  };
  return tuneReference(spec, reduced.limits);
}

/** A search or a page asks for the same few again and again. */
const tuneReference = remember((spec: Spec, limits: Spec['limits']): Reference => {
  const plan = { ...drawPlan(spec), tunable: true };
  const tuning = tuneOnClosedForm(plan);
  const tuned = tuning.worst <= 1.1;
  const values = tuned ? tuning.values : plan.textbook;
  const model = circuitModelOf(spec, values);
  return {
    cell: drawCell(spec, values),
    figures: figuresOf({ ...spec, limits }, model),
    response: sweepModel(model, sweepFrequencies({ ...spec.sweep, points: PLOT_POINTS })),
    tuned,
  };
}, 8);

export const warnOfReference = ({ tuned }: Reference, sections: 1 | 2): string[] =>
  tuned
    ? []
    : [
        `The conventional hybrid with ${sections === 2 ? 'two sections' : 'one section'} cannot be tuned on this board, so its area and figures are those of untuned textbook dimensions.`,
      ];
