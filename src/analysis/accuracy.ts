import { loadOf } from '../couplers/loads/index.js';
import type { Spec } from '../spec/spec.js';
import { electricalHeight } from '../substrate/microstrip.js';

export type ModelName = 'field' | 'circuit';

/**
 * Board heights, in wavelengths of the dielectric. Up to `trusted` the field solver met the target in openEMS on every
 * straight design tried; past `refused` a corner radiates too much to be a hybrid. docs/accuracy.md has the figures.
 */
export const ELECTRICAL_HEIGHT = { trusted: 0.02, refused: 0.06 } as const;

/** How far the true centre may lie from the predicted one, in percent: the worst that was found, rounded up. */
export function expectedCentreError(spec: Spec, model: ModelName): number {
  const thick = electricalHeight(spec.substrate, spec.frequencyHz) > ELECTRICAL_HEIGHT.trusted;
  if (model === 'field') return thick ? 2 : spec.fold ? 1.5 : 1;
  return thick ? 16 : loadOf(spec).closedFormErrorPercent;
}
