import { doubleIntegral } from '../kernels/gaussians.js';
import { type Address, allocate, loops, scoped, storeDoubles, storeIntegers } from '../simd/machine.js';

export type Interval = readonly [low: number, high: number];

/** Means of each Gaussian over each two intervals, with the second's mirror image added (even) or subtracted (odd). */
export interface AxisTable {
  readonly even: Address;
  readonly odd: Address;
  /** How many of the Gaussians reach from one interval to the other. */
  readonly reach: Address;
  readonly count: number;
  /** The number of rates, made even. */
  readonly terms: number;
  readonly indexOf: (interval: Interval) => number;
}

let series: Float64Array | undefined;

/** Ten Taylor coefficients of `doubleIntegral` at each sixteenth of its argument, from Hermite's recurrence. */
function taylorSeries(): Float64Array {
  const coefficients = new Float64Array(10 * 85);
  for (let at = 0; at < coefficients.length; at += 10) {
    const u = at / 160;
    const value = doubleIntegral(u);
    const derivatives = [value, u > 0 ? (value - Math.expm1(-u * u) / 2) / u : 0, Math.exp(-u * u)];
    for (let n = 3; n < 10; n++) derivatives.push(-2 * (u * derivatives[n - 1] + (n - 3) * derivatives[n - 2]));
    for (let n = 0, factorial = 1; n < 10; factorial *= ++n) coefficients[at + n] = derivatives[n] / factorial;
  }
  return coefficients;
}

/** The intervals may repeat. */
export function axisTable(intervals: readonly Interval[], rates: readonly number[]): AxisTable {
  const { integrateFrom, tabulateRow } = loops();
  const points = new Set<number>();
  for (const interval of intervals) points.add(interval[0]).add(interval[1]);
  const ends = Float64Array.from(points).sort();
  const endIndex = new Map(Array.from(ends, (end, index) => [end, index]));
  const keyOf = (interval: Interval) =>
    (endIndex.get(interval[1]) ?? 0) * ends.length + (endIndex.get(interval[0]) ?? 0);
  const keys = Array.from(Int32Array.from(new Set(intervals.map(keyOf))).sort());
  const pairs = keys.map((key) => [key % ends.length, Math.floor(key / ends.length)]);
  const indices = new Map(keys.map((key, index) => [key, index]));

  const terms = rates.length + (rates.length % 2);
  const entries = (keys.length * (keys.length + 1)) / 2;
  const [even, odd, reach] = [8 * terms, 8 * terms, 1].map((bytes) => allocate(bytes * entries));
  scoped(() => {
    series ??= taylorSeries();
    const [seriesAt, endsAt, ratesAt] = [series, ends, [...rates, rates[rates.length - 1]]].map((values) =>
      storeDoubles(values),
    );
    const pairsAt = storeIntegers(pairs.flat());
    let [fromLow, fromHigh] = [0, 1].map(() => allocate(16 * terms * ends.length));
    pairs.forEach(([low, high], row) => {
      // An interval mostly starts where the last one stopped, and then only the ends after that are new.
      const known = row > 0 && low === pairs[row - 1][1] ? low + 1 : 0;
      if (known > 0) [fromLow, fromHigh] = [fromHigh, fromLow];
      integrateFrom(
        fromLow + 16 * terms * known,
        ends[low],
        endsAt + 8 * known,
        high + 1 - known,
        ratesAt,
        terms,
        seriesAt,
      );
      integrateFrom(fromHigh, ends[high], endsAt, high + 1, ratesAt, terms, seriesAt);
      tabulateRow(even, odd, reach, row, pairsAt, endsAt, fromLow, fromHigh, ratesAt, terms);
    });
  });
  return { even, odd, reach, count: keys.length, terms, indexOf: (interval) => indices.get(keyOf(interval)) ?? 0 };
}
