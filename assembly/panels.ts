// A panel is four vectors side by side: entry k of vector v is double 4k + v. A tile is four entries of a panel.
// A matrix is stored as panels of four rows. A lower triangle's panel i ends with its diagonal tile.

export const ENTRY: usize = 32;
export const TILE: usize = 128;

/** Where panel `index` starts, in a matrix of `columns` tiles across; in a lower triangle if that is zero. */
export function panelOf(matrix: usize, index: i32, columns: i32): usize {
  return matrix + TILE * <usize>(columns > 0 ? index * columns : (index * (index + 1)) >> 1);
}

function addTo(at: usize, sign: v128, low: v128, high: v128): void {
  v128.store(at, f64x2.add(v128.load(at), f64x2.mul(sign, low)));
  v128.store(at, f64x2.add(v128.load(at, 16), f64x2.mul(sign, high)), 16);
}

/** tile[r][v] += sign · Σ a[k][r]·b[k][v]. The hot loop: sixteen sums stay in eight registers. */
export function addInner(tile: usize, a: usize, b: usize, tiles: i32, sign: f64): void {
  let low0 = f64x2.splat(0);
  let high0 = low0;
  let low1 = low0;
  let high1 = low0;
  let low2 = low0;
  let high2 = low0;
  let low3 = low0;
  let high3 = low0;
  for (const end = a + TILE * <usize>tiles; a < end; a += ENTRY, b += ENTRY) {
    const low = v128.load(b);
    const high = v128.load(b, 16);
    const a0 = v128.load64_splat(a);
    low0 = f64x2.add(low0, f64x2.mul(a0, low));
    high0 = f64x2.add(high0, f64x2.mul(a0, high));
    const a1 = v128.load64_splat(a, 8);
    low1 = f64x2.add(low1, f64x2.mul(a1, low));
    high1 = f64x2.add(high1, f64x2.mul(a1, high));
    const a2 = v128.load64_splat(a, 16);
    low2 = f64x2.add(low2, f64x2.mul(a2, low));
    high2 = f64x2.add(high2, f64x2.mul(a2, high));
    const a3 = v128.load64_splat(a, 24);
    low3 = f64x2.add(low3, f64x2.mul(a3, low));
    high3 = f64x2.add(high3, f64x2.mul(a3, high));
  }
  const signs = f64x2.splat(sign);
  addTo(tile, signs, low0, high0);
  addTo(tile + ENTRY, signs, low1, high1);
  addTo(tile + 2 * ENTRY, signs, low2, high2);
  addTo(tile + 3 * ENTRY, signs, low3, high3);
}

/** out[k][v] += sign · Σ a[k][r]·tile[r][v] */
export function addOuter(out: usize, a: usize, tile: usize, tiles: i32, sign: f64): void {
  const signs = f64x2.splat(sign);
  const low0 = f64x2.mul(signs, v128.load(tile, 0));
  const high0 = f64x2.mul(signs, v128.load(tile, 16));
  const low1 = f64x2.mul(signs, v128.load(tile, 32));
  const high1 = f64x2.mul(signs, v128.load(tile, 48));
  const low2 = f64x2.mul(signs, v128.load(tile, 64));
  const high2 = f64x2.mul(signs, v128.load(tile, 80));
  const low3 = f64x2.mul(signs, v128.load(tile, 96));
  const high3 = f64x2.mul(signs, v128.load(tile, 112));
  for (const end = a + TILE * <usize>tiles; a < end; a += ENTRY, out += ENTRY) {
    let low = v128.load(out);
    let high = v128.load(out, 16);
    const a0 = v128.load64_splat(a);
    low = f64x2.add(low, f64x2.mul(a0, low0));
    high = f64x2.add(high, f64x2.mul(a0, high0));
    const a1 = v128.load64_splat(a, 8);
    low = f64x2.add(low, f64x2.mul(a1, low1));
    high = f64x2.add(high, f64x2.mul(a1, high1));
    const a2 = v128.load64_splat(a, 16);
    low = f64x2.add(low, f64x2.mul(a2, low2));
    high = f64x2.add(high, f64x2.mul(a2, high2));
    const a3 = v128.load64_splat(a, 24);
    low = f64x2.add(low, f64x2.mul(a3, low3));
    high = f64x2.add(high, f64x2.mul(a3, high3));
    v128.store(out, low);
    v128.store(out, high, 16);
  }
}

/** out += matrix · vectors */
export function multiply(out: usize, matrix: usize, rows: i32, columns: i32, vectors: usize): void {
  for (let i = 0; i < rows; i++) {
    addInner(out + TILE * i, panelOf(matrix, i, columns), vectors, columns > 0 ? columns : i + 1, 1);
  }
}

/** rowOut += matrix · columnIn, and columnOut += matrixᵀ · rowIn, in one pass over the matrix. */
export function multiplyBothWays(
  rowOut: usize,
  columnOut: usize,
  matrix: usize,
  rows: i32,
  columns: i32,
  rowIn: usize,
  columnIn: usize,
): void {
  for (let i = 0; i < rows; i++) {
    const panel = panelOf(matrix, i, columns);
    const tiles = columns > 0 ? columns : i + 1;
    addInner(rowOut + TILE * i, panel, columnIn, tiles, 1);
    addOuter(columnOut, panel, rowIn + TILE * i, tiles, 1);
  }
}

/** to[lane] += factor · from[lane], for one vector of each panel. The pointers are to the vectors' first entries. */
export function addVector(to: usize, from: usize, tiles: i32, factor: f64): void {
  for (const end = to + TILE * <usize>tiles; to < end; to += ENTRY, from += ENTRY) {
    store<f64>(to, load<f64>(to) + factor * load<f64>(from));
  }
}

export function dotVectors(a: usize, b: usize, tiles: i32): f64 {
  let total: f64 = 0;
  for (const end = a + TILE * <usize>tiles; a < end; a += ENTRY, b += ENTRY) total += load<f64>(a) * load<f64>(b);
  return total;
}

export function scaleVector(vector: usize, tiles: i32, factor: f64): void {
  for (const end = vector + TILE * <usize>tiles; vector < end; vector += ENTRY) {
    store<f64>(vector, factor * load<f64>(vector));
  }
}

/** Adds the transpose of each of a panel's tiles to a tile of `to`; those lie `stride` bytes apart. */
export function addTransposed(to: usize, stride: usize, from: usize, tiles: i32): void {
  for (const end = from + TILE * <usize>tiles; from < end; from += TILE, to += stride) {
    addQuarter(to, from);
    addQuarter(to + 16, from + 64);
    addQuarter(to + 64, from + 16);
    addQuarter(to + 80, from + 80);
  }
}

function addQuarter(to: usize, from: usize): void {
  const upper = v128.load(from);
  const lower = v128.load(from, ENTRY);
  v128.store(to, f64x2.add(v128.load(to), v128.shuffle<f64>(upper, lower, 0, 2)));
  v128.store(to, f64x2.add(v128.load(to, ENTRY), v128.shuffle<f64>(upper, lower, 1, 3)), ENTRY);
}

/** Takes `panel` as columns 4·index onwards of a square S, and adds their part of S + Sᵀ to a lower triangle. */
export function addSymmetrised(lower: usize, tiles: i32, index: i32, panel: usize): void {
  const row = panelOf(lower, index, 0);
  for (let at: usize = 0; at < TILE * <usize>(index + 1); at += 16) {
    v128.store(row + at, f64x2.add(v128.load(row + at), v128.load(panel + at)));
  }
  for (let i = index; i < tiles; i++) addTransposed(panelOf(lower, i, 0) + TILE * index, 0, panel + TILE * i, 1);
}
