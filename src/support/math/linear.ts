export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** target += factor · source */
function accumulate(target: Float64Array, source: Float64Array, factor: number): void {
  for (let i = 0; i < source.length; i++) target[i] += factor * source[i];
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
function orthonormalise(vector: Float64Array, basis: readonly Float64Array[]): number[] {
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
