/**
 * Cuts the copper into strips across one axis. Every cut runs from one side of the copper to the other and no
 * further, so a leg of a serpentine is not cut by the edges of the other legs.
 */
import type { EdgeCell, EdgeModel } from '../../../substrate/copper/edges.js';
import { clamp } from '../../../support/math/scalar.js';
import { type Blocks, type Fill, SAME_LINE_MM } from './blocks.js';
import type { NearEdge } from './grading.js';

/** An edge's length, and for each of its ends that of the edge which meets it in an inside corner, or else zero. */
export interface Corners {
  readonly lengthMm: number;
  readonly sidesMm: readonly number[];
}

/**
 * Even currents cannot crowd into an inside corner, so they take a longer way, as if each side had lost some copper: this
 * share of the edge cell times the cells next to it. It is a property of the basis, found by refining the mesh of a
 * serpentine, as test/simulation/field/mesh.test.ts does.
 */
const LOST_SHARE = 0.29;

/** The grading makes the cell next to an edge cell about this many times its size. */
const NEXT_CELL = 4.5;

/** A corner counts by half where a side is this many cells long, so that a small step counts for little. */
const HALF_CORNER_CELLS = 4;

/** How much further an edge's currents are moved out, to give back what its corners lose. */
function cornerShiftMm({ cellMm, halved }: EdgeCell, { lengthMm, sidesMm }: Corners, largestMm: number): number {
  const [reachMm, alongMm] = [HALF_CORNER_CELLS * cellMm, Math.min(NEXT_CELL * cellMm, largestMm)];
  const corners = sidesMm.reduce((total, sideMm) => total + sideMm / (sideMm + reachMm), 0);
  const nextMm = halved ? Math.sqrt(alongMm * cellMm) : alongMm;
  return (LOST_SHARE * corners * cellMm * nextMm) / (lengthMm + reachMm);
}

/** From one line of the blocks up to another. */
type Span = readonly [first: number, stop: number];

export interface Strip {
  /** Where its current lies. */
  readonly low: number;
  readonly high: number;
  /** Where its charge lies, which differs at the copper's edges. */
  readonly charged: readonly [low: number, high: number];
  /** What it is as an edge cell, wherever it is one. */
  readonly edge: EdgeCell;
  /** The blocks that it is cut from: along the axis, and across it. */
  readonly along: Span;
  readonly across: Span;
}

/** The lines after `start` up to `stop`, in a rectangle of copper. */
export type Divide = (start: number, stop: number, edges: readonly NearEdge[]) => number[];

/** As large a rectangle as has no edge, via or gap starting inside it. */
interface Piece {
  readonly along: [first: number, stop: number];
  readonly across: Span;
}

interface Edge {
  readonly line: number;
  readonly inward: 1 | -1;
  readonly across: Span;
}

function runsOf(count: number, holds: (index: number) => boolean): Span[] {
  const runs: Span[] = [];
  for (let first = 0, stop = 0; first < count; first = ++stop) {
    while (stop < count && holds(stop)) stop++;
    if (stop > first) runs.push([first, stop]);
  }
  return runs;
}

const overlap = (a: Span, b: Span) => a[0] < b[1] && b[0] < a[1];

/**
 * The strips, in order along the axis. `isCut` names lines that cut all copper, and `isEdge` says whether a fill has an
 * edge where it meets another.
 */
export function cutStrips(
  { lines, fills }: Blocks,
  axis: 'x' | 'y',
  isCut: (atMm: number) => boolean,
  isEdge: (inside: Fill, outside: Fill, atMm: number) => boolean,
  divide: Divide,
  { edges: { currentShiftMm, chargeShiftMm }, largestMm }: { readonly edges: EdgeModel; readonly largestMm: number },
): Strip[] {
  const [us, vs] = axis === 'x' ? [lines.x, lines.y] : [lines.y, lines.x];
  const fill = (i: number, j: number): Fill => (axis === 'x' ? fills[i]?.[j] : fills[j]?.[i]) ?? 'bare';
  const runs = (holds: (j: number) => boolean) => runsOf(vs.length - 1, holds);

  const pieces: Piece[] = [];
  const edges: Edge[] = [];
  us.forEach((at, i) => {
    for (const across of runs((j) => fill(i, j) !== 'bare')) {
      const before = pieces.find((piece) => piece.along[1] === i && `${piece.across}` === `${across}`);
      const changes = runs((j) => fill(i - 1, j) !== fill(i, j)).some((run) => overlap(run, across));
      if (before && !changes && !isCut(at)) before.along[1]++;
      else pieces.push({ along: [i, i + 1], across });
    }
    if (i === 0) return;
    for (const across of runs((j) => isEdge(fill(i, j), fill(i - 1, j), at)))
      edges.push({ line: i, inward: 1, across });
    for (const across of runs((j) => isEdge(fill(i - 1, j), fill(i, j), at)))
      edges.push({ line: i, inward: -1, across });
  });

  const cuts = pieces.map(({ along, across }) => {
    const near = edges.map(({ line, inward, across: [first, stop] }) => ({
      at: us[line],
      inward,
      asideMm: Math.max(0, vs[first] - vs[across[1]], vs[across[0]] - vs[stop]),
    }));
    return [us[along[0]], ...divide(us[along[0]], us[along[1]], near)];
  });

  /** The pieces that start (+1) or stop (−1) on part of a line. */
  const beside = (line: number, way: 1 | -1, across: Span) =>
    pieces.flatMap((piece, n) => (piece.along[way > 0 ? 0 : 1] === line && overlap(piece.across, across) ? [n] : []));
  const endCell = (n: number, way: 1 | -1) =>
    way > 0 ? cuts[n][1] - cuts[n][0] : cuts[n][cuts[n].length - 1] - cuts[n][cuts[n].length - 2];

  /** To the metal that an edge faces, its own mirror image included, as a harmonic mean along the edge. */
  const spaceBeside = ({ line, inward, across: [first, stop] }: Edge): number => {
    let nearness = 0;
    for (let j = first; j < stop; j++) {
      let i = inward > 0 ? line - 1 : line;
      while (i >= 0 && i < us.length && fill(i, j) !== 'copper') i -= inward;
      const spaceMm =
        i < 0 ? 2 * us[line] : i < us.length ? inward * (us[line] - us[inward > 0 ? i + 1 : i]) : Infinity;
      nearness += (vs[j + 1] - vs[j]) / Math.max(spaceMm, SAME_LINE_MM);
    }
    return (vs[stop] - vs[first]) / nearness;
  };
  /** An edge's length, and that of the edge which meets it in each of its inside corners. Mirror images count. */
  const cornersOf = ({ line, inward, across: [first, stop] }: Edge): Corners => {
    const start = inward > 0 ? line - 1 : line;
    const sideMm = (beyond: number, within: number) => {
      let i = start;
      while (fill(i, beyond) === 'copper' && fill(i, within) === 'bare') i -= inward;
      return i < 0 ? 2 * us[line] : Math.abs(us[line] - us[inward > 0 ? i + 1 : i]);
    };
    const last = sideMm(stop, stop - 1);
    return first === 0
      ? { lengthMm: 2 * vs[stop], sidesMm: [last, last] }
      : { lengthMm: vs[stop] - vs[first], sidesMm: [sideMm(first - 1, first), last] };
  };
  const sizeOf = (n: number) => us[pieces[n].along[1]] - us[pieces[n].along[0]];

  /** It has its real size, which a line from elsewhere may have cut, so that results vary smoothly. */
  const cellOf = (edge: Edge): EdgeCell => {
    const { line, inward, across } = edge;
    const [own] = beside(line, inward, across);
    const facing = pieces[own].along[inward > 0 ? 1 : 0];
    const halved =
      cuts[own].length <= 3 &&
      edges.some((other) => other.line === facing && other.inward !== inward && overlap(other.across, across));
    const cell = { cellMm: halved ? sizeOf(own) / 2 : endCell(own, inward), halved, spaceMm: spaceBeside(edge) };
    const [ends, end] = [endCells[own], inward > 0 ? 0 : cuts[own].length - 2];
    if (cell.spaceMm <= (ends[end]?.spaceMm ?? Infinity)) ends[end] = cell;
    return cell;
  };
  const endCells = pieces.map((): (EdgeCell | undefined)[] => []);

  /** How far an edge moves along the axis, for its currents and for its charges. */
  const movesOf = (edge: Edge, cut: Span): number[] => {
    const [{ line, inward }, cell] = [edge, cellOf(edge)];
    const outward = inward > 0 ? -1 : 1;
    const spaces = pieces
      .filter((piece) => overlap(piece.across, cut))
      .map(({ along }) => inward * (us[line] - us[along[inward > 0 ? 1 : 0]]))
      .filter((space) => space > 0);
    const outside = Math.min(inward > 0 ? us[line] : Infinity, ...spaces, ...beside(line, outward, cut).map(sizeOf));
    const inside = Math.min(...beside(line, inward, cut).map(sizeOf));
    return [currentShiftMm(cell) + cornerShiftMm(cell, cornersOf(edge), largestMm), chargeShiftMm(cell)].map(
      (wanted) => outward * clamp(wanted, -0.45 * inside, 0.45 * outside),
    );
  };
  const shifts = pieces.map(() => ({ start: [0, 0], stop: [0, 0] }));
  us.forEach((_, line) => {
    for (const cut of runs((j) => fill(line - 1, j) !== 'bare' || fill(line, j) !== 'bare')) {
      const own = edges.filter((edge) => edge.line === line && overlap(edge.across, cut));
      // Where edges that face both ways share a cut, the longer have more say.
      const lengths = own.map(({ across }) => vs[across[1]] - vs[across[0]]);
      const total = lengths.reduce((sum, length) => sum + length, 0);
      const moves = own.map((edge) => movesOf(edge, cut));
      const shift = [0, 1].map((kind) => moves.reduce((sum, move, n) => sum + (move[kind] * lengths[n]) / total, 0));
      for (const n of beside(line, 1, cut)) shifts[n].start = shift;
      for (const n of beside(line, -1, cut)) shifts[n].stop = shift;
    }
  });
  return pieces.flatMap((piece, n) => {
    const [moved, charged] = [0, 1].map((kind) => moveEnds(cuts[n], shifts[n].start[kind], shifts[n].stop[kind]));
    return moved.slice(1).map((high, k): Strip => {
      const edge = endCells[n][k] ?? { cellMm: cuts[n][k + 1] - cuts[n][k], halved: false, spaceMm: Infinity };
      return { ...piece, low: moved[k], high, charged: [charged[k], charged[k + 1]], edge };
    });
  });
}

/** An end that moves out widens its own cell. One that moves in squeezes them all, as its own may be a sliver. */
function moveEnds(lines: readonly number[], start: number, stop: number): number[] {
  const [first, last] = [lines[0], lines[lines.length - 1]];
  const squeezed = (at: number) =>
    at + (Math.max(0, start) * (last - at) + Math.min(0, stop) * (at - first)) / (last - first);
  return [first + start, ...lines.slice(1, -1).map(squeezed), last + stop];
}
