import type { Fab } from '../../spec/board.js';
import type { Spec } from '../../spec/spec.js';
import { clamp, interpolate, round } from '../../support/math/scalar.js';
import type { Cell, Run } from '../cell.js';
import { rectangle } from '../shapes.js';
import { launchLengthMm } from './launch.js';

/** Between neighbouring connectors: a plug's nut is 9.2 mm across its corners, and a spanner needs the rest. */
export const PITCH_MM = 15;

/** The current cuts the corners, so two bends are this many widths shorter than their centre line, by the field solver. */
export const BENDS_SAVE_WIDTHS = 0.95;

/**
 * The side of the square that is cut from the outside of each bend in place of a mitre, as the solver takes only
 * rectangles. It is the one that reflects least there, which is less where the two bends run together.
 */
export const notchMm = (widthMm: number, riseMm: number, { minTraceMm }: Fab): number =>
  clamp(widthMm * interpolate([1, 2], [0.6, 0.75], riseMm / widthMm), 0, Math.max(0, widthMm - minTraceMm));

/**
 * Steps outwards just past the coupler's port, so that the feeds do not run side by side. The step shrinks to nothing
 * as the ports move apart, so the copper is a continuous function of the coupler's dimensions, as tuning needs.
 */
export function drawRun(spec: Spec, { port, corner, loads, pour }: Cell): Run | undefined {
  if (spec.connectors === 'none') return undefined;
  const [w, h] = [port.widthMm, spec.substrate.heightMm];
  const y = Math.max(port.y, PITCH_MM / 2, round(w / 2 + 3 * h, 3));
  // A stub outside the ring would lie along the step, and couple to it.
  const stubMm = Math.max(0, ...loads.map(({ stub }) => (stub ? stub.patch.y1 - port.y - w / 2 : 0)));
  const left = port.x + round(Math.max(h / 2, 0.2) + Math.min(stubMm, 6 * h), 3);
  const x = left + w + round(Math.max(3 * h, 1, pour ? pour.gapMm + pour.rimMm + 0.1 : 0), 3);
  const rise = y - port.y;
  const along = notchMm(w, rise, spec.fab);
  const across = along * Math.min(1, rise / w);
  const [low, high] = [port.y - w / 2, y + w / 2];
  const start = port.x - Math.min(w, port.x - corner.x);
  return {
    copper:
      y === port.y
        ? [rectangle(start, low, x, high)]
        : [
            rectangle(start, low, left + w - along, low + w),
            rectangle(left, low + across, left + w, high - across),
            rectangle(left + along, high - w, x, high),
          ],
    ...(y !== port.y && { step: rectangle(left, low, left + w, high) }),
    port: { x, y, widthMm: w },
    edge: { x: x + launchLengthMm(spec, w), y },
    lengthMm: x - port.x + rise - BENDS_SAVE_WIDTHS * w * (1 - Math.exp((-1.1 * rise) / w)),
  };
}
