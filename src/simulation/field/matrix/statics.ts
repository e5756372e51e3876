/**
 * At zero frequency the system falls into two smaller ones, both positive definite: the inductances between loops,
 * and the potentials between cells. Factoring the two takes under a third of the work of factoring the whole.
 */

import type { Topology } from '../mesh/topology.js';
import { sparseMap } from '../simd/links.js';
import { type Address, clear, doubles, loops, scoped } from '../simd/machine.js';
import { entryOf, factorSymmetric, lowerEntry, newPanel, TILE_BYTES, tilesFor, triangleTiles } from '../simd/panels.js';
import { type Coupling, panelOf } from './couplings.js';
import type { Operator } from './operator.js';

/** Both take a panel of voltages along the branches, and give a new panel of currents. */
export interface Statics {
  /** The loop currents whose flux meets the voltage around every loop. */
  readonly circulate: (voltages: Address) => Address;
  /** Currents in the tree whose charges meet voltages that add up to zero around every loop. */
  readonly charge: (voltages: Address) => Address;
}

/** `inductive` has the couplings within each family of currents. `tiles` is the length of a panel of branches. */
export function solveStatics(
  topology: Topology,
  potentials: Coupling,
  cellCount: number,
  inductive: Operator,
  tiles: number,
): Statics {
  const [merges, feeds, chords, routes] = [topology.merges, topology.feeds, topology.chords, topology.routes].map(
    sparseMap,
  );
  const loopTiles = tilesFor(topology.chords.length);
  const [work, around] = [newPanel(tiles), newPanel(loopTiles)];
  const cleared = () => clear(work, tiles * TILE_BYTES);
  const copied = (voltages: Address) => {
    doubles().copyWithin(work / 8, voltages / 8, (voltages + tiles * TILE_BYTES) / 8);
    return work;
  };
  /** Sums voltages around each loop. It overwrites them. */
  const sumAround = (voltages: Address) =>
    chords.transposed(clear(around, loopTiles * TILE_BYTES), routes.transposed(voltages, voltages));

  const inductances = newPanel(triangleTiles(loopTiles));
  scoped(() => {
    // First the flux through every loop from each rectangle, and then from each loop.
    const halves = inductive.map((coupling) => {
      const { amounts, tiles: rows } = coupling.rows;
      const [fluxes, padded] = [newPanel(loopTiles * rows), newPanel(rows)];
      for (let index = 0; index < rows; index++) {
        const { panel, tiles: length } = panelOf(coupling, index);
        doubles().copyWithin(padded / 8, panel / 8, (panel + length * TILE_BYTES) / 8);
        const sums = sumAround(amounts.transposed(cleared(), padded));
        loops().addTransposed(fluxes + index * TILE_BYTES, rows * TILE_BYTES, sums, loopTiles);
      }
      return { amounts, rows, fluxes };
    });
    for (let index = 0; index < loopTiles; index++) {
      const voltages = cleared();
      for (const { amounts, rows, fluxes } of halves) amounts.transposed(voltages, fluxes + index * rows * TILE_BYTES);
      loops().addSymmetrised(inductances, loopTiles, index, sumAround(voltages));
    }
  });
  const solveLoops = factorSymmetric(inductances, loopTiles);

  const cellTiles = tilesFor(cellCount + topology.floating.length);
  const lower = wholeTriangle(potentials, cellCount, cellTiles);
  // Each floating piece adds a row that holds its total charge at zero.
  topology.floating.forEach((cell, n) => {
    const [piece, row] = [newPanel(cellTiles), cellCount + n];
    const memory = doubles();
    memory[entryOf(piece, cell)] = 1;
    merges.transposed(piece, piece);
    for (let column = 0; column < cellCount; column++) {
      memory[lowerEntry(lower, row, column)] = memory[entryOf(piece, column)];
      if (column >> 2 === row >> 2) memory[lowerEntry(lower, column, row)] = memory[entryOf(piece, column)];
    }
  });
  const solveCells = factorSymmetric(lower, cellTiles);

  return {
    circulate: (voltages) => {
      const currents = chords.apply(newPanel(tiles), solveLoops(sumAround(copied(voltages))));
      return routes.apply(currents, currents);
    },
    charge: (voltages) => {
      const cells = feeds.transposed(newPanel(cellTiles), routes.transposed(copied(voltages), work));
      merges.apply(solveCells(merges.transposed(cells, cells)), cells);
      const currents = feeds.apply(newPanel(tiles), cells);
      return routes.apply(currents, currents);
    },
  };
}

/** A copy of a coupling of `count` rectangles with its diagonal tiles made whole, and zeros up to `tiles` panels. */
function wholeTriangle({ matrix, rows }: Coupling, count: number, tiles: number): Address {
  const lower = newPanel(triangleTiles(tiles));
  const memory = doubles();
  memory.copyWithin(lower / 8, matrix / 8, (matrix + triangleTiles(rows.tiles) * TILE_BYTES) / 8);
  for (let row = 0; row < 4 * rows.tiles; row++) {
    for (let column = row < count ? row & ~3 : 0; column <= (row | 3); column++) {
      memory[lowerEntry(lower, row, column)] *= row < count && column < count ? 2 : 0;
    }
  }
  return lower;
}
