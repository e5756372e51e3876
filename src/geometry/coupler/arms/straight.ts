import type { Spec } from '../../../spec/spec.js';
import { rectangle } from '../../shapes.js';
import { type Arms, UNCOUPLED } from './arms.js';

/** How many quadrants one series arm runs through. */
export const seriesQuadrants = ({ sections }: Spec): number => (sections === 2 ? 1 : 2);

/** The arms are the sides of a rectangle. */
export const straightArms = (spec: Spec): Arms => ({
  arrangements: (values) => [values],
  knobs: () => [],
  longestWavelengths: 0.45,
  ceilings: () => [],
  areaPenalty: () => 0,
  draw(d, needsAt) {
    const [x, y] = [d.seriesLengthMm / seriesQuadrants(spec), d.shuntLengthMm / 2];
    const [right, top] = [x + d.shuntWidthMm / 2, y + d.seriesWidthMm / 2];
    const needs = needsAt({ x, y });
    return {
      corner: { x, y },
      copper: [rectangle(0, y - d.seriesWidthMm / 2, right, top), rectangle(x - d.shuntWidthMm / 2, 0, right, top)],
      spare: [
        { key: 'seriesLengthMm', mm: seriesQuadrants(spec) * (x - needs.x) },
        { key: 'shuntLengthMm', mm: 2 * (y - needs.y) },
      ],
    };
  },
  coupling: () => UNCOUPLED,
  mutualNh: () => 0,
});
