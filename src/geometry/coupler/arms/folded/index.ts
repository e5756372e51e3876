import type { Limits, Spec } from '../../../../spec/spec.js';
import { upToGrid } from '../../../../substrate/textbook.js';
import { decimal } from '../../../../support/format.js';
import type { Fold } from '../../../cell.js';
import { areaOf, heightOf, type Rectangle, rectangle, widthOf } from '../../../shapes.js';
import { clearanceOf } from '../../junctions.js';
import { isFolded, read, type Values } from '../../values.js';
import type { Arms, NeedsAt } from '../arms.js';
import { seriesQuadrants } from '../straight.js';
import { drawFolded, FAR_CORNER, frameOf } from './copper.js';
import { foldsMutualNh, legCoupling } from './coupling.js';

/** More legs than this to an arm would take the field solver too long. */
const MOST_LEGS = 9;

/** The arms meander inside the ring and fill it. */
export const foldedArms = (spec: Spec): Arms => ({
  arrangements: (values, needsAt) => arrange(spec, values, needsAt),
  knobs: (values) => [
    { key: 'legGapMm', low: clearanceOf(spec), high: 4 * Math.max(spec.substrate.heightMm, usualGap(spec, values)) },
    { key: 'ringHeightMm', low: values.feedWidthMm, high: values.shuntLengthMm * 2 },
  ],
  longestWavelengths: 1,
  // Wide legs with a hairline between them would depend on the etch, and would be no lines at all.
  ceilings: (values) =>
    isFolded(values) && !('legGapMm' in spec.fixed)
      ? [values.seriesWidthMm, values.shuntWidthMm].map((mm) => mm / (3 * read(values, 'legGapMm')))
      : [],
  areaPenalty,
  draw: (values, needsAt) => drawFolded(spec, values, needsAt),
  coupling(arm, values, { folds }, etchMm) {
    const { legs, pitchMm, y0, y1 } = (folds as Record<string, Fold>)[arm];
    // The two halves of a series arm lie side by side, and those of a shunt arm end to end.
    const [rows, inRow] = arm === 'series' ? [1, legs * seriesQuadrants(spec)] : [2, legs];
    const bends = arm === 'series' ? 2 * inRow : 4 * (legs - 1);
    const shape = { lengthMm: values[`${arm}LengthMm`], rows, legs: inRow, depthMm: y1 - y0, pitchMm, bends };
    return legCoupling(values[`${arm}WidthMm`] + etchMm, spec.substrate, shape);
  },
  mutualNh: ({ seriesWidthMm, shuntWidthMm }, { folds, corner }) =>
    folds ? foldsMutualNh((seriesWidthMm + shuntWidthMm) / 2, spec.substrate, folds.series, folds.shunt, corner.y) : 0,
  caption: (values) => `legs ${decimal(read(values, 'legGapMm'), 3)} apart`,
});

/**
 * Each leg counts as 2 % of area: it is more to etch, to solve and to go wrong. And left alone, a ring would grow tall
 * and thin to save the little that its loads add, so past 2 to 1 that counts too, unless it has a box to fit.
 */
function areaPenalty(
  { seriesLegs = 0, shuntLegs = 0 }: Values,
  box: Rectangle,
  { outlineMm, footprintMm }: Partial<Limits>,
): number {
  const slenderness = Math.max(0, Math.abs(Math.log(heightOf(box) / widthOf(box))) - Math.LN2);
  return 0.02 * (seriesLegs + shuntLegs) + ((outlineMm ?? footprintMm) ? 0 : 0.6 * slenderness ** 2);
}

/** Wide enough that the legs keep most of their inductance, and that etching changes their coupling little. */
const usualGap = (spec: Spec, { seriesWidthMm, shuntWidthMm }: Values): number =>
  upToGrid(
    Math.max(
      1.5 * clearanceOf(spec),
      Math.min(0.5 * spec.substrate.heightMm, seriesWidthMm + shuntWidthMm),
      0.4 * Math.max(seriesWidthMm, shuntWidthMm),
    ),
  );

/** Every count of legs that these lengths can fill, by the area that it would take. */
function arrange(spec: Spec, given: Values, needsAt: NeedsAt): Values[] {
  const { fixed } = spec;
  const { ringHeightMm: _, ...values } = {
    ...given,
    legGapMm: fixed.legGapMm ?? given.legGapMm ?? usualGap(spec, given),
  };
  const needs = needsAt(FAR_CORNER);
  const counts = (pinned: number | undefined, from: number, step: number) =>
    pinned === undefined ? Array.from({ length: 1 + (MOST_LEGS - from) / step }, (__, n) => from + n * step) : [pinned];
  // What the loads and the feeds add round the ring.
  const [aside, above] = needs.inside
    ? [values.shuntWidthMm / 2, values.seriesWidthMm / 2]
    : [needs.x, needs.y + needs.x];
  return counts(fixed.seriesLegs, 0, spec.sections === 2 ? 2 : 1)
    .flatMap((seriesLegs) =>
      counts(fixed.shuntLegs, 1, 2).map((shuntLegs) => {
        // With two sections the ring's height is the middle arm's length, which tuning has already had a say in.
        const kept = spec.sections === 2 && shuntLegs > 1 ? given.ringHeightMm : undefined;
        const loose = { ...values, seriesLegs, shuntLegs };
        const height = fixed.ringHeightMm ?? (kept && Math.max(kept, 2 * frameOf(spec, loose, () => needs).corner.y));
        const option = height === undefined ? loose : { ...loose, ringHeightMm: height };
        const { corner, spare } = frameOf(spec, option, () => needs);
        const box = rectangle(0, 0, corner.x + aside, corner.y + above);
        const lacking = spare.reduce((total, { key, mm }) => total + Math.max(0, -mm) / read(option, key), 0);
        const stretched =
          given.ringHeightMm && spec.sections === 2 ? Math.abs(Math.log((2 * corner.y) / given.ringHeightMm)) : 0;
        return {
          option,
          cost: Math.log(areaOf(box)) + areaPenalty(option, box, spec.limits ?? {}) + 4 * lacking + stretched,
        };
      }),
    )
    .sort((a, b) => a.cost - b.cost)
    .map(({ option }) => option);
}
