import type { Branches, FamilyName } from '../mesh/branches.js';
import type { Mode } from '../network.js';
import { type SparseMap, sparseMap } from '../simd/links.js';
import { type Address, allocate, loops, scoped, storeDoubles, storeIntegers } from '../simd/machine.js';
import { newPanel, TILE_BYTES, tilesFor, vectorsOf } from '../simd/panels.js';
import { triangleTiles } from '../simd/symmetric.js';
import { type AxisTable, axisTable, type Interval } from './axis-table.js';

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
