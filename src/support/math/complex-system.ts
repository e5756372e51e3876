/** A small row-major complex system, with its right-hand sides as the columns after the square. Made once and refilled. */
export interface ComplexSystem {
  readonly size: number;
  readonly width: number;
  readonly re: Float64Array;
  readonly im: Float64Array;
}

export function complexSystem(size: number, sides: number): ComplexSystem {
  const width = size + sides;
  return { size, width, re: new Float64Array(size * width), im: new Float64Array(size * width) };
}

/** Gaussian elimination with partial pivoting. Each right-hand side is replaced by its solution. */
export function solveInPlace({ size, width, re, im }: ComplexSystem): void {
  for (let k = 0; k < size; k++) {
    const pivot = k * width;
    let best = pivot;
    let norm = -1;
    for (let row = pivot; row < re.length; row += width) {
      const candidate = re[row + k] * re[row + k] + im[row + k] * im[row + k];
      if (candidate > norm) {
        best = row;
        norm = candidate;
      }
    }
    const inverseRe = re[best + k] / norm;
    const inverseIm = -im[best + k] / norm;
    for (let column = k; column < width; column++) {
      const valueRe = re[best + column];
      const valueIm = im[best + column];
      re[best + column] = re[pivot + column];
      im[best + column] = im[pivot + column];
      re[pivot + column] = valueRe * inverseRe - valueIm * inverseIm;
      im[pivot + column] = valueRe * inverseIm + valueIm * inverseRe;
    }
    for (let row = pivot + width; row < re.length; row += width) eliminate(re, im, row, pivot, k, k + 1, width);
  }
  for (let k = size - 1; k > 0; k--) {
    for (let row = 0; row < k * width; row += width) eliminate(re, im, row, k * width, k, size, width);
  }
}

/** Takes from `row` the multiple of `pivot` that clears its column k, over columns `from` up to `to`. */
function eliminate(
  re: Float64Array,
  im: Float64Array,
  row: number,
  pivot: number,
  k: number,
  from: number,
  to: number,
): void {
  const factorRe = re[row + k];
  const factorIm = im[row + k];
  for (let column = from; column < to; column++) {
    const valueRe = re[pivot + column];
    const valueIm = im[pivot + column];
    re[row + column] -= factorRe * valueRe - factorIm * valueIm;
    im[row + column] -= factorRe * valueIm + factorIm * valueRe;
  }
}
