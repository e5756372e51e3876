// Small row-major complex matrices, with the real and the imaginary parts apart. Rows have an even length.

/** out = Σ weight·term, over `count` matrices of `bytes` each. */
export function blend(out: usize, terms: usize, weights: usize, count: i32, bytes: usize): void {
  memory.fill(out, 0, bytes);
  for (let n = 0; n < count; n++, terms += bytes, weights += 8) {
    if (load<f64>(weights) === 0) continue;
    const weight = v128.load64_splat(weights);
    for (let at: usize = 0; at < bytes; at += 16) {
      v128.store(out + at, f64x2.add(v128.load(out + at), f64x2.mul(weight, v128.load(terms + at))));
    }
  }
}

/**
 * Eliminates the first `order` unknowns, with partial pivoting among the first `order` rows. The rows and columns
 * after them are left as the Schur complement. The imaginary parts follow the real ones.
 */
export function eliminate(matrix: usize, order: i32, rows: i32, width: i32): void {
  const stride: usize = 8 * width;
  const imaginary: usize = stride * rows;
  for (let k = 0; k < order; k++) {
    const pivot = matrix + stride * k;
    const column: usize = 8 * k;
    let best = pivot;
    let norm: f64 = -1;
    for (let row = pivot; row < matrix + stride * order; row += stride) {
      const re = load<f64>(row + column);
      const im = load<f64>(row + imaginary + column);
      const candidate = re * re + im * im;
      if (candidate > norm) {
        best = row;
        norm = candidate;
      }
    }
    const inverseRe = f64x2.splat(load<f64>(best + column) / norm);
    const inverseIm = f64x2.splat(-load<f64>(best + imaginary + column) / norm);
    for (let at = column & ~15; at < stride; at += 16) {
      const re = v128.load(best + at);
      const im = v128.load(best + imaginary + at);
      v128.store(best + at, v128.load(pivot + at));
      v128.store(best + imaginary + at, v128.load(pivot + imaginary + at));
      v128.store(pivot + at, f64x2.sub(f64x2.mul(re, inverseRe), f64x2.mul(im, inverseIm)));
      v128.store(pivot + imaginary + at, f64x2.add(f64x2.mul(re, inverseIm), f64x2.mul(im, inverseRe)));
    }
    for (let row = pivot + stride; row < matrix + imaginary; row += stride) {
      const factorRe = v128.load64_splat(row + column);
      const factorIm = v128.load64_splat(row + imaginary + column);
      for (let at = (column + 8) & ~15; at < stride; at += 16) {
        const re = v128.load(pivot + at);
        const im = v128.load(pivot + imaginary + at);
        const takenRe = f64x2.sub(f64x2.mul(factorRe, re), f64x2.mul(factorIm, im));
        const takenIm = f64x2.add(f64x2.mul(factorRe, im), f64x2.mul(factorIm, re));
        v128.store(row + at, f64x2.sub(v128.load(row + at), takenRe));
        v128.store(row + imaginary + at, f64x2.sub(v128.load(row + imaginary + at), takenIm));
      }
    }
  }
}
