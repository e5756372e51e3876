/** How the solver covers a band: what cutting each series costs in any S-parameter, and the interpolation between solutions. */
import { chebyshevFit } from '../../support/math/chebyshev.js';
import { type Complex, complex, magnitude, subtract } from '../../support/math/complex.js';
import { wavenumber } from './kernels/expansion.js';
import { portReader, type ReducedMode } from './matrix/ports.js';
import type { ModeMatrix, Network } from './network.js';

/** About the usual mesh's own error. The estimates err on the high side, by a factor of four or more as a rule. */
export const TOLERANCE = 4e-3;

const difference = (a: ModeMatrix, b: ModeMatrix): number =>
  Math.max(...a.flatMap((row, to) => row.map((value, from) => magnitude(subtract(value, b[to][from])))));

/**
 * What the last four vectors of a basis changed is the error without them. The four before took the error there from
 * about one, and the series converges ever faster, so its square bounds the error with them.
 * `mode` has the first kernel alone, and `ports` is as `portReader` takes it.
 */
export function seriesError(
  mode: ReducedMode,
  frequenciesHz: readonly number[],
  ports: (hz: number) => number,
): number {
  const [whole, shorter] = [mode.order, Math.max(1, mode.order - 4)].map((order) => portReader(mode, order));
  return Math.max(
    ...frequenciesHz.map((hz) => {
      const blend = { re: [1, -(wavenumber(hz) ** 2)], im: [0, 0] };
      return difference(whole(blend, ports(hz)), shorter(blend, ports(hz))) ** 2;
    }),
  );
}

/** Past this, the kernels' own fit is the greater error. */
const MOST_NODES = 15;

/**
 * How many frequencies the kernels must be computed at, given a solution with `count`. The last of those changed it by
 * a measurable amount. A kernel's phase turns by no more than k·reach across the band, so each further one changes it
 * less, as the terms of that wave's Chebyshev series fall.
 */
export function nodesNeeded(
  at: (frequencyHz: number, fewer: number) => readonly ModeMatrix[],
  [startHz, stopHz]: readonly [number, number],
  count: number,
  reachMm: number,
  tolerance: number,
): number {
  if (count < 2) return count;
  const changes = [startHz, stopHz].flatMap((hz) => {
    const without = at(hz, 1);
    return at(hz, 0).map((matrix, mode) => difference(matrix, without[mode]));
  });
  const turn = (wavenumber(stopHz - startHz) * reachMm) / 2;
  const fall = (nodes: number) => Math.min(1, turn / (2 * nodes));
  // At the band's ends, leaving out the outermost node extrapolates, which costs about `count` times its term.
  let [needed, error] = [count, (Math.max(...changes) / count) * fall(count)];
  for (; error > tolerance && needed < MOST_NODES; needed += 2) error *= fall(needed + 1) * fall(needed + 2);
  return needed;
}

/** In each S-parameter. */
const INTERPOLATION_ERROR = 1e-8;

/**
 * Bare copper between matched ports has no sharp features as a rule, so a few dozen frequencies give all the others.
 * Outside the band, or if it does have one, every frequency is solved.
 */
export function interpolated(
  at: Network['at'],
  size: number,
  [startHz, stopHz]: readonly [number, number],
): Network['at'] {
  const flatten = (frequencyHz: number) =>
    at(frequencyHz)
      .flat(2)
      .flatMap(({ re, im }) => [re, im]);
  const fit = chebyshevFit(flatten, startHz, stopHz, INTERPOLATION_ERROR);
  return (frequencyHz) => {
    if (!fit || frequencyHz < startHz || frequencyHz > stopHz) return at(frequencyHz);
    const values = fit(frequencyHz);
    const modes: Complex[][][] = [];
    for (let next = 0; next < values.length; ) {
      const matrix: Complex[][] = [];
      for (let row = 0; row < size; row++) {
        matrix.push([]);
        for (let column = 0; column < size; column++) matrix[row].push(complex(values[next++], values[next++]));
      }
      modes.push(matrix);
    }
    return modes;
  };
}
