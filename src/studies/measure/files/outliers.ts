/**
 * Single bad points, such as an analyser leaves where it changes band. A resonance narrower than the sweep's step can
 * also move one point far, but its skirts then move the neighbours too. So a point is an outlier only if those around
 * it lie on a smooth curve as closely as the rest of the trace does.
 */
import { median, range } from 'd3-array';
import type { FrequencyRange } from '../../../spec/spec.js';
import {
  argument,
  type Complex,
  complex,
  decibels,
  magnitude,
  multiply,
  power,
  scale,
  subtract,
  sum,
} from '../../../support/math/complex.js';
import { leastSquares } from '../../../support/math/linear.js';
import { clamp, leastBy, toDegrees } from '../../../support/math/scalar.js';
import type { Outlier } from '../measurement.js';
import { delayed, groupDelay, type Samples } from '../smooth.js';
import { entryOf, type Sweep, traceName } from './sweeps.js';

/** A cubic is fitted to this many neighbours, and the noise is taken from this many points around them. */
const [NEIGHBOURS, NOISE_POINTS] = [8, 41];
/** In S. A smaller spike moves an output by about 0.1 dB, and is left to the smoothing. */
const LEAST_SPIKE = 0.01;
/** In deviations of the noise. Gaussian noise goes this far less than once in 10⁸ points. */
const SPIKE_DEVIATIONS = 6;
/** The neighbours may scatter this many times as much as is usual, which noise alone rarely does, plus this share of the spike. */
const [MOST_SCATTER, MOST_SKIRT] = [2.5, 0.002];

/** The sweep with each outlier replaced by what its neighbours give, which leaves it no say. */
export function withoutOutliers<S extends Sweep>(sweep: S, span: FrequencyRange, found: Outlier[]): S {
  const { frequenciesHz } = sweep.data;
  const s = [...sweep.data.s];
  for (const { to, from, hasPhase } of sweep.entries) {
    const entry = entryOf(sweep, to, from, span);
    for (const { frequencyHz, value } of entry ? findOutliers(entry, hasPhase) : []) {
      const n = frequenciesHz.indexOf(frequencyHz);
      const [measuredDb, expectedDb] = [s[n][to][from], value].map(decibels);
      const phaseErrorDeg = toDegrees(argument(multiply(s[n][to][from], complex(value.re, -value.im))));
      found.push({
        file: sweep.name,
        trace: traceName(sweep, to, from),
        frequencyHz,
        measuredDb,
        expectedDb,
        phaseErrorDeg,
      });
      s[n] = s[n].with(to, s[n][to].with(from, value));
    }
  }
  return { ...sweep, data: { ...sweep.data, s } };
}

function findOutliers(samples: Samples, hasPhase: boolean): { frequencyHz: number; value: Complex }[] {
  const { frequenciesHz: hz, values } = samples;
  if (values.length < 2 * NEIGHBOURS) return [];
  // A magnitude has a corner at a null, and its square has none.
  const seconds = groupDelay(samples);
  const flat = values.map((value, n) => (hasPhase ? delayed(value, hz[n], -seconds) : complex(power(value))));
  const restored = (value: Complex, n: number) =>
    hasPhase ? delayed(value, hz[n], seconds) : complex(Math.sqrt(Math.max(0, value.re)));
  const around = (n: number, count: number) => {
    const first = clamp(n - Math.floor(count / 2), 0, Math.max(0, hz.length - count));
    return range(first, Math.min(hz.length, first + count));
  };
  const neighbours = (n: number) => around(n, NEIGHBOURS + 1).filter((k) => k !== n);
  const fits = new Map<number, ReturnType<typeof foretell>>();
  const fitAt = (n: number) => {
    const fit = fits.get(n) ?? foretell(hz, flat, n, neighbours(n));
    fits.set(n, fit);
    return fit;
  };
  /** A second bad point may lie among the neighbours. Beside the first, it would be a resonance's skirt. */
  const fitWithoutWorst = (n: number) =>
    leastBy(
      neighbours(n)
        .filter((worst) => Math.abs(worst - n) > 1)
        .map((worst) =>
          foretell(
            hz,
            flat,
            n,
            neighbours(n).filter((k) => k !== worst),
          ),
        ),
      ({ scatter }) => scatter,
    );

  // Only a point that bends the trace more than most is worth a fit.
  const bends = hz.map((_, n) => {
    const [a, b, c] = around(n, 3).map((k) => flat[k]);
    return magnitude(subtract(subtract(c, b), subtract(b, a)));
  });
  const leastBend = Math.max(3 * (median(bends) ?? 0), (hasPhase ? LEAST_SPIKE : LEAST_SPIKE ** 2) / 2);
  return hz.flatMap((frequencyHz, n) => {
    if (bends[n] < leastBend) return [];
    const noise = median(around(n, NOISE_POINTS), (k) => fitAt(k).scatter) ?? 0;
    const isSecondNear =
      fitAt(n).scatter > MOST_SCATTER * noise && fitAt(n).scatter > SPIKE_DEVIATIONS * fitWithoutWorst(n).scatter;
    const { expected, scatter, noiseGain } = isSecondNear ? fitWithoutWorst(n) : fitAt(n);
    const [value, spike] = [restored(expected, n), magnitude(subtract(flat[n], expected))];
    const standsOut =
      magnitude(subtract(values[n], value)) > LEAST_SPIKE &&
      spike > SPIKE_DEVIATIONS * noiseGain * Math.max(noise, scatter);
    return standsOut && scatter < MOST_SCATTER * noise + MOST_SKIRT * spike ? [{ frequencyHz, value }] : [];
  });
}

/** Point `n` as a cubic through `others` gives it; their scatter about that cubic; and how much noise the difference has. */
function foretell(hz: readonly number[], values: readonly Complex[], n: number, others: readonly number[]) {
  const reachHz = hz[others[others.length - 1]] - hz[others[0]];
  const columns = range(4).map((order) => others.map((k) => ((hz[k] - hz[n]) / reachHz) ** order));
  const solve = leastSquares(columns, 1e-9);
  const [re, im] = (['re', 'im'] as const).map((part) => solve(others.map((k) => values[k][part])));
  const cubicAt = (row: number) => sum(columns.map((column, j) => scale(complex(re[j], im[j]), column[row])));
  const squares = others.reduce((total, k, row) => total + power(subtract(values[k], cubicAt(row))), 0);
  const weights = others.map((k) => solve(others.map((each) => Number(each === k)))[0]);
  return {
    expected: complex(re[0], im[0]),
    scatter: Math.sqrt(squares / (others.length - columns.length)),
    noiseGain: Math.hypot(1, ...weights),
  };
}
