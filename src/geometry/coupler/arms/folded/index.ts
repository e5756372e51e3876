/**
 * Both arms meander with their legs along y. The shunt arm's legs lie next to the corner, and the last of them crosses
 * y = 0. The series arm runs in over them and hangs its own legs in the rest of the ring. Parallel legs share their mesh
 * lines, and a tall ring loses least to the loads at its ends.
 */
import type { Limits, Spec } from '../../../../spec/spec.js';
import { upToGrid } from '../../../../substrate/textbook.js';
import { decimal } from '../../../../support/format.js';
import type { Fold } from '../../../cell.js';
import { areaOf, heightOf, type Point, type Rectangle, rectangle, widthOf } from '../../../shapes.js';
import { clearanceOf } from '../../junctions.js';
import { isFolded, read, type Values } from '../../values.js';
import type { Arms, NeedsAt, Ring } from '../arms.js';
import { seriesQuadrants } from '../straight.js';
import { foldsMutualNh, legCoupling } from './coupling.js';

/** What the loads need does not depend on where the corner is, so long as it is clear of the mirror planes. */
const FAR_CORNER = { x: 1024, y: 1024 };

/** The ring's size and each arm's legs, without the copper. */
function frameOf(spec: Spec, d: Values, needsAt: NeedsAt) {
  const [seriesLegs, shuntLegs, gap] = [read(d, 'seriesLegs'), read(d, 'shuntLegs'), read(d, 'legGapMm')];
  const [ws, wp, needs] = [d.seriesWidthMm, d.shuntWidthMm, needsAt(FAR_CORNER)];
  const [seriesPitch, shuntPitch, between] = [ws + gap, wp + gap, (ws + wp) / 2 + gap];
  const quadrants = seriesQuadrants(spec);
  const run = d.seriesLengthMm / quadrants;
  // A load inside the ring keeps the legs further off, as its ground is not their own arm.
  const berth = Math.max(gap, 2 * clearanceOf(spec));
  const innerEdge = d.middleWidthMm ? d.middleWidthMm / 2 + gap : gap / 2;
  const shuntSpan = (shuntLegs - 1) * shuntPitch;
  const lead = Math.max(shuntSpan + between, needs.inside ? needs.inside.x + berth + ws / 2 : 0);
  const legsEnd = innerEdge + ws / 2 + (seriesLegs - 1) * seriesPitch;
  const x = seriesLegs > 0 ? Math.max(legsEnd + lead, needs.x) : run;

  const seriesDepth = seriesLegs > 0 ? (run - x) / seriesLegs : 0;
  const headroom = Math.max(between, needs.inside ? needs.inside.y + berth + wp / 2 : 0);
  const hairpins = shuntLegs - 1;
  // Half the shunt arm is y + hairpins·(depth + pitch) long, and its turns lie half a pitch above y = 0.
  const leastY = [
    needs.y,
    ...(seriesLegs > 0 ? [seriesDepth + seriesPitch / 2] : []),
    ...(hairpins > 0 ? [(d.shuntLengthMm / 2 + hairpins * (headroom - shuntPitch / 2)) / shuntLegs] : []),
  ];
  const y = hairpins === 0 ? d.shuntLengthMm / 2 : (d.ringHeightMm ?? upToGrid(2 * Math.max(...leastY))) / 2;
  const shuntDepth = hairpins > 0 ? (d.shuntLengthMm / 2 - y) / hairpins - shuntPitch : 0;

  const spare: Ring['spare'] = [
    seriesLegs > 0
      ? { key: 'seriesLengthMm', mm: quadrants * seriesLegs * (seriesDepth - seriesPitch) }
      : { key: 'seriesLengthMm', mm: quadrants * (x - Math.max(needs.x, innerEdge + wp / 2 + shuntSpan)) },
    ...(hairpins > 0 ? [{ key: 'shuntLengthMm' as const, mm: 2 * hairpins * (shuntDepth - shuntPitch) }] : []),
    ...(hairpins > 0 && d.ringHeightMm === undefined ? [] : leastY).map((least) => ({
      key: hairpins > 0 ? ('ringHeightMm' as const) : ('shuntLengthMm' as const),
      mm: 2 * (y - least),
    })),
  ];
  const series: Fold = { legs: seriesLegs, firstX: legsEnd, pitchMm: seriesPitch, y0: y - seriesDepth, y1: y };
  const shunt: Fold = {
    legs: shuntLegs,
    firstX: x,
    pitchMm: shuntPitch,
    y0: shuntPitch / 2,
    y1: shuntPitch / 2 + shuntDepth,
  };
  return { corner: { x, y }, spare, folds: { series, shunt } };
}

function drawFolded(spec: Spec, d: Values, needsAt: NeedsAt): Ring {
  const frame = frameOf(spec, d, needsAt);
  const { corner, folds } = frame;
  /** From the corner, down the first leg, up the next, and so on; the last leg ends at `lastY`. */
  const turns = ({ legs, firstX, pitchMm, y0, y1 }: Fold, lastY?: number): Point[] =>
    Array.from({ length: legs }, (_, leg): Point[] => {
      const [from, to] = leg % 2 === 0 ? [y1, y0] : [y0, y1];
      const x = firstX - leg * pitchMm;
      return [
        [x, leg === 0 ? corner.y : from],
        [x, leg === legs - 1 ? (lastY ?? to) : to],
      ];
    }).flat();
  const series: Point[] = [[corner.x, corner.y], ...turns(folds.series)];
  series.push([0, series[series.length - 1][1]]);
  const [lead, ...rest] = trace(series, d.seriesWidthMm);
  const [drop, ...others] = trace(turns(folds.shunt, 0), d.shuntWidthMm);
  // Each arm ends flush with the far edge of the other.
  const ends = [
    { ...lead, x1: corner.x + d.shuntWidthMm / 2 },
    { ...drop, y1: corner.y + d.seriesWidthMm / 2 },
  ];
  return { ...frame, copper: [...ends, ...rest, ...others] };
}

/** A rectangle along each stretch of a path, with square corners, cut off at the mirror planes. */
function trace(path: readonly Point[], widthMm: number): Rectangle[] {
  const half = widthMm / 2;
  return path.slice(1).map((to, n) => {
    const { x0, y0, x1, y1 } = rectangle(...path[n], ...to);
    return rectangle(Math.max(0, x0 - half), Math.max(0, y0 - half), x1 + half, y1 + half);
  });
}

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
