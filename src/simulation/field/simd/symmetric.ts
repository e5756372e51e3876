import { type Address, loops } from './machine.js';
import { newPanel, TILE_BYTES } from './panels.js';

/** The tiles before panel `index` of a lower triangle; so also all the tiles of one with that many panels. */
export const triangleTiles = (index: number): number => (index * (index + 1)) / 2;

/** Where an entry of a lower triangle is in `doubles()`. The diagonal tiles are stored whole. */
export const lowerEntry = (lower: Address, row: number, column: number): number =>
  (lower + TILE_BYTES * triangleTiles(row >> 2)) / 8 + 4 * column + (row & 3);

/**
 * Factors a lower triangle in place, and returns a function that replaces a panel by its solutions. There is no
 * pivoting, so the matrix should be positive definite, but for constraints in its last rows.
 */
export function factorSymmetric(lower: Address, tiles: number): (sides: Address) => Address {
  const scratch = newPanel(tiles);
  loops().factor(lower, tiles, scratch);
  return (sides) => {
    loops().substitute(lower, tiles, sides, scratch);
    return sides;
  };
}
