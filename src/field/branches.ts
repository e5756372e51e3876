import { centred, enclosing, heightOf, type Rectangle, rectangle, widthOf } from '../geometry/shapes.js';
import type { Mesh } from './mesh.js';
import type { Link } from './simd/links.js';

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

/** Lewin's stopping distance: the edge current's singularity ends at the copper's thickness over this. */
const STOPPING_RATIO = 290;

export function buildBranches(mesh: Mesh, heightMm: number, copperMm: number): Branches {
  const { xs, ys, fill } = mesh;
  const family = () => ({ rectangles: [] as Rectangle[], links: [] as Link[] });
  const families = { charge: family(), alongX: family(), alongY: family(), vertical: family() };
  const squares: number[] = [];
  const newBranch = () => squares.push(0) - 1;
  const place = (name: FamilyName, r: Rectangle, branch: number, amount: number) =>
    families[name].links.push({ to: families[name].rectangles.push(r) - 1, from: branch, amount });

  const cells = xs
    .slice(1)
    .flatMap((_, i) => ys.slice(1).flatMap((_, j) => (fill(i, j) === 'copper' ? [{ i, j }] : [])));
  const indexOf = new Map(cells.map(({ i, j }, index) => [i * ys.length + j, index]));
  families.charge.rectangles.push(...cells.map(({ i, j }) => rectangle(xs[i], ys[j], xs[i + 1], ys[j + 1])));
  const drain = (i: number, j: number, branch: number, amount: number) => {
    const cell = indexOf.get(i * ys.length + j);
    if (cell !== undefined) families.charge.links.push({ to: cell, from: branch, amount });
  };

  /** A share of a branch's current, towards +x or +y along one row or column. Either end may be ground. */
  const connect = (
    axis: 'x' | 'y',
    lane: number,
    from: number,
    to: number,
    branch = newBranch(),
    share = 1,
  ): number => {
    const [along, across] = axis === 'x' ? [xs, ys] : [ys, xs];
    const orient = (a: number, b: number): [number, number] => (axis === 'x' ? [a, b] : [b, a]);
    const at = (index: number, side = 0) => fill(...orient(index, lane + side));
    const middle = (index: number) => (along[index] + along[index + 1]) / 2;
    const start = at(from) === 'copper' ? middle(from) : along[from + 1];
    const stop = at(to) === 'copper' ? middle(to) : along[to];
    const width = across[lane + 1] - across[lane];

    const strip = rectangle(...orient(start, across[lane]), ...orient(stop, across[lane + 1]));
    place(axis === 'x' ? 'alongX' : 'alongY', strip, branch, share * (stop - start));
    drain(...orient(from, lane), branch, share);
    drain(...orient(to, lane), branch, -share);
    // A uniform current on an edge cell loses what the true one would if it stopped at e⁻⁴ of the cell's width.
    const onEdge = [1, -1].some((way) => {
      const beside = Math.abs(across[lane + (way > 0 ? 2 : -1)] - across[lane + (way > 0 ? 1 : 0)]);
      const skip = at(to, way) === 'copper' && beside < mesh.edgeMm / 2 ? 2 : 1;
      return lane + skip * way >= 0 && at(to, skip * way) === 'bare';
    });
    // Where two grid lines nearly meet, the sliver's current would really spread into its neighbours.
    const spread = Math.max(width, mesh.edgeMm / 3);
    const crowding = onEdge ? Math.max(1, Math.log((spread * STOPPING_RATIO) / Math.max(copperMm, 1e-3)) / 4) : 1;
    squares[branch] += (share * share * crowding * (stop - start)) / (2 * spread);

    const upward = at(from) === 'via' ? 1 : at(to) === 'via' ? -1 : 0;
    if (upward !== 0) {
      const centre = orient(upward > 0 ? start : stop, across[lane] + width / 2);
      place('vertical', centred(...centre, ...orient(WALL_MM, width)), branch, upward);
      squares[branch] += heightMm / spread;
    }
    return branch;
  };

  const crossing = { x: [] as number[], y: [] as number[] };
  const port: number[] = [];
  for (const { i, j } of cells) {
    if (i === 0) crossing.x.push(connect('x', j, -1, 0));
    if (j === 0) crossing.y.push(connect('y', i, -1, 0));
    if (fill(i - 1, j) === 'via') connect('x', j, i - 1, i);
    if (fill(i, j - 1) === 'via') connect('y', i, j - 1, j);
    if (fill(i, j + 1) !== 'bare') connect('y', i, j, j + 1);
    if (fill(i + 1, j) !== 'bare') {
      const branch = connect('x', j, i, i + 1);
      if (i + 1 === mesh.portLine) port.push(branch);
    }
  }

  // A part's own reactance outweighs that of the gap, so it spreads the current evenly across its width.
  const gaps = mesh.gaps.map(({ x0, y0, x1, y1, along }) => {
    const bridge = newBranch();
    const [lines, first, last, from, to] = along === 'y' ? [xs, x0, x1, y0, y1] : [ys, y0, y1, x0, x1];
    for (let lane = first; lane < last; lane++)
      connect(along, lane, from - 1, to, bridge, (lines[lane + 1] - lines[lane]) / (lines[last] - lines[first]));
    return bridge;
  });

  /** A current up from the ground plane, spread evenly over the feed's cells in the given columns. */
  const riser = (columns: readonly number[]): number => {
    const branch = newBranch();
    const feed = cells.filter(({ i, j }) => columns.includes(i) && fill(xs.length - 2, j) === 'copper');
    const areas = feed.map(({ i, j }) => rectangle(xs[i], ys[j], xs[i + 1], ys[j + 1]));
    const whole = enclosing(areas);
    feed.forEach(({ i, j }, index) => {
      drain(i, j, branch, -(widthOf(areas[index]) * heightOf(areas[index])) / (widthOf(whole) * heightOf(whole)));
    });
    place('vertical', whole, branch, 1);
    return branch;
  };
  const source = riser([xs.length - 2]);
  riser([mesh.portLine - 1, mesh.portLine]);
  return {
    count: squares.length,
    families,
    squares,
    crossing,
    source,
    port,
    gaps,
  };
}
