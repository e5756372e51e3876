import { loadOf } from '../geometry/coupler/loading/index.js';
import type { Spec } from '../spec/spec.js';
import { electricalHeight } from '../substrate/lines/microstrip.js';

export type ModelName = 'field' | 'circuit';

/**
 * Board heights, in wavelengths of the dielectric. Past `trusted`, radiation skews the phase and the solvers differ more;
 * past `refused` a corner radiates too much to be a hybrid. docs/accuracy.md has the figures.
 */
export const ELECTRICAL_HEIGHT = { trusted: 0.02, refused: 0.06 } as const;

/**
 * For each kind of design, the worst difference from a solution in solid copper that was found, rounded up: in the
 * centre, in percent, for the field solver and for openEMS, once `verify` has carried its result to the real copper.
 * test/reference/solid-copper.yaml has the results.
 */
const CENTRE_ERRORS = {
  straight: { field: 0.2, openEms: 0.4 },
  folded: { field: 0.3, openEms: 1.1 },
  twoSections: { field: 0.4, openEms: 0.8 },
  surrounded: { field: 0.3, openEms: 1.3 },
  thick: { field: 0.6, openEms: 0.8 },
} as const;

const isThick = (spec: Spec) => electricalHeight(spec.substrate, spec.frequencyHz) > ELECTRICAL_HEIGHT.trusted;

const centreErrorOf = (spec: Spec, solver: 'field' | 'openEms'): number =>
  Math.max(
    CENTRE_ERRORS[spec.fold ? 'folded' : 'straight'][solver],
    spec.sections === 2 ? CENTRE_ERRORS.twoSections[solver] : 0,
    spec.pourGapMm || spec.lidHeightMm ? CENTRE_ERRORS.surrounded[solver] : 0,
    isThick(spec) ? CENTRE_ERRORS.thick[solver] : 0,
  );

/** How far the true centre may lie from the predicted one, in percent. */
export function expectedCentreError(spec: Spec, model: ModelName): number {
  if (model === 'field') return centreErrorOf(spec, 'field');
  return isThick(spec) ? 16 : loadOf(spec).closedFormErrorPercent;
}

/**
 * Once their centres and their delays are aligned, the most that any S-parameter differs between openEMS and the field
 * solver on the same sheet of copper, rounded up. It is from the four tuned layouts in test/reference, within ±5 %.
 */
const OPEN_EMS_SCATTERING = 0.025;

/** How far openEMS may be from solid copper: in its centre and, once that is taken out, in any S-parameter. */
export const openEmsError = (spec: Spec) => ({
  centrePercent: centreErrorOf(spec, 'openEms'),
  scattering: OPEN_EMS_SCATTERING,
});
