import type { Link } from '../simd/links.js';
import type { Family } from './branches.js';

/**
 * Splits the branches into a tree, which can bring any charge to the cells, and chords, each of which closes a loop
 * that brings none. It is the sparse LU factorisation of the map from currents to charges.
 */
export interface Topology {
  /** Cell to cell: passes each cell's charge on to the cell that it is fed through. */
  readonly merges: readonly Link[];
  /** Merged charge to the current in the cell's own branch of the tree. */
  readonly feeds: readonly Link[];
  /** Loop to its chord. */
  readonly chords: readonly Link[];
  /** Branch to branch: completes the tree's currents from the feeds and the chords. */
  readonly routes: readonly Link[];
  /** One cell of each piece of copper that nothing joins to ground, so that its total charge is zero. */
  readonly floating: readonly number[];
}

/** Shares that add up to less than this have cancelled. */
const CANCELLED = 1e-12;

/** Returns the topology with some of the `optional` branches idle. Nearly all the work is done once, without them. */
export function topologies(
  { rectangles, links }: Family,
  optional: ReadonlySet<number>,
  branchCount: number,
): (idle: ReadonlySet<number>) => Topology {
  const shared = eliminate(
    rectangles.map((_, cell) => cell),
    links,
    optional,
  );
  return (idle) => {
    const own = eliminate(
      shared.cells,
      shared.links.filter(({ from }) => !idle.has(from)),
      idle,
    );
    const feeds = shared.feeds.concat(own.feeds);
    const inTree = new Uint8Array(branchCount);
    for (const { to } of feeds) inTree[to] = 1;
    const chords: Link[] = [];
    for (let to = 0; to < branchCount; to++) {
      if (!inTree[to] && !idle.has(to)) chords.push({ to, from: chords.length, amount: 1 });
    }
    const routes = own.routes.concat(shared.routes);
    return { merges: shared.merges.concat(own.merges), feeds, chords, routes, floating: own.cells };
  };
}

/** Gives each cell a branch of its own that is not `barred`. The cells that have none are left, with their links. */
function eliminate(cells: readonly number[], links: readonly Link[], barred: ReadonlySet<number>) {
  const rows: Map<number, number>[] = [];
  for (const cell of cells) rows[cell] = new Map();
  const cellsOf: number[][] = [];
  const leave = (cell: number, branch: number) => {
    const others = cellsOf[branch];
    others[others.indexOf(cell)] = others[others.length - 1];
    others.pop();
  };
  const add = (cell: number, branch: number, amount: number) => {
    const before = rows[cell].get(branch);
    cellsOf[branch] ??= [];
    if (before === undefined) cellsOf[branch].push(cell);
    if (Math.abs((before ?? 0) + amount) > CANCELLED) rows[cell].set(branch, (before ?? 0) + amount);
    else {
      rows[cell].delete(branch);
      leave(cell, branch);
    }
  };
  for (const { to, from, amount } of links) add(to, from, amount);

  const [merges, feeds, routes]: Link[][] = [[], [], []];
  const left: number[] = [];
  const feed = (cell: number) => {
    // The branch that disturbs the fewest others keeps the lists short; a small share would make a poor pivot.
    let pivot = -1;
    let least = Infinity;
    rows[cell].forEach((amount, branch) => {
      let cost = 0;
      for (const other of cellsOf[branch]) cost += rows[other].size / Math.abs(amount);
      if (cost >= least || barred.has(branch)) return;
      pivot = branch;
      least = cost;
    });
    const size = rows[cell].get(pivot);
    if (size === undefined) {
      left.push(cell);
      return;
    }
    const first = merges.length;
    for (const to of cellsOf[pivot]) {
      if (to !== cell) merges.push({ to, from: cell, amount: -(rows[to].get(pivot) ?? 0) / size });
    }
    feeds.push({ to: pivot, from: cell, amount: 1 / size });
    rows[cell].forEach((amount, branch) => {
      leave(cell, branch);
      for (let n = first; n < merges.length; n++) add(merges[n].to, branch, merges[n].amount * amount);
      if (branch !== pivot) routes.push({ to: pivot, from: branch, amount: -amount / size });
    });
  };
  // Cells with few branches go first.
  for (let waiting = cells, limit = 4; waiting.length > 0; limit *= 2) {
    const later: number[] = [];
    for (const cell of waiting) {
      if (rows[cell].size > limit) later.push(cell);
      else feed(cell);
    }
    waiting = later;
  }
  const remaining = left.flatMap((to) => Array.from(rows[to], ([from, amount]) => ({ to, from, amount })));
  return { merges, feeds, routes: routes.reverse(), cells: left, links: remaining };
}
