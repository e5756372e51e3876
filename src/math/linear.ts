export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** target += factor · source */
export function accumulate(target: Float64Array, source: Float64Array, factor: number): void {
  for (let i = 0; i < source.length; i++) target[i] += factor * source[i];
}

export type Four = readonly [Float64Array, Float64Array, Float64Array, Float64Array];

/** Four zero vectors in one allocation. */
export function fourVectors(length: number): Four {
  const all = new Float64Array(4 * length);
  return [
    all.subarray(0, length),
    all.subarray(length, 2 * length),
    all.subarray(2 * length, 3 * length),
    all.subarray(3 * length),
  ];
}

/** Maps vectors four at a time, so that the four can share each load of a matrix. A short group is padded. */
export function inFours(vectors: readonly Float64Array[], map: (four: Four) => Four): Float64Array[] {
  const results: Float64Array[] = [];
  for (let n = 0; n < vectors.length; n += 4) {
    const [a, b = a, c = a, d = a] = vectors.slice(n, n + 4);
    results.push(...map([a, b, c, d]));
  }
  return results.slice(0, vectors.length);
}

/**
 * Returns a solver for min |Σ xᵢ·columnᵢ − target|² + ridge²·|x|².
 * It orthogonalises the columns, as normal equations would square their conditioning.
 */
export function leastSquares(
  columns: readonly ArrayLike<number>[],
  ridge: number,
): (target: ArrayLike<number>) => number[] {
  const q: Float64Array[] = [];
  const r = columns.map((column, j) => {
    const vector = new Float64Array(column.length + columns.length);
    vector.set(column);
    vector[column.length + j] = ridge;
    const coefficients = orthonormalise(vector, q);
    q.push(vector);
    return coefficients;
  });
  return (target) => {
    const x = q.map((vector) => dot(target, vector));
    for (let j = x.length - 1; j >= 0; j--) {
      x[j] /= r[j][j];
      for (let i = 0; i < j; i++) x[i] -= r[j][i] * x[j];
    }
    return x;
  };
}

/** Makes `vector` a unit vector orthogonal to `basis`. Returns the components removed, then the length that was left. */
export function orthonormalise(vector: Float64Array, basis: readonly Float64Array[]): number[] {
  const components = basis.map(() => 0);
  for (let pass = 0; pass < 2; pass++) {
    basis.forEach((unit, index) => {
      const component = dot(vector, unit);
      accumulate(vector, unit, -component);
      components[index] += component;
    });
  }
  const length = Math.sqrt(dot(vector, vector));
  if (length > 0) for (let i = 0; i < vector.length; i++) vector[i] /= length;
  return [...components, length];
}
