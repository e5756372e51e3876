import type { Family } from './branches.js';
import type { Link } from './simd/links.js';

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

export function findTopology({ rectangles, links }: Family, idle: ReadonlySet<number>, branchCount: number): Topology {
  const rows = rectangles.map(() => new Map<number, number>());
  const cellsOf = Array.from({ length: branchCount }, (): number[] => []);
  const add = (cell: number, branch: number, amount: number) => {
    const before = rows[cell].get(branch);
    if (before === undefined) cellsOf[branch].push(cell);
    if (Math.abs((before ?? 0) + amount) > CANCELLED) rows[cell].set(branch, (before ?? 0) + amount);
    else leave(cell, branch);
  };
  const leave = (cell: number, branch: number) => {
    const cells = cellsOf[branch];
    cells[cells.indexOf(cell)] = cells[cells.length - 1];
    cells.pop();
    rows[cell].delete(branch);
  };
  for (const { to, from, amount } of links) if (!idle.has(from)) add(to, from, amount);

  const [merges, feeds, routes]: Link[][] = [[], [], []];
  const floating: number[] = [];
  const eliminate = (cell: number) => {
    // The branch that disturbs the fewest others keeps the lists short; a small share would make a poor pivot.
    let [pivot, least, size] = [-1, Infinity, 0];
    rows[cell].forEach((amount, branch) => {
      let cost = 1 / Math.abs(amount);
      for (const other of cellsOf[branch]) cost += rows[other].size / Math.abs(amount);
      if (cost < least) [pivot, least, size] = [branch, cost, amount];
    });
    if (pivot < 0) return void floating.push(cell);
    const others = cellsOf[pivot].filter((other) => other !== cell);
    const merged = others.map((to) => ({ to, from: cell, amount: -(rows[to].get(pivot) ?? 0) / size }));
    merges.push(...merged);
    feeds.push({ to: pivot, from: cell, amount: 1 / size });
    rows[cell].forEach((amount, branch) => {
      leave(cell, branch);
      for (const merge of merged) add(merge.to, branch, merge.amount * amount);
      if (branch !== pivot) routes.push({ to: pivot, from: branch, amount: -amount / size });
    });
  };
  for (let waiting = rows.map((_, cell) => cell), limit = 4; waiting.length > 0; limit *= 2) {
    waiting = waiting.filter((cell) => rows[cell].size > limit || eliminate(cell));
  }

  const tree = new Set(feeds.map(({ to }) => to));
  const chords: Link[] = [];
  for (let to = 0; to < branchCount; to++) {
    if (!idle.has(to) && !tree.has(to)) chords.push({ to, from: chords.length, amount: 1 });
  }
  return { merges, feeds, chords, routes: routes.reverse(), floating };
}
