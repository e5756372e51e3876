/**
 * Both arms meander with their legs along y. The shunt arm's legs lie next to the corner, and the last of them crosses
 * y = 0. The series arm runs in over them and hangs its own legs in the rest of the ring. Parallel legs share their mesh
 * lines, and a tall ring loses least to the loads at its ends.
 */

import type { Spec } from '../../../../spec/spec.js';
import { upToGrid } from '../../../../substrate/textbook.js';
import type { Fold } from '../../../cell.js';
import { type Point, type Rectangle, rectangle } from '../../../shapes.js';
import { clearanceOf } from '../../junctions.js';
import { read, type Values } from '../../values.js';
import type { NeedsAt, Ring } from '../arms.js';
import { seriesQuadrants } from '../straight.js';

/** What the loads need does not depend on where the corner is, so long as it is clear of the mirror planes. */
export const FAR_CORNER = { x: 1024, y: 1024 };

/** The ring's size and each arm's legs, without the copper. */
export function frameOf(spec: Spec, d: Values, needsAt: NeedsAt) {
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

export function drawFolded(spec: Spec, d: Values, needsAt: NeedsAt): Ring {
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
