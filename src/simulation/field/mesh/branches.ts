import { enclosing, heightOf, type Rectangle, rectangle, widthOf } from '../../../geometry/shapes.js';
import type { EdgeModel } from '../../../substrate/copper/edges.js';
import type { GapSite } from '../network.js';
import type { Link } from '../simd/links.js';
import type { Axis, Cell, Mesh } from './mesh.js';
import type { Strip } from './strips.js';

/** Rectangles that carry one kind of source. A link says how much of it a branch's unit current puts on a rectangle. */
export interface Family {
  readonly rectangles: readonly Rectangle[];
  readonly links: readonly Link[];
}

export type FamilyName = 'charge' | 'alongX' | 'alongY' | 'vertical';

/** The unknowns: one current for each branch between two cells, through a via's wall or across a gap. */
export interface Branches {
  /** The last branch carries no current: it is a vertical line at the port, whose voltage is read. */
  readonly count: number;
  readonly families: Readonly<Record<FamilyName, Family>>;
  /** Each branch's own resistance, in squares of surface resistance. */
  readonly squares: readonly number[];
  /** Branches that cross the plane x = 0 or y = 0. They carry current only where that plane is an electric wall. */
  readonly crossing: { readonly x: readonly number[]; readonly y: readonly number[] };
  readonly source: number;
  /** Branches through the port's reference plane, towards +x. */
  readonly port: readonly number[];
  readonly gaps: readonly number[];
}

/** A via's wall is a sheet; it is given this thickness so that it is a rectangle like the rest. */
const WALL_MM = 2e-3;

const areaOf = ({ x, y }: Cell) => rectangle(x.low, y.low, x.high, y.high);
const otherAxis = (axis: Axis): Axis => (axis === 'x' ? 'y' : 'x');
const sizeOf = (cell: Cell, axis: Axis) => cell[axis].high - cell[axis].low;
const isGap = (cell?: Cell) => typeof cell?.fill === 'number';

/** Whether a cell has bare board beside it on an axis, or only a sliver of copper before that. A mirror plane is no edge. */
const isOnEdge = (cell: Cell, axis: Axis, edgeMm: number): boolean =>
  (['before', 'after'] as const).some((way) => {
    const next = cell[way][axis];
    const last = next?.fill === 'copper' && sizeOf(next, axis) < edgeMm / 2 ? next : cell;
    return last[way][axis] ? isGap(last[way][axis]) : way === 'after' || last[axis].low > 0;
  });

/** `sourceShare` is how much of the source's vertical current makes a magnetic field. */
export function buildBranches(
  mesh: Mesh,
  sites: readonly GapSite[],
  heightMm: number,
  crowdingOf: EdgeModel['crowding'],
  sourceShare = 1,
): Branches {
  const family = () => ({ rectangles: [] as Rectangle[], links: [] as Link[] });
  const families = { charge: family(), alongX: family(), alongY: family(), vertical: family() };
  const squares: number[] = [];
  const newBranch = () => squares.push(0) - 1;
  const place = (name: FamilyName, r: Rectangle, branch: number, amount: number) =>
    families[name].links.push({ to: families[name].rectangles.push(r) - 1, from: branch, amount });

  const cells = mesh.cells.filter(({ fill }) => fill === 'copper');
  const indexOf = new Map(cells.map((cell, index) => [cell, index]));
  families.charge.rectangles = cells.map(({ x, y }) =>
    rectangle(x.charged[0], y.charged[0], x.charged[1], y.charged[1]),
  );
  const drain = (cell: Cell | undefined, branch: number, amount: number) => {
    const to = cell && indexOf.get(cell);
    if (to !== undefined) families.charge.links.push({ to, from: branch, amount });
  };

  const crowdings = new Map<Strip, number>();
  const crowdingIn = (strip: Strip): number => {
    const crowding =
      crowdings.get(strip) ?? crowdingOf({ ...strip.edge, cellMm: Math.max(strip.edge.cellMm, mesh.edgeMm / 3) });
    crowdings.set(strip, crowding);
    return crowding;
  };

  /** A share of a branch's current, towards +x or +y. It starts on a mirror plane if `from` is missing. */
  const connect = (axis: Axis, from: Cell | undefined, to: Cell, branch = newBranch(), share = 1): number => {
    const across = otherAxis(axis);
    const middle = (cell: Cell) => (cell[axis].low + cell[axis].high) / 2;
    // A via is entered at its wall, and a gap that no copper ends is crossed whole.
    const start = !from ? 0 : from.fill === 'copper' ? middle(from) : from[axis][isGap(from) ? 'low' : 'high'];
    const stop = to.fill === 'copper' ? middle(to) : to[axis][isGap(to) ? 'high' : 'low'];
    const { low, high } = to[across];
    const oriented = (u0: number, u1: number) =>
      axis === 'x' ? rectangle(u0, low, u1, high) : rectangle(low, u0, high, u1);

    place(axis === 'x' ? 'alongX' : 'alongY', oriented(start, stop), branch, share * (stop - start));
    drain(from, branch, share);
    drain(to, branch, -share);
    // Where two lines nearly meet, the sliver's current would really spread into its neighbours.
    const spread = Math.max(high - low, mesh.edgeMm / 3);
    const crowding = isOnEdge(to, across, mesh.edgeMm) ? crowdingIn(to[across]) : 1;
    squares[branch] += (share * share * crowding * (stop - start)) / (2 * spread);

    if (from?.fill === 'via' || to.fill === 'via') {
      const [wall, upward] = to.fill === 'via' ? [stop, -1] : [start, 1];
      place('vertical', oriented(Math.max(0, wall - WALL_MM / 2), wall + WALL_MM / 2), branch, upward * share);
      squares[branch] += (share * share * heightMm) / spread;
    }
    return branch;
  };

  const crossing = { x: [] as number[], y: [] as number[] };
  const port: number[] = [];
  for (const cell of cells) {
    for (const axis of ['x', 'y'] as const) {
      const [before, after] = [cell.before[axis], cell.after[axis]];
      if (cell[axis].low === 0) crossing[axis].push(connect(axis, undefined, cell));
      if (before?.fill === 'via') connect(axis, before, cell);
      if (!after || isGap(after)) continue;
      const branch = connect(axis, cell, after);
      if (axis === 'x' && mesh.pastPort.includes(after)) port.push(branch);
    }
  }

  // A part's own reactance outweighs that of the gap, so it spreads the current evenly across its width.
  const gaps = sites.map(({ along }, gap) => {
    const bridge = newBranch();
    const firsts = mesh.cells.filter(({ fill, before }) => fill === gap && before[along]?.fill !== gap);
    const widths = firsts.map((cell) => sizeOf(cell, otherAxis(along)));
    const whole = widths.reduce((total, width) => total + width, 0);
    firsts.forEach((first, lane) => {
      let last = first;
      while (last.fill === gap && last.after[along]) last = last.after[along] as Cell;
      connect(along, first.before[along] ?? first, last, bridge, widths[lane] / whole);
    });
    return bridge;
  });

  /** A current up from the ground plane, spread evenly over some of the feed's cells. */
  const riser = (feed: readonly Cell[], share = 1): number => {
    const branch = newBranch();
    const whole = enclosing(feed.map(areaOf));
    for (const cell of feed)
      drain(cell, branch, -(sizeOf(cell, 'x') * sizeOf(cell, 'y')) / (widthOf(whole) * heightOf(whole)));
    place('vertical', whole, branch, share);
    return branch;
  };
  const source = riser(mesh.atSource, sourceShare);
  riser(mesh.pastPort.flatMap((cell) => [cell.before.x ?? [], cell].flat()));
  return { count: squares.length, families, squares, crossing, source, port, gaps };
}
