/**
 * Cuts the copper into strips across one axis. Every cut runs from one side of the copper to the other and no
 * further, so a leg of a serpentine is not cut by the edges of the other legs.
 */
import type { Blocks, Fill } from './blocks.js';
import type { NearEdge } from './grading.js';

/** From one line of the blocks up to another. */
type Span = readonly [first: number, stop: number];

export interface Strip {
  readonly low: number;
  readonly high: number;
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

/**
 * A uniform charge on an edge cell acts as if the edge lay this share of the cell further in. It is a property of
 * the basis, found from the exactly solvable strip in free space, and each edge is moved out by it in return.
 */
const EDGE_RECESSION = 0.12;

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

  /** Goes by each edge cell's real size, which a line from elsewhere may have cut, so that results vary smoothly. */
  const recession = ({ line, inward, across }: Edge, cut: Span): number => {
    const outward = inward > 0 ? -1 : 1;
    const [own] = beside(line, inward, across);
    // A trace of one cell shares it between its two edges.
    const facing = pieces[own].along[inward > 0 ? 1 : 0];
    const shared =
      cuts[own].length === 2 &&
      edges.some((other) => other.line === facing && other.inward === outward && overlap(other.across, across));
    const wanted = endCell(own, inward) * EDGE_RECESSION * (shared ? 0.5 : 1 / (1 - EDGE_RECESSION));
    const spaces = pieces
      .filter((piece) => overlap(piece.across, cut))
      .map(({ along }) => inward * (us[line] - us[along[inward > 0 ? 1 : 0]]))
      .filter((space) => space > 0);
    const neighbours = beside(line, outward, cut).map((n) => us[pieces[n].along[1]] - us[pieces[n].along[0]]);
    const outside = Math.min(inward > 0 ? us[line] : Infinity, ...spaces, ...neighbours);
    return outward * Math.min(wanted, 0.45 * outside);
  };
  const shifts = pieces.map(() => ({ start: 0, stop: 0 }));
  us.forEach((_, line) => {
    for (const cut of runs((j) => fill(line - 1, j) !== 'bare' || fill(line, j) !== 'bare')) {
      const own = edges.filter((edge) => edge.line === line && overlap(edge.across, cut));
      // Where edges that face both ways share a cut, the longer have more say.
      const lengths = own.map(({ across }) => vs[across[1]] - vs[across[0]]);
      const total = lengths.reduce((sum, length) => sum + length, 0);
      const shift = own.reduce((sum, edge, n) => sum + (recession(edge, cut) * lengths[n]) / total, 0);
      for (const n of beside(line, 1, cut)) shifts[n].start = shift;
      for (const n of beside(line, -1, cut)) shifts[n].stop = shift;
    }
  });
  return pieces.flatMap((piece, n) => {
    const moved = moveEnds(cuts[n], shifts[n]);
    return moved.slice(1).map((high, k) => ({ ...piece, low: moved[k], high }));
  });
}

/** An end that moves out widens its own cell. One that moves in squeezes them all, as its own may be a sliver. */
function moveEnds(lines: readonly number[], { start, stop }: { start: number; stop: number }): number[] {
  const [first, last] = [lines[0], lines[lines.length - 1]];
  const squeezed = (at: number) =>
    at + (Math.max(0, start) * (last - at) + Math.min(0, stop) * (at - first)) / (last - first);
  return [first + start, ...lines.slice(1, -1).map(squeezed), last + stop];
}
