import type { Artwork, Gap } from '../../../geometry/artwork.js';
import { CORNERS, centred, contains, grow, type Rectangle, rectangle } from '../../../geometry/shapes.js';
import { DesignError } from '../../../support/errors.js';

/** The side of the square post that has a round via's inductance, over the via's diameter. */
export const POST_SIDE = 0.847;

/** Lines nearer than this are one line. */
export const SAME_LINE_MM = 2e-3;

/** A number is the index of a gap. */
export type Fill = 'bare' | 'copper' | 'via' | number;

/** The artwork on the coarsest grid that holds it. Block (i, j) spans lines.x[i] to lines.x[i + 1], and so in y. */
export interface Blocks {
  readonly lines: Readonly<Record<'x' | 'y', readonly number[]>>;
  readonly fills: readonly (readonly Fill[])[];
}

/** Grows every edge, runs the feed on to `endMm`, and puts a line at each of `marksMm` along x. */
export function blocksOf(
  { copper, vias, gaps, port }: Artwork,
  growthMm: number,
  endMm: number,
  marksMm: readonly number[],
): Blocks {
  const lead = rectangle(port.x, port.y - port.widthMm / 2, endMm, port.y + port.widthMm / 2);
  const drawn = [...copper, lead];
  const sheets = drawn.map((r) => {
    // Copper goes on across a mirror plane, and the lead to its source, so neither is an edge.
    const { x0, y0, x1, y1 } = grow(r, growthMm);
    return clip(rectangle(r.x0 > 0 ? x0 : 0, r.y0 > 0 ? y0 : 0, r === lead ? endMm : x1, y1));
  });
  // Rectangles that only just overlap come apart as each shrinks, though the copper that they make does not.
  const isInside = (x: number, y: number) =>
    growthMm < 0 &&
    CORNERS.every(([sx, sy]) => {
      const [u, v] = [Math.abs(x + sx * growthMm), Math.abs(y + sy * growthMm)];
      return drawn.some((r) => u >= r.x0 && u <= r.x1 && v >= r.y0 && v <= r.y1);
    });
  const posts = vias.map(({ x, y, drillMm }) => clip(centred(x, y, POST_SIDE * drillMm, POST_SIDE * drillMm)));
  const bridges = gaps.map((gap) => bridgeOf(gap, growthMm));

  const all = [...sheets, ...posts, ...bridges];
  // A mark takes the place of the lines beside it: two of them would both be cut, and leave a sliver at the port.
  const isClear = (x: number) => marksMm.every((mark) => Math.abs(x - mark) > SAME_LINE_MM);
  const lines = {
    x: distinct([...marksMm, ...all.flatMap((r) => [r.x0, r.x1]).filter(isClear)]),
    y: distinct(all.flatMap((r) => [r.y0, r.y1])),
  };
  const [xs, ys] = [lines.x, lines.y].map((at) => at.slice(1).map((next, n) => (at[n] + next) / 2));
  const fills = xs.map((x) =>
    ys.map((y): Fill => {
      const covers = (r: Rectangle) => contains(r, x, y);
      if (posts.some(covers)) return 'via';
      if (sheets.some(covers) || isInside(x, y)) return 'copper';
      return bridges.some(covers) ? bridges.findIndex(covers) : 'bare';
    }),
  );
  if (!gaps.every((_, gap) => fills.some((column) => column.includes(gap)))) throw closedGap();
  return { lines, fills };
}

const clip = (r: Rectangle) => rectangle(Math.max(0, r.x0), Math.max(0, r.y0), r.x1, r.y1);

/** The gap between pads whose edges have grown. A side on a mirror plane stays there. */
function bridgeOf({ along, ...gap }: Gap, growthMm: number): Rectangle {
  const [low, high] = along === 'x' ? [gap.x0, gap.x1] : [gap.y0, gap.y1];
  if (high - (low > 0 ? low : -high) < 2.5 * growthMm) throw closedGap();
  const [dx, dy] = along === 'x' ? [-growthMm, growthMm] : [growthMm, -growthMm];
  return clip(rectangle(gap.x0 > 0 ? gap.x0 - dx : 0, gap.y0 > 0 ? gap.y0 - dy : 0, gap.x1 + dx, gap.y1 + dy));
}

const closedGap = () =>
  new DesignError([
    {
      field: 'substrate.etch',
      message:
        "the etch, with any tolerance on it, closes the gap between a capacitor's lands; make it smaller, or use a larger loading.package",
    },
  ]);

/** In order, from the mirror plane on. */
function distinct(values: readonly number[]): number[] {
  const kept = [0];
  for (const value of values.toSorted((a, b) => a - b))
    if (value - kept[kept.length - 1] > SAME_LINE_MM) kept.push(value);
  return kept;
}
