import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { microstrip } from '../../src/substrate/lines/microstrip.js';
import * as C from '../../src/support/math/complex.js';
import { bisect, LIGHT_SPEED_MM_S } from '../../src/support/math/scalar.js';
import { readTouchstone } from '../../src/support/touchstone/read.js';
import { outsideData } from '../helpers/data.js';
import { specOf } from '../helpers/designs.js';

const folder = outsideData('lines');
const read = (path) => readTouchstone(readFileSync(join(folder, path)), path);

/** Raw ratios without the analyser's switch terms. */
function unswitched([[s11, s12], [s21, s22]], forward, reverse) {
  const both = C.multiply(s12, s21);
  const divisor = C.subtract(C.ONE, C.multiply(both, C.multiply(forward, reverse)));
  const less = (s, through, term) => C.divide(C.subtract(s, C.multiply(through, term)), divisor);
  return [
    [less(s11, both, forward), less(s12, C.multiply(s11, s12), reverse)],
    [less(s21, C.multiply(s22, s21), forward), less(s22, both, reverse)],
  ];
}

/** exp(−γ·Δl) from two lines that differ only in length: an eigenvalue of one's transfer matrix over the other's. */
function difference([[a11, a12], [a21, a22]], [[b11, b12], [b21, b22]]) {
  const trace = C.divide(
    C.subtract(
      C.add(C.multiply(a12, a21), C.multiply(b12, b21)),
      C.multiply(C.subtract(a11, b11), C.subtract(a22, b22)),
    ),
    C.multiply(a12, b21),
  );
  const mean = C.scale(C.divide(trace, C.squareRoot(C.divide(C.multiply(b12, a21), C.multiply(b21, a12)))), 0.5);
  const root = C.squareRoot(C.subtract(C.multiply(mean, mean), C.ONE));
  const away = (value) => C.magnitude(C.subtract(value, C.divide(b21, a21)));
  return [C.add(mean, root), C.subtract(mean, root)].sort((x, y) => away(x) - away(y))[0];
}

/** The line's constants at a frequency, as the mean of the points within 50 MHz. */
function measuredLine(shortPath, longPath, extraMm, switchPaths = []) {
  const [short, long, ...terms] = [shortPath, longPath, ...switchPaths].map(read);
  let radians = 0;
  const points = short.frequenciesHz.map((hz, n) => {
    const clean = ({ s }) => (terms.length > 0 ? unswitched(s[n], ...terms.map((term) => term.s[n][0][0])) : s[n]);
    const turn = difference(clean(short), clean(long));
    radians -= C.argument(C.multiply(turn, C.polar(1, radians)));
    const permittivity = ((radians * LIGHT_SPEED_MM_S) / (2 * Math.PI * hz * extraMm)) ** 2;
    return { hz, permittivity, dbPerM: (-1000 * C.decibels(turn)) / extraMm };
  });
  return (hz) => {
    const near = points.filter((point) => Math.abs(point.hz - hz) <= 5.1e7);
    const mean = (key) => near.reduce((total, point) => total + point[key], 0) / near.length;
    return { permittivity: mean('permittivity'), dbPerM: mean('dbPerM') };
  };
}

/** A line of a design for `hz`, against its measurement, in percent. */
function errors(measured, widthMm, keys, hz) {
  const line = microstrip(widthMm, specOf({ frequency: `${hz} Hz`, ...keys }).substrate, hz);
  const dbPerM = (line.conductorLossNpPerMm + line.dielectricLossNpPerMm) * (20_000 / Math.LN10);
  return {
    delay: 100 * (Math.sqrt(line.effectivePermittivity / measured(hz).permittivity) - 1),
    loss: 100 * (dbPerM / measured(hz).dbPerM - 1),
  };
}

describe.skipIf(!folder).each([
  {
    name: "scikit-rf's FR-4",
    files: ['skrf-msl/MSL100.s2p', 'skrf-msl/MSL200.s2p', 100],
    widthMm: 3,
    substrate: { preset: 'fr4-1.6', height: '1.55 mm', copper: '50 um' },
    delayPercent: 0.3,
  },
  {
    name: "Ziad Hatab's JLCPCB board",
    files: [
      'hatab-mtrl/line_0_0mm.s2p',
      'hatab-mtrl/line_50_0mm.s2p',
      50,
      ['hatab-mtrl/Gamma_21.s1p', 'hatab-mtrl/Gamma_12.s1p'],
    ],
    widthMm: 2.94,
    substrate: { preset: 'jlcpcb-2l-1.6' },
    // This board's permittivity is 4.8, where its fab states 4.5.
    delayPercent: 3.5,
  },
])('$name', ({ files, widthMm, substrate, delayPercent }) => {
  const FREQUENCIES_HZ = [2e8, 5e8, 1e9, 2.45e9, 5e9, 8e9];
  const measured = folder && measuredLine(...files);

  test('has the delay and the loss of its preset', () => {
    for (const hz of FREQUENCIES_HZ) {
      const { delay, loss } = errors(measured, widthMm, { substrate }, hz);
      expect(Math.abs(delay)).toBeLessThan(delayPercent);
      expect(loss).toBeGreaterThan(-10);
      expect(loss).toBeLessThan(35);
    }
  });

  test('follows the causal model from its permittivity at 1 GHz, and not a constant one', () => {
    const delay = (keys, hz) => errors(measured, widthMm, { substrate: { ...substrate, ...keys } }, hz).delay;
    const permittivity = bisect((trial) => delay({ permittivity: trial }, 1e9) < 0, 4, 5.5, 14);
    const worst = (keys) => Math.max(...FREQUENCIES_HZ.map((hz) => Math.abs(delay({ permittivity, ...keys }, hz))));
    expect(worst({ measuredAt: '1 GHz' })).toBeLessThan(0.25);
    expect(worst({})).toBeGreaterThan(1);
  });
});
