import { DesignError } from '../errors.js';
import { centred, contains, grow, type Rectangle, rectangle } from '../geometry/shapes.js';
import type { Artwork, Gap } from './problem.js';

/** A mesh past this many cells is refused: the work grows with the cube of it. */
const MAX_CELLS = 2000;

/**
 * A uniform charge on an edge cell acts as if the edge lay this share of the cell further in. It is a property of
 * the basis, found from the exactly solvable strip in free space, and each edge is moved out by it in return.
 */
const EDGE_RECESSION = 0.12;

/** The side of the square post that has a round via's inductance, over the via's diameter. */
export const POST_SIDE = 0.847;

/** Lines nearer than this are one line. */
const SAME_LINE_MM = 2e-3;

export interface MeshSizes {
  readonly edgeMm: number;
  readonly largestMm: number;
  /** How fast cells grow with their distance from an edge. */
  readonly grading: number;
  /** Added to every edge, for copper thickness and etch. */
  readonly growthMm: number;
  /** The feed runs on this far past the port, to the source; its cells are `portMm` long at the port. */
  readonly leadMm: number;
  readonly portMm: number;
}

export type Fill = 'bare' | 'copper' | 'via';

/** A tensor grid over the first quadrant. Cell (i, j) spans xs[i] to xs[i + 1] and ys[j] to ys[j + 1]. */
export interface Mesh {
  readonly xs: readonly number[];
  readonly ys: readonly number[];
  readonly fill: (i: number, j: number) => Fill;
  readonly cellCount: number;
  readonly edgeMm: number;
  /** The grid line of the port's reference plane. */
  readonly portLine: number;
  /** In grid lines. */
  readonly gaps: readonly Gap[];
}

/** A copper edge across one axis; `inward` is the side that the copper is on. */
interface Edge {
  readonly at: number;
  readonly inward: 1 | -1;
}

export function buildMesh({ copper, vias, gaps, port }: Artwork, sizes: MeshSizes): Mesh {
  const growth = sizes.growthMm;
  const end = port.x + sizes.leadMm;
  const lead = rectangle(port.x, port.y - port.widthMm / 2, end, port.y + port.widthMm / 2);
  const sheets = [...copper, lead]
    .map((r) => grow(r, growth))
    .map((r) => rectangle(Math.max(0, r.x0), Math.max(0, r.y0), Math.min(end, r.x1), r.y1));
  const posts = vias.map(({ x, y, drillMm }) => clip(centred(x, y, POST_SIDE * drillMm, POST_SIDE * drillMm)));
  const bridges = gaps.map((gap) => bridgeOf(gap, growth));

  const marks = [...posts, ...bridges];
  const aroundPort = [port.x - sizes.portMm, port.x, port.x + sizes.portMm];
  // A part's current turns sideways as it leaves the gap, so the gap's sides are meshed as edges.
  const running = (along: Gap['along']) => bridges.filter((bridge) => bridge.along === along);
  const xEdges = [...findEdges(sheets), ...findEdges(running('y'))].filter(({ at }) => at < end - SAME_LINE_MM);
  const inner = gradeAxis(xEdges, [...aroundPort, ...marks.flatMap((r) => [r.x0, r.x1])], sizes);
  // The lead only has to bring a clean wave to the port, so its cells grow freely.
  const leadSize = (x: number) => Math.min(4 * sizes.largestMm, sizes.portMm + 0.8 * (x - aroundPort[2]));
  const xs = [...inner, ...subdivide(aroundPort[2], end, leadSize)];
  const yEdges = [...findEdges(sheets.map(transpose)), ...findEdges(running('x').map(transpose))];
  const ys = gradeAxis(
    yEdges,
    marks.flatMap((r) => [r.y0, r.y1]),
    sizes,
  );

  const fills = xs.slice(1).map((right, i) =>
    ys.slice(1).map((top, j): Fill => {
      const covers = (r: Rectangle) => contains(r, (xs[i] + right) / 2, (ys[j] + top) / 2);
      return posts.some(covers) ? 'via' : sheets.some(covers) ? 'copper' : 'bare';
    }),
  );
  const cellCount = fills.flat().filter((fill) => fill === 'copper').length;
  if (cellCount > MAX_CELLS) throw tooLarge();
  return {
    xs: undoRecession(xs, xEdges),
    ys: undoRecession(ys, yEdges),
    fill: (i, j) => fills[i]?.[j] ?? 'bare',
    cellCount,
    edgeMm: sizes.edgeMm,
    portLine: lineAt(xs, port.x),
    gaps: bridges.map(({ x0, y0, x1, y1, along }) => ({
      ...rectangle(lineAt(xs, x0), lineAt(ys, y0), lineAt(xs, x1), lineAt(ys, y1)),
      along,
    })),
  };
}

const clip = (r: Rectangle) => rectangle(Math.max(0, r.x0), Math.max(0, r.y0), r.x1, r.y1);
const transpose = (r: Rectangle) => rectangle(r.y0, r.x0, r.y1, r.x1);

/** The gap between pads whose edges have grown. A side on a mirror plane stays there. */
function bridgeOf({ along, ...gap }: Gap, growthMm: number): Gap {
  const [low, high] = along === 'x' ? [gap.x0, gap.x1] : [gap.y0, gap.y1];
  if (high - (low > 0 ? low : -high) < 2.5 * growthMm) {
    const message =
      "the copper is too thick for the gap between the capacitor's pads; use thinner copper or a larger package";
    throw new DesignError([{ field: 'substrate.copper', message }]);
  }
  const [dx, dy] = along === 'x' ? [-growthMm, growthMm] : [growthMm, -growthMm];
  const [x0, y0] = [gap.x0 > 0 ? gap.x0 - dx : 0, gap.y0 > 0 ? gap.y0 - dy : 0];
  return { ...clip(rectangle(x0, y0, gap.x1 + dx, gap.y1 + dy)), along };
}

const lineAt = (lines: readonly number[], at: number) => lines.findIndex((line) => line >= at - SAME_LINE_MM);

/** Goes by each edge cell's real size, which a line from elsewhere may have cut, so that results vary smoothly. */
function undoRecession(lines: readonly number[], edges: readonly Edge[]): number[] {
  const moved = [...lines];
  for (const { at, inward } of edges) {
    const line = lineAt(lines, at);
    const [inside, outside] = [inward, -inward].map((way) => Math.abs((lines[line + way] ?? Infinity) - lines[line]));
    moved[line] = lines[line] - inward * Math.min((inside * EDGE_RECESSION) / (1 - EDGE_RECESSION), 0.45 * outside);
  }
  return moved;
}

const tooLarge = () =>
  new DesignError([
    {
      field: 'tuning',
      message: `this copper needs more than the field solver's limit of ${MAX_CELLS} cells; check the fixed dimensions, or use tuning: circuit`,
    },
  ]);

const distinct = (values: readonly number[]): number[] =>
  values
    .toSorted((a, b) => a - b)
    .reduce<number[]>((kept, value) => {
      if (value - (kept.at(-1) ?? -1) > SAME_LINE_MM) kept.push(value);
      return kept;
    }, []);

/** The x of each true edge of the rectangles' union. The mirror plane is not one. */
function findEdges(sheets: readonly Rectangle[]): Edge[] {
  const ys = distinct(sheets.flatMap((r) => [r.y0, r.y1]));
  const middles = ys.slice(1).map((top, j) => (ys[j] + top) / 2);
  const covered = (x: number, y: number) => sheets.some((r) => contains(r, x, y));
  const step = 1.01 * SAME_LINE_MM;
  return distinct(sheets.flatMap((r) => [r.x0, r.x1]))
    .filter((at) => at > SAME_LINE_MM)
    .flatMap((at) =>
      ([1, -1] as const)
        .filter((inward) => middles.some((y) => covered(at + inward * step, y) && !covered(at - inward * step, y)))
        .map((inward) => ({ at, inward })),
    );
}

/** Lines through every edge and mark, a thin cell inside each edge, and cells that grow away from the edges. */
function gradeAxis(edges: readonly Edge[], marks: readonly number[], sizes: MeshSizes): number[] {
  const { edgeMm, largestMm, grading } = sizes;
  const required = distinct([0, ...edges.map(({ at }) => at), ...marks]);
  for (const { at, inward } of edges) {
    const line = at + inward * edgeMm;
    if (line > 0 && required.every((other) => Math.abs(other - line) > 0.45 * edgeMm)) required.push(line);
  }
  required.sort((a, b) => a - b);
  if ((required.at(-1) ?? 0) / largestMm > MAX_CELLS / 4) throw tooLarge();

  const sizeAt = (x: number) =>
    edges.reduce((size, { at, inward }) => {
      const first = (x - at) * inward > 0 ? edgeMm : 3 * edgeMm;
      return Math.min(size, first + grading * Math.abs(x - at));
    }, largestMm);
  return [0, ...required.slice(1).flatMap((stop, index) => subdivide(required[index], stop, sizeAt))];
}

/** The lines after `start` up to `stop`, spaced evenly in the measure dx / size(x). */
function subdivide(start: number, stop: number, sizeAt: (x: number) => number): number[] {
  const [positions, share] = [[start], 0.05];
  while (positions[positions.length - 1] < stop) {
    const x = positions[positions.length - 1];
    positions.push(x + share * sizeAt(x));
  }
  const last = positions.length - 2;
  const steps = last + (stop - positions[last]) / (positions[last + 1] - positions[last]);
  const count = Math.max(1, Math.ceil(steps * share - 0.25));
  return Array.from({ length: count }, (_, index) => {
    if (index === count - 1) return stop;
    const step = (steps * (index + 1)) / count;
    const whole = Math.floor(step);
    return positions[whole] + (step - whole) * (positions[whole + 1] - positions[whole]);
  });
}
