/** One measured trace as a function of frequency. */
import { bisectLeft, median } from 'd3-array';
import type { FrequencyRange } from '../../../spec/spec.js';
import {
  add,
  argument,
  type Complex,
  complex,
  magnitude,
  polar,
  power,
  scale,
  subtract,
  ZERO,
} from '../../../support/math/complex.js';
import { clamp } from '../../../support/math/scalar.js';
import { bestReachHz, smoother } from '../smooth.js';
import type { Trace } from './traces.js';

type Curve = (hz: number) => Complex;

/** Shares of the design frequency. */
const REACHES = [0.01, 0.02, 0.04, 0.08, 0.16];
/** Each fold leaves out every fifth point. How they differ shows what the noise leaves open. */
export const FOLDS = [0, 1, 2, 3, 4];
/** A point is kept as it is if smoothing would move it by this much in S, and by this many times the median. */
const [SHARP, SHARP_MEDIANS] = [0.01, 6];

/** Only what the fit leaves over is smoothed, so a sharp null keeps its depth. Magnitudes take the fit's phase. */
export function curvesOf(trace: Trace, fitted: Curve | undefined, span: FrequencyRange, f0: number) {
  const { frequenciesHz, values, seconds, hasPhase } = trace;
  const guide = fitted ?? (() => ZERO);
  // Magnitudes are smoothed as powers, which have no corner at a null.
  const less = (value: Complex, base: Complex) =>
    hasPhase ? subtract(value, base) : complex(power(value) - power(base));
  const plus = (base: Complex, rest: Complex) =>
    hasPhase ? add(base, rest) : polar(Math.sqrt(Math.max(0, power(base) + rest.re)), argument(base));

  const all = frequenciesHz.map((_, n) => n);
  const inSpan = all.filter((n) => !fitted || (frequenciesHz[n] >= span.startHz && frequenciesHz[n] <= span.stopHz));
  const points = inSpan.length < 5 ? all : inSpan;
  const leftOver = (list: readonly number[]) => ({
    frequenciesHz: list.map((n) => frequenciesHz[n]),
    values: list.map((n) => less(values[n], guide(frequenciesHz[n]))),
  });
  const reachHz = bestReachHz(
    leftOver(points),
    seconds,
    REACHES.map((share) => share * f0),
  );
  const through = (list: readonly number[], reach: number): Curve => {
    const at = smoother(leftOver(list), reach, seconds);
    return (hz) => plus(guide(hz), at(hz));
  };
  const [smooth, between] = [reachHz, 0].map((reach) => through(points, reach));
  const own = new Map(points.map((n) => [frequenciesHz[n], n]));
  const raw: Curve = (hz) => {
    const n = own.get(hz);
    return n === undefined ? between(hz) : hasPhase ? values[n] : polar(values[n].re, argument(guide(hz)));
  };

  // Smoothing would flatten a narrow resonance, and pass a board that fails.
  const hzs = [...own.keys()];
  const lost = hzs.map((hz) => subtract(raw(hz), smooth(hz)));
  const leastSharp = Math.max(SHARP, SHARP_MEDIANS * (median(lost, magnitude) ?? 0));
  const kept = lost.map((value) => (magnitude(value) > leastSharp ? value : ZERO));
  const keptAt: Curve = (hz) => {
    const n = clamp(bisectLeft(hzs, hz), 1, hzs.length - 1);
    const share = clamp((hz - hzs[n - 1]) / (hzs[n] - hzs[n - 1]), 0, 1);
    return add(scale(kept[n - 1], 1 - share), scale(kept[n], share));
  };
  return {
    raw,
    smooth: (hz: number) => add(smooth(hz), keptAt(hz)),
    folds: FOLDS.map((fold) =>
      through(
        points.filter((n) => n % FOLDS.length !== fold),
        reachHz,
      ),
    ),
    sharpHz: hzs.filter((_, n) => kept[n] !== ZERO),
  };
}
