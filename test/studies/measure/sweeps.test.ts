import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { withoutOutliers } from '../../../src/studies/measure/files/outliers.js';
import { readSweeps, traceName } from '../../../src/studies/measure/files/sweeps.js';
import { complex, divide, magnitude, multiply, polar, scale, subtract } from '../../../src/support/math/complex.js';
import { quick } from '../../helpers/designs.js';
import { ADAPTERS, changed, keysightCsv, observe, oneWay, twoPort } from './analyser.js';

const { response } = quick({ sweep: { points: 101 } });
const points = observe(response, ADAPTERS);
const tracesOf = (file) =>
  readSweeps([file]).flatMap((sweep) => sweep.entries.map(({ to, from }) => traceName(sweep, to, from)));

test.each([
  ['DB', '0 0'],
  ['DB', '-inf 0'],
  ['DB', '-100 0'],
  ['DB', '-60 45'],
  ['MA', '0 0'],
  ['MA', '1 0'],
  ['RI', '0 0'],
  ['RI', '1 0'],
  ['RI', '1e-6 1e-6'],
])('in %s format, a trace of "%s" was not measured', (format, filler) => {
  expect(tracesOf(oneWay(points, 3, format, filler))).toEqual(['S11', 'S31']);
});

test('any one trace may be unmeasured, but not all the transmissions', () => {
  const without = (to) =>
    oneWay(
      changed(points, to, () => complex(1)),
      2,
      'DB',
      '0 0',
    );
  expect(tracesOf(without(1))).toEqual(['S21']);
  expect(() => tracesOf(without(2))).toThrow(/P1P2.s2p: its transmissions are zero or 0 dB throughout/);
  expect(tracesOf(twoPort(points, 1, 2))).toEqual(['S11', 'S21', 'S12', 'S22']);
});

describe('a CSV', () => {
  const csv = (name, traces, as) => ({
    ...{ name, as },
    content: `Freq(Hz),${traces.map((trace) => `${trace} dB`)}\n${[1, 2].map((hz) => [hz, ...traces.map(() => -hz)]).join('\n')}`,
  });

  test.each([
    [csv('trace.csv', ['S31']), ['S31']],
    [csv('run_12.csv', ['S31']), ['S31']],
    [csv('Hybrid_S41.CSV', ['S21']), ['S41']],
    [csv('P2P3.csv', ['S21']), ['S32']],
    [csv('coupled.csv', ['']), ['S31']],
    [csv('s22.csv', ['S11']), ['S22']],
    [csv('P1P3.csv', ['S11', 'S21']), ['S11', 'S31']],
    [csv('all.csv', ['S41', 'S11', 'S21']), ['S11', 'S21', 'S41']],
    [csv('a.csv', ['S21'], 's41'), ['S41']],
    [csv('a.csv', [''], 'S11'), ['S11']],
    [csv('a.csv', ['S55', 'S65'], '1-3'), ['S11', 'S31']],
  ])('is named by its headings, its name or the caller: %#', (file, traces) => expect(tracesOf(file)).toEqual(traces));

  test.each([
    [csv('a.csv', ['']), /neither its headings nor its name/],
    [csv('s11.csv', ['S21']), /its name says S11 and its headings say S21/],
    [csv('s21.csv', ['S31']), /its name says S21 and its headings say S31/],
    [csv('a.csv', ['S11'], 's21'), /it holds a reflection/],
    [csv('a.csv', ['S65']), /ports 5, 6, and the board has 1 to 4/],
  ])('is refused where that is in doubt: %#', (file, message) => expect(() => tracesOf(file)).toThrow(message));
});

describe('outliers', () => {
  const span = { startHz: points[0].hz, stopHz: points[100].hz };
  const outliersIn = (seen, phase) => {
    const found = [];
    const sweeps = readSweeps(keysightCsv(seen, { phase })).map((sweep) => withoutOutliers(sweep, span, found));
    return { sweeps, found: found.map(({ trace, frequencyHz }) => [trace, frequencyHz]) };
  };
  const benches = fc
    .tuple(fc.constantFrom(0, 0.001, 0.005), fc.nat(1000), fc.constantFrom(0, 70, 1500))
    .map(([noise, seed, ps]) => observe(response, { noise, seed, delaysPs: [ps, ps, ps, ps] }));
  const RUNS = { seed: 1, numRuns: 25 };

  test('one bad point is found anywhere in a sweep, and nothing else is', () => {
    const factors = fc.constantFrom(complex(0.5), complex(1.4), polar(0.6, 2), complex(0.01));
    fc.assert(
      fc.property(benches, fc.nat(100), fc.constantFrom(2, 3), factors, fc.boolean(), (seen, at, to, factor, phase) => {
        const { sweeps, found } = outliersIn(
          changed(seen, to, (value, n) => (n === at ? multiply(value, factor) : value)),
          phase,
        );
        expect(found).toEqual([[`S${to}1`, seen[at].hz]]);
        expect(Math.abs(magnitude(sweeps[to - 1].data.s[at][1][0]) - magnitude(seen[at].s[to - 1][0]))).toBeLessThan(
          0.03,
        );
      }),
      RUNS,
    );
  });

  test('a resonance is none, even where it is narrower than one step', () => {
    const step = points[1].hz - points[0].hz;
    fc.assert(
      fc.property(
        benches,
        fc.integer({ min: 20, max: 980 }),
        fc.constantFrom(0.25, 0.5, 1, 3),
        (seen, tenth, halfWidth) => {
          const detuning = (hz) => ((hz - span.startHz) / step - tenth / 10) / halfWidth;
          const notched = changed(seen, 2, (value, _, hz) =>
            subtract(value, divide(scale(value, 0.5), complex(1, detuning(hz)))),
          );
          expect(outliersIn(notched, true).found).toEqual([]);
        },
      ),
      RUNS,
    );
  });

  test.each([2, 3, 4, 30])('two bad points %i steps apart are both found', (apart) => {
    const seen = changed(observe(response, { noise: 0.002 }), 3, (value, n) =>
      scale(value, n === 40 || n === 40 + apart ? 0.5 : 1),
    );
    expect(outliersIn(seen, true).found).toEqual([40, 40 + apart].map((n) => ['S31', seen[n].hz]));
  });

  test('two bad points in a row are none, nor is a step', () => {
    for (const isBad of [(n) => n === 50 || n === 51, (n) => n >= 50])
      expect(
        outliersIn(
          changed(points, 2, (value, n) => scale(value, isBad(n) ? 0.5 : 1)),
          true,
        ).found,
      ).toEqual([]);
  });
});
