import type { Placement } from '../../../spec/spec.js';
import type { Rectangle } from '../../shapes.js';
import { halfHeightOf, type Junction } from '../junctions.js';

/** How far a feature stands off the edge of the line that it loads. */
export function standOffOf({ y0, y1 }: Rectangle, junction: Junction, placement: Placement): number {
  const edge = placement === 'inside' ? junction.seriesWidthMm / 2 : halfHeightOf(junction);
  return Math.min(Math.abs(y0 - junction.y), Math.abs(y1 - junction.y)) - edge;
}
