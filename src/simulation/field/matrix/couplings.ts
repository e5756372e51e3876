import { doubleIntegral } from '../kernels/gaussians.js';
import type { Branches, FamilyName } from '../mesh/branches.js';
import type { Mode } from '../network.js';
import { type SparseMap, sparseMap } from '../simd/links.js';
import { type Address, allocate, loops, scoped, storeDoubles, storeIntegers } from '../simd/machine.js';
import { newPanel, TILE_BYTES, tilesFor, triangleTiles, vectorsOf } from '../simd/panels.js';

export type Interval = readonly [low: number, high: number];

/** Means of each Gaussian over each two intervals, with the second's mirror image added (even) or subtracted (odd). */
export interface AxisTable {
  readonly even: Address;
  readonly odd: Address;
  /** How many of the Gaussians reach from one interval to the other. */
  readonly reach: Address;
  readonly count: number;
  /** The number of rates, made even. */
  readonly terms: number;
  readonly indexOf: (interval: Interval) => number;
}

let series: Float64Array | undefined;

/** Ten Taylor coefficients of `doubleIntegral` at each sixteenth of its argument, from Hermite's recurrence. */
function taylorSeries(): Float64Array {
  const coefficients = new Float64Array(10 * 85);
  for (let at = 0; at < coefficients.length; at += 10) {
    const u = at / 160;
    const value = doubleIntegral(u);
    const derivatives = [value, u > 0 ? (value - Math.expm1(-u * u) / 2) / u : 0, Math.exp(-u * u)];
    for (let n = 3; n < 10; n++) derivatives.push(-2 * (u * derivatives[n - 1] + (n - 3) * derivatives[n - 2]));
    for (let n = 0, factorial = 1; n < 10; factorial *= ++n) coefficients[at + n] = derivatives[n] / factorial;
  }
  return coefficients;
}

/** The intervals may repeat. */
function axisTable(intervals: readonly Interval[], rates: readonly number[]): AxisTable {
  const { integrateFrom, tabulateRow } = loops();
  const points = new Set<number>();
  for (const interval of intervals) points.add(interval[0]).add(interval[1]);
  const ends = Float64Array.from(points).sort();
  const endIndex = new Map(Array.from(ends, (end, index) => [end, index]));
  const keyOf = (interval: Interval) =>
    (endIndex.get(interval[1]) ?? 0) * ends.length + (endIndex.get(interval[0]) ?? 0);
  const keys = Array.from(Int32Array.from(new Set(intervals.map(keyOf))).sort());
  const pairs = keys.map((key) => [key % ends.length, Math.floor(key / ends.length)]);
  const indices = new Map(keys.map((key, index) => [key, index]));

  const terms = rates.length + (rates.length % 2);
  const entries = (keys.length * (keys.length + 1)) / 2;
  const [even, odd, reach] = [8 * terms, 8 * terms, 1].map((bytes) => allocate(bytes * entries));
  scoped(() => {
    series ??= taylorSeries();
    const [seriesAt, endsAt, ratesAt] = [series, ends, [...rates, rates[rates.length - 1]]].map((values) =>
      storeDoubles(values),
    );
    const pairsAt = storeIntegers(pairs.flat());
    let [fromLow, fromHigh] = [0, 1].map(() => allocate(16 * terms * ends.length));
    pairs.forEach(([low, high], row) => {
      // An interval mostly starts where the last one stopped, and then only the ends after that are new.
      const known = row > 0 && low === pairs[row - 1][1] ? low + 1 : 0;
      if (known > 0) [fromLow, fromHigh] = [fromHigh, fromLow];
      integrateFrom(
        fromLow + 16 * terms * known,
        ends[low],
        endsAt + 8 * known,
        high + 1 - known,
        ratesAt,
        terms,
        seriesAt,
      );
      integrateFrom(fromHigh, ends[high], endsAt, high + 1, ratesAt, terms, seriesAt);
      tabulateRow(even, odd, reach, row, pairsAt, endsAt, fromLow, fromHigh, ratesAt, terms);
    });
  });
  return { even, odd, reach, count: keys.length, terms, indexOf: (interval) => indices.get(keyOf(interval)) ?? 0 };
}

/** A family's rectangles, made ready for the fill. */
export interface Sources {
  readonly tiles: number;
  /** From branch currents to the amount on each rectangle. */
  readonly amounts: SparseMap;
  readonly x: Axis;
  readonly y: Axis;
}

interface Axis {
  readonly table: AxisTable;
  /** Each rectangle's interval in the table. */
  readonly intervals: Address;
  /** A current that runs along an axis changes sign in that axis's mirror, against its charge. */
  readonly parity: 1 | -1;
}

/**
 * A kernel's means between the rectangles of two families, for one mode. It stands for the matrix plus its transpose,
 * so within one family it is a lower triangle whose diagonal tiles are halved.
 */
export interface Coupling {
  readonly rows: Sources;
  readonly columns: Sources;
  readonly matrix: Address;
}

/** Tabulates the one-dimensional means once; all modes, kernels and frequencies share them. */
export function prepareSources({ families }: Branches, rates: readonly number[]): Record<FamilyName, Sources> {
  const [x, y] = (['x', 'y'] as const).map((axis) => {
    const spans = (name: FamilyName) =>
      families[name].rectangles.map((r): Interval => (axis === 'x' ? [r.x0, r.x1] : [r.y0, r.y1]));
    const along = axis === 'x' ? 'alongX' : 'alongY';
    // Currents along the axis lie between the cells' middles, and charges have edges of their own, so each has a table.
    const charged = axisTable(spans('charge').concat(spans('vertical')), rates);
    return (name: FamilyName): Axis => {
      const table = name === 'charge' || name === 'vertical' ? charged : axisTable(spans(name), rates);
      const indices = spans(name).map(table.indexOf);
      return {
        table,
        intervals: storeIntegers(indices, 4 * tilesFor(indices.length)),
        parity: name === along ? -1 : 1,
      };
    };
  });
  const [charge, alongX, alongY, vertical] = (['charge', 'alongX', 'alongY', 'vertical'] as const).map((name) => ({
    tiles: tilesFor(families[name].rectangles.length),
    amounts: sparseMap(families[name].links),
    x: x(name),
    y: y(name),
  }));
  return { charge, alongX, alongY, vertical };
}

/** The tiles across a coupling's matrix as the inner loops take them: zero for a triangle. */
export const widthOfMatrix = ({ rows, columns }: Coupling): number => (rows === columns ? 0 : columns.tiles);

/** Where a panel of a coupling's matrix starts, and its length. */
export const panelOf = ({ rows, columns, matrix }: Coupling, index: number) =>
  rows === columns
    ? { panel: matrix + TILE_BYTES * triangleTiles(index), tiles: index + 1 }
    : { panel: matrix + TILE_BYTES * index * columns.tiles, tiles: columns.tiles };

export function couple(rows: Sources, columns: Sources, mode: Mode, weights: Float64Array): Coupling {
  const { lookUp, fillPanel, scaleVector } = loops();
  const matrix = newPanel(rows === columns ? triangleTiles(rows.tiles) : rows.tiles * columns.tiles);
  const coupling = { rows, columns, matrix };
  scoped(() => {
    const weightsAt = storeDoubles(weights, weights.length + 1);
    const [x, y] = (['x', 'y'] as const).map((axis) => {
      const { table, intervals, parity } = rows[axis];
      const [means, out] = [mode[axis] * parity > 0 ? table.even : table.odd, allocate(20 * table.count)];
      return (index: number) => {
        lookUp(out, intervals + 16 * index, table.count, means, table.reach, table.terms, weights.length);
        return out;
      };
    });
    for (let index = 0; index < rows.tiles; index++) {
      const { panel, tiles } = panelOf(coupling, index);
      fillPanel(panel, tiles, columns.x.intervals, columns.y.intervals, x(index), y(index), weightsAt);
      if (rows === columns) for (const vector of vectorsOf(panel + TILE_BYTES * index)) scaleVector(vector, 1, 0.5);
    }
  });
  return coupling;
}
