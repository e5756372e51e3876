import { describe, expect, test } from 'vitest';
import { measurementFiles, parseSpec } from '../../../src/index.js';
import { measurementSummary } from '../../../src/output/report/studies/measure-report.js';
import { complex, divide, scale, subtract } from '../../../src/support/math/complex.js';
import { quick } from '../../helpers/designs.js';
import { slowTest } from '../../helpers/tools.js';
import { ADAPTERS, changed, fourPort, keysightCsv, nanoVna, observe, oneWay, rohdeCsv } from './analyser.js';
import { measurerOf, sweepOfBuild } from './board.js';

const conventional = (seriesLength, shuntLength, keys = {}) =>
  quick({
    ...{ frequency: '2.5 GHz', substrate: 'fr4-1.6', loading: 'none', ...keys },
    fixed: { seriesWidth: '5 mm', shuntWidth: '3 mm', seriesLength, shuntLength },
  });
const LIMITS = { returnLoss: '12 dB', isolation: '14 dB', imbalance: '1.5 dB', phase: '8 deg' };
const built = conventional('16.5 mm', '16.9 mm', {
  band: '2450-2550 MHz',
  limits: LIMITS,
  sections: 1,
  arms: { fold: false },
});
const measured = measurerOf(built);
const BENCH = { ...ADAPTERS, delaysPs: [62, 70, 68, 90], noise: 0.002 };
const points = observe(sweepOfBuild(built), BENCH);
const plain = measured(nanoVna(points));

const worstOf = ({ verdict }) => Object.fromEntries(verdict.limits.map(({ key, measured }) => [key, measured]));
/** The same verdict and fit as from three plain two-port files, but for the limits in `unmeasured`. */
function expectPlain(result, unmeasured = [], within = 0.02) {
  const [worst, expected] = [
    worstOf(result),
    Object.entries(worstOf(plain)).filter(([key]) => !unmeasured.includes(key)),
  ];
  expect(Object.keys(worst)).toEqual(expected.map(([key]) => key));
  for (const [key, value] of expected) expect(Math.abs(worst[key] - value), key).toBeLessThan(within);
  expect(result.verdict).toMatchObject({ met: unmeasured.length === 0, unmeasured });
  expect(result.fit.quality).toBe('good');
  expect(Math.abs(result.fit.permittivity.value / plain.fit.permittivity.value - 1)).toBeLessThan(0.005);
}

test('the board passes as it is', () => {
  expect([plain.verdict.met, plain.fit.quality, plain.warnings, plain.outliers]).toEqual([true, 'good', [], []]);
});

test.each([
  ['one-way sweeps in DB format, filled with 0 0', [2, 3, 4].map((port) => oneWay(points, port, 'DB', '0 0'))],
  ["Keysight's CSV files", keysightCsv(points)],
  ["Rohde & Schwarz's CSV file", [rohdeCsv(points)]],
])('%s give the same', (_, files) => {
  const result = measured(files);
  expectPlain(result);
  expect(result.warnings).toEqual([]);
});

test('magnitudes alone give every limit but the phase, and say so in every file', () => {
  const result = measured(keysightCsv(points, { phase: false }));
  expectPlain(result, ['phase'], 0.2);
  expect(result.warnings).toEqual([expect.stringMatching(/phase difference was not measured/)]);
  expect(measurementSummary(result).join(' ')).toMatch(
    /Passes the limits that were measured .* measured: phase\s+error/s,
  );
  const files = measurementFiles(result);
  expect(JSON.parse(files['measure.json']).measured).toMatchObject({ phaseDeg: null, s11Db: expect.any(Number) });
  expect(files['measure.html']).toContain('Phase not measured');
  expect(files['measure.html']).not.toContain('NaN');
});

describe('a board with its load on it', () => {
  test('has its isolation from port 2 to port 3 of a .s3p', () => {
    const result = measured([fourPort(points, [1, 2, 3])]);
    expectPlain(result, [], 0.3);
    expect(result.warnings).toEqual([expect.stringMatching(/isolation is that between ports 2 and 3/)]);
  });

  test('is judged on the rest if only port 1 was driven', () => {
    const column = points.map(({ hz, s }) => ({
      hz,
      s: s.map((row) => row.map((value, from) => scale(value, Number(from === 0)))),
    }));
    const result = measured([fourPort(column, [1, 2, 3])]);
    expectPlain(result, ['isolation'], 0.2);
    expect(result.warnings).toEqual([expect.stringMatching(/Isolation was not measured/)]);
    expect(JSON.parse(measurementFiles(result)['measure.json']).measured).toMatchObject({
      s41Db: null,
      isolationNullHz: null,
    });
  });

  slowTest('has swapped outputs corrected', () => {
    expect(measured([fourPort(points, [1, 3, 2])]).warnings).toContainEqual(expect.stringMatching(/swapped/));
  });
});

slowTest('the two outputs are enough for a verdict on the split', () => {
  expectPlain(measured(keysightCsv(points).slice(1, 3)), ['returnLoss', 'isolation'], 0.2);
});

describe('S21 halved in the band', () => {
  test('at one point is an outlier, which is named and does not fail the board', () => {
    const result = measured(nanoVna(changed(points, 2, (value, n) => scale(value, n === 51 ? 0.5 : 1))));
    expectPlain(result, [], 0.1);
    expect(result.outliers).toMatchObject([{ file: 's21.s2p', trace: 'S21', frequencyHz: 2.515e9 }]);
    expect(result.warnings).toEqual([expect.stringMatching(/One outlier is left out .* S21 at 2.515 GHz in s21.s2p/)]);
  });

  const expectFailure = (seen, halfWidthHz) => {
    const notch = (value, _, hz) =>
      subtract(value, divide(scale(value, 0.5), complex(1, (hz - 2.515e9) / halfWidthHz)));
    const result = measured(nanoVna(changed(seen, 2, notch)));
    expect([result.verdict.met, result.outliers]).toEqual([false, []]);
    expect(worstOf(result).imbalance).toBeGreaterThan(5);
  };
  test('by a resonance fails it, at its full depth', () => expectFailure(points, 4e6));
  slowTest('by a resonance far narrower than the smoothing fails it too', () =>
    expectFailure(observe(sweepOfBuild(built, 601), BENCH), 1e6),
  );
});

describe('the files of a board with longer arms', () => {
  const files = [fourPort(observe(sweepOfBuild(conventional('19 mm', '19.4 mm'), 41)))];

  test('fit only with a permittivity that FR-4 cannot have, so there is no second board', () => {
    const { fit, warnings, next } = measured(files);
    expect(fit.misfit).toBeLessThan(0.04);
    expect([fit.quality, fit.implausible[0]]).toEqual([
      'poor',
      expect.stringMatching(/permittivity of 5.\d\d, where FR-4 has 4.3/),
    ]);
    expect(warnings).toContainEqual(
      expect.stringMatching(/the files, the build or the laminate may be the wrong one.*--trust-fit/),
    );
    expect(parseSpec(next.spec).substrate.permittivity).toBe(built.spec.substrate.permittivity);
  });

  test('unless the user insists', () => {
    const { fit, warnings, next } = measured(files, { trustFit: true });
    expect(fit.quality).toBe('rough');
    expect(warnings).toContainEqual(expect.stringMatching(/may be the wrong one. The advice rests on that fit/));
    expect(parseSpec(next.spec).substrate.permittivity).toBeGreaterThan(5.5);
  });
});
