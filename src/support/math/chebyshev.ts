/** The most intervals that are tried. */
const MOST = 64;

/**
 * Stands in for a smooth, costly function from `start` to `stop`: a polynomial through its values at Chebyshev points,
 * whose number doubles until the series' last terms are under `tolerance`. Gives nothing if they never are.
 */
export function chebyshevFit(
  valuesAt: (x: number) => readonly number[],
  start: number,
  stop: number,
  tolerance: number,
): ((x: number) => Float64Array) | undefined {
  let samples: (readonly number[])[] = [];
  for (let count = 16; count <= MOST; count *= 2) {
    const known = samples;
    const points = Array.from(
      { length: count + 1 },
      (_, n) => (start + stop + (stop - start) * Math.cos((n * Math.PI) / count)) / 2,
    );
    samples = points.map((x, n) => known[n / 2] ?? valuesAt(x));
    const signs = points.map((_, n) => (n % 2 === 0 ? 1 : -1) * (n % count === 0 ? 0.5 : 1));
    const term = (back: number) =>
      mix(
        samples,
        signs.map((sign, n) => (2 * sign * Math.cos((back * n * Math.PI) / count)) / count),
      );
    if (![1, 2].every((back) => term(back).every((size) => Math.abs(size) < tolerance))) continue;

    // The barycentric formula.
    return (x) => {
      const hit = points.indexOf(x);
      if (hit >= 0) return Float64Array.from(samples[hit]);
      let total = 0;
      for (let n = 0; n <= count; n++) total += signs[n] / (x - points[n]);
      return mix(
        samples,
        signs.map((sign, n) => sign / (x - points[n]) / total),
      );
    };
  }
}

function mix(samples: readonly (readonly number[])[], weights: readonly number[]): Float64Array {
  const values = new Float64Array(samples[0].length);
  for (let n = 0; n < samples.length; n++) {
    const sample = samples[n];
    const weight = weights[n];
    for (let k = 0; k < values.length; k++) values[k] += weight * sample[k];
  }
  return values;
}
