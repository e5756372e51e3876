/** Vectors go four at a time, interleaved in a panel, and lengths are counted in tiles of four entries. */
import { type Address, allocate, doubles, loops, scoped } from './machine.js';

export const TILE_BYTES = 128;
const LANES = [0, 1, 2, 3] as const;

export const tilesFor = (length: number): number => Math.ceil(length / 4);
export const newPanel = (tiles: number): Address => allocate(tiles * TILE_BYTES);

/** A vector is the address of its first entry, inside its panel. */
export const vectorsOf = (panel: Address): Address[] => LANES.map((lane) => panel + 8 * lane);

/** Where one of a vector's entries is in `doubles()`. */
export const entryOf = (vector: Address, index: number): number => vector / 8 + 4 * index;

/** Copies vectors into new panels. */
export const pack = (vectors: readonly Address[], tiles: number): Address[] =>
  Array.from({ length: tilesFor(vectors.length) }, (_, index) => {
    const panel = newPanel(tiles);
    for (const [lane, vector] of vectors.slice(4 * index, 4 * index + 4).entries())
      loops().addVector(panel + 8 * lane, vector, tiles, 1);
    return panel;
  });

/** A vector that keeps less than this share of its panel's longest adds nothing to a basis. */
const DEPENDENT = 1e-10;

/**
 * Makes a panel's vectors orthonormal, to each other and to earlier panels, and returns those that are left.
 * The others become zero.
 */
export function orthonormalisePanel(panel: Address, earlier: readonly Address[], tiles: number): Address[] {
  const { addInner, addOuter, addVector, dotVectors, scaleVector } = loops();
  const lengthOf = (vector: Address) => Math.sqrt(dotVectors(vector, vector, tiles));
  let kept = vectorsOf(panel);
  // The second pass takes out what rounding left of the first.
  for (let pass = 0; pass < 2; pass++) {
    const least = DEPENDENT * Math.max(...kept.map(lengthOf));
    for (const other of earlier) {
      scoped(() => {
        const overlaps = newPanel(1);
        addInner(overlaps, other, panel, tiles, 1);
        addOuter(panel, other, overlaps, tiles, -1);
      });
    }
    const units: Address[] = [];
    for (const vector of kept) {
      for (const unit of units) addVector(vector, unit, tiles, -dotVectors(unit, vector, tiles));
      const length = lengthOf(vector);
      scaleVector(vector, tiles, length > least ? 1 / length : 0);
      if (length > least) units.push(vector);
    }
    kept = units;
  }
  return kept;
}

/** Adds to a row-major matrix of `width` columns the product of each left vector with each of a panel's. */
export function addProducts(
  matrix: Float64Array,
  width: number,
  left: readonly Address[],
  panel: Address,
  firstColumn: number,
  tiles: number,
): void {
  scoped(() => {
    const products = newPanel(left.length);
    for (let n = 0; n < left.length; n++) loops().addInner(products + n * TILE_BYTES, left[n], panel, tiles, 1);
    const memory = doubles();
    for (let at = 0; at < 16 * left.length; at++)
      matrix[(at >> 2) * width + firstColumn + (at & 3)] += memory[products / 8 + at];
  });
}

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
