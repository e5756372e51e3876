/** Whatever lies between the calibration plane and the board, taken as a matched line. */

import { mean } from 'd3-array';
import { type Complex, complex, multiply, polar } from '../../../support/math/complex.js';
import { leastBy, linearSpace } from '../../../support/math/scalar.js';
import type { Response } from '../../../synthesis/response.js';
import { pathIn } from '../../../synthesis/response.js';
import { groupDelay } from '../smooth.js';
import { type Bench, meanPower, pathOf, type Trace } from './traces.js';

/** One for each end: one way, at the design frequency. */
export interface Adapters {
  readonly radians: readonly number[];
  readonly nepers: readonly number[];
}

/** What a trace's two adapters do to it, at `ratio` times the design frequency. Their loss is the skin effect's. */
export const passage = ({ radians, nepers }: Adapters, { to, from }: Trace, ratio: number): Complex =>
  polar(Math.exp(-(nepers[to] + nepers[from]) * Math.sqrt(ratio)), -(radians[to] + radians[from]) * ratio);

const TURN = 2 * Math.PI;

/** The delays that best line the measured phases up with those of `responses`, which are at the stations. */
export function findDelays(bench: Bench, responses: readonly Response[], f0: number): number[] {
  const { stationsHz, ends } = bench;
  const traces = bench.traces.filter(({ hasPhase }) => hasPhase);
  if (traces.length === 0) return ends.map(() => 0);
  const modelled = traces.map((trace) => responses.map((response) => pathIn(response, pathOf(bench, trace))));
  const products = traces.map(({ atStations }, t) =>
    atStations.map((value, n) => multiply(value, complex(modelled[t][n].re, -modelled[t][n].im))),
  );
  /** Over the traces whose two ends have a delay. */
  const agreement = (radians: readonly (number | undefined)[], only?: number) =>
    traces.reduce((total, { to, from }, t) => {
      const [a, b] = [radians[to], radians[from]];
      if (a === undefined || b === undefined || (only !== undefined && to !== only && from !== only)) return total;
      return products[t].reduce((sum, { re, im }, n) => {
        const angle = ((a + b) * stationsHz[n]) / f0;
        return sum + re * Math.cos(angle) - im * Math.sin(angle);
      }, total);
    }, 0);

  // The group delay says which turn of the phase is the right one, but only roughly.
  const strong = traces.flatMap((trace, t) =>
    trace.to !== trace.from && meanPower(trace.atStations) > 0.01 ? [t] : [],
  );
  const extra = (t: number) => traces[t].seconds - groupDelay({ frequenciesHz: stationsHz, values: modelled[t] });
  const rough = (TURN * f0 * (mean(strong, extra) ?? 0)) / 2;
  const scan = (centre: number, reach: number, score: (radians: number) => number) => {
    const grid = linearSpace(centre - reach, centre + reach, Math.min(4001, 1 + 2 * Math.ceil(reach / 0.1)));
    return leastBy(grid, (radians) => -score(radians) * (1 - 0.01 * ((radians - centre) / reach) ** 2));
  };
  const common = scan(rough, TURN, (radians) => agreement(ends.map(() => radians)));
  const own: (number | undefined)[] = ends.map(() => undefined);
  const driven = (end: number) => Number(traces.some(({ from }) => from === end));
  for (const end of ends.map((_, n) => n).sort((a, b) => driven(b) - driven(a))) {
    const score = (radians: number) => agreement(own.with(end, radians), end);
    // A transmission by itself gives only the sum of its two delays.
    own[end] = score(common) === 0 ? common : scan(common, 2 * TURN + Math.abs(common), score);
  }
  const alike = ends.map(() => common);
  return agreement(own) > 1.01 * agreement(alike) ? own.map((radians) => radians ?? common) : alike;
}
