import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import * as C from '../../src/support/math/complex.js';
import { leastSquares } from '../../src/support/math/linear.js';
import { readTouchstone } from '../../src/support/touchstone/read.js';
import { outsideData } from '../helpers/data.js';
import { MEANDERS, meander, steppedFilter, stubFilter } from '../helpers/measured-copper.js';
import { slowTest } from '../helpers/tools.js';

const folder = outsideData('structures');

/** At each level: how far the solver's crossing is from the measured one, in percent. */
function crossingErrors(file, model, [startHz, stopHz], levels) {
  const { frequenciesHz, s } = readTouchstone(readFileSync(join(folder, 'filters', file)), file);
  const rows = frequenciesHz.flatMap((hz, n) => (hz > startHz && hz < stopHz ? [[hz, s[n][1][0], model(hz)]] : []));
  const crossing = (column, levelDb) => {
    const n = rows.findIndex((row) => C.decibels(row[column]) < levelDb);
    const [above, below] = [n - 1, n].map((row) => C.decibels(rows[row][column]));
    return rows[n - 1][0] + ((rows[n][0] - rows[n - 1][0]) * (above - levelDb)) / (above - below);
  };
  return levels.map((levelDb) => 100 * (crossing(2, levelDb) / crossing(1, levelDb) - 1));
}

// Nobody measured these laminates, so the bounds hold the manual's figures, and are no claim of accuracy.
describe.skipIf(!folder)("other people's measured copper", () => {
  test('a stepped low-pass filter, on a fitted permittivity', () => {
    const errors = crossingErrors('lpf_measure.s2p', steppedFilter(4.6), [1e9, 2.4e9], [-3, -10, -20]);
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(2);
  });

  test('a stub filter, on a fitted permittivity', () => {
    const errors = crossingErrors('stub_measure.s2p', stubFilter(4.2), [1.5e9, 2.3e9], [-3, -10]);
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(2);
  });

  slowTest('a tight and a loose meander, behind one fitted connector', () => {
    const boards = Object.entries(MEANDERS).map(([name, shape]) => ({
      model: meander(shape, 4.18, [1e9, 2.2e9]),
      rows: readFileSync(join(folder, 'meanders', name, 'vna.csv'), 'utf8')
        .split('\n')
        .map((line) => line.split(',').map(Number))
        .filter(([mhz]) => mhz > 1150 && mhz < 2050),
    }));
    // The connector is a delay and its pad's capacitance. Each line has its own factor on its delay.
    const misses = ([delayNs, padPf, ...factors]) =>
      boards.flatMap(({ model, rows }, n) =>
        rows.map(([mhz, re, im]) => {
          const omega = 2e6 * Math.PI * mhz;
          const line = C.bilinear(model(1e6 * mhz * factors[n]));
          const atPad = C.bilinear(C.add(line, C.complex(0, 50e-12 * omega * padPf)));
          return C.argument(C.divide(C.multiply(atPad, C.polar(1, -2e-9 * omega * delayNs)), C.complex(re, im)));
        }),
      );
    let fit = [0.02, 2.5, 1, 1];
    for (let step = 0; step < 20; step++) {
      const now = misses(fit);
      const slopes = fit.map((value, n) => misses(fit.with(n, value + 1e-5)).map((miss, k) => (miss - now[k]) / 1e-5));
      const change = leastSquares(slopes, 1e-6)(now);
      fit = fit.map((value, n) => value - change[n] / 2);
    }
    const left = misses(fit);
    expect(Math.hypot(...left) / Math.sqrt(left.length)).toBeLessThan(0.035);
    expect(Math.abs(fit[2] / fit[3] - 1)).toBeLessThan(0.01);
  });
});
