/** The gaps between copper, measured on its polygons. */

import type { Region } from './polygons.js';
import { loopsOf } from './polygons.js';
import type { Point } from './shapes.js';
import { contains, grow, rectangle } from './shapes.js';

export interface NarrowGap {
  readonly mm: number;
  /** Its middle. */
  readonly at: Point;
}

interface Corner {
  readonly at: Point;
  readonly before: Point;
  readonly after: Point;
}

/** A corner lies on the grid of nanometres, so two directions this near to square count as square. */
const SQUARE = 1e-6;

/** Whether a point lies where this corner is the nearest part of its copper: behind neither of its edges. */
function faces({ at, before, after }: Corner, [x, y]: Point): boolean {
  const [dx, dy] = [x - at[0], y - at[1]];
  const isAway = ([ex, ey]: Point) =>
    dx * (ex - at[0]) + dy * (ey - at[1]) <= SQUARE * Math.hypot(ex - at[0], ey - at[1]);
  return isAway(before) && isAway(after);
}

/**
 * The narrowest gap under `withinMm` that a corner of the copper makes with an edge or with another corner, in any
 * direction. Copper lies to the left of each edge.
 */
export function narrowestGapAtCorners(copper: Region, withinMm: number): NarrowGap | undefined {
  const corners = loopsOf(copper).flatMap((loop) =>
    loop.map(
      (at, n): Corner => ({
        at,
        before: loop[(n + loop.length - 1) % loop.length],
        after: loop[(n + 1) % loop.length],
      }),
    ),
  );
  const convex = corners.filter(
    ({ at: [x, y], before, after }) => (x - before[0]) * (after[1] - y) > (y - before[1]) * (after[0] - x),
  );
  let narrowest: NarrowGap | undefined;
  for (const other of corners) {
    const [[x0, y0], [x1, y1]] = [other.at, other.after];
    const [reach, lengthMm] = [grow(rectangle(x0, y0, x1, y1), withinMm), Math.hypot(x1 - x0, y1 - y0)];
    for (const corner of convex) {
      const [x, y] = corner.at;
      if (!contains(reach, x, y) || corner === other) continue;
      const share = ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / lengthMm ** 2;
      const isOutside = (x - x0) * (y1 - y0) > (y - y0) * (x1 - x0);
      const isOnEdge = share > 0 && share < 1 && isOutside;
      if (!isOnEdge && !(convex.includes(other) && faces(other, corner.at))) continue;
      const nearest: Point = isOnEdge ? [x0 + share * (x1 - x0), y0 + share * (y1 - y0)] : other.at;
      const mm = Math.hypot(nearest[0] - x, nearest[1] - y);
      if (mm < (narrowest?.mm ?? withinMm) && faces(corner, nearest))
        narrowest = { mm, at: [(x + nearest[0]) / 2, (y + nearest[1]) / 2] };
    }
  }
  return narrowest;
}
