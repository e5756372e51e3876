import { addInner, addOuter, ENTRY, panelOf, TILE } from './panels';

/** Panels that are eliminated together, so that each finished panel is fetched once for them all. */
const GROUP = 8;

/**
 * Factors a symmetric matrix as L·D·Lᵀ, where D is made of tiles, in place of its lower triangle. Each diagonal tile
 * is left as its inverse. There is no pivoting, and a row of zeros is left out. `scratch` holds one panel.
 */
export function factor(lower: usize, tiles: i32, scratch: usize): void {
  for (let first = 0; first < tiles; first += GROUP) {
    const stop = min(first + GROUP, tiles);
    for (let j = 0; j < stop; j++) {
      if (j >= first) finishPanel(lower, j, scratch);
      for (let i = max(first, j + 1); i < stop; i++) {
        const panel = panelOf(lower, i, 0);
        addInner(panel + TILE * j, panelOf(lower, j, 0), panel, j, -1);
      }
    }
  }
}

/** Turns a panel from L·D into L, and forms its own pivot. */
function finishPanel(lower: usize, index: i32, scratch: usize): void {
  const panel = panelOf(lower, index, 0);
  divideByPivots(lower, index, panel, scratch);
  addInner(panel + TILE * index, panel, scratch, index, -1);
  invertTile(panel + TILE * index);
}

/** Leaves the panel's former values in `scratch`. */
function divideByPivots(lower: usize, tiles: i32, panel: usize, scratch: usize): void {
  memory.copy(scratch, panel, TILE * tiles);
  memory.fill(panel, 0, TILE * tiles);
  for (let j = 0; j < tiles; j++) addInner(panel + TILE * j, panelOf(lower, j, 0) + TILE * j, scratch + TILE * j, 1, 1);
}

/** Gauss-Jordan elimination in place. */
function invertTile(tile: usize): void {
  for (let k: usize = 0; k < 4; k++) {
    const pivotRow = tile + ENTRY * k;
    const pivot = load<f64>(pivotRow + 8 * k);
    const inverse = f64x2.splat(pivot === 0 ? 0 : 1 / pivot);
    store<f64>(pivotRow + 8 * k, 1);
    const low = f64x2.mul(inverse, v128.load(pivotRow));
    const high = f64x2.mul(inverse, v128.load(pivotRow, 16));
    for (let row = tile; row < tile + TILE; row += ENTRY) {
      const multiple = v128.load64_splat(row + 8 * k);
      store<f64>(row + 8 * k, 0);
      v128.store(row, f64x2.sub(v128.load(row), f64x2.mul(multiple, low)));
      v128.store(row, f64x2.sub(v128.load(row, 16), f64x2.mul(multiple, high)), 16);
    }
    v128.store(pivotRow, low);
    v128.store(pivotRow, high, 16);
  }
}

/** Replaces a panel of right-hand sides by their solutions. */
export function substitute(lower: usize, tiles: i32, sides: usize, scratch: usize): void {
  for (let i = 1; i < tiles; i++) addInner(sides + TILE * i, panelOf(lower, i, 0), sides, i, -1);
  divideByPivots(lower, tiles, sides, scratch);
  for (let i = tiles - 1; i > 0; i--) addOuter(sides, panelOf(lower, i, 0), sides + TILE * i, i, -1);
}
