import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyseIdeal, synthesise } from '../../src/index.js';
import { measure } from '../../src/simulation/figures.js';
import { microstrip } from '../../src/substrate/lines/microstrip.js';
import { decibels, magnitude } from '../../src/support/math/complex.js';
import { refusalOf, specOf } from '../helpers/designs.js';
import { nodalSolve, worstDifference } from '../helpers/nodal.js';

// Tables 1 and 2 of Nedelchev and Iliev, ICEST 2009: Z1, Z2, θ1, θ2 and C, as printed. The paper mostly truncates.
// Then, from a separate calculation on the ideal circuit: the −20 dB band, the 90° ± 5° band and eq. 8's S11.
// biome-ignore format: a table
const ROWS = [
  ['none', '50', '35.36', '90', '90', '0', 10.48, 0.835, 1.165, -10.7],
  ['impedance', '55', '55', '65.38', '40', '4.77', 8.99, 0.796, 1.105, -20.5],
  ['impedance', '70.7', '70.7', '45', '30', '6.15', 8.61, 0.819, 1.105, -26.9],
  ['impedance', '90', '90', '33.75', '23.13', '6.78', 8.39, 0.827, 1.103, -31.9],
  ['angle', '193.18', '136.6', '15', '15', '7.42', 8.19, 0.836, 1.102, -42.6],
  ['angle', '118.31', '83.66', '25', '25', '6.96', 8.36, 0.834, 1.104, -33.7],
  ['angle', '87.17', '61.64', '35', '35', '6.29', 8.61, 0.831, 1.109, -27.8],
  ['angle', '70.71', '50', '45', '45', '5.43', 8.94, 0.829, 1.115, -23.5],
  ['angle', '57.73', '40.82', '60', '60', '3.84', 9.55, 0.826, 1.127, -18.3],
  ['angle', '51.76', '36.6', '75', '75', '2', 10.18, 0.826, 1.144, -14.1],
];

describe.each(ROWS)('by %s: Z1 %s', (by, z1, z2, theta1, theta2, c, band, low, high, approximateDb) => {
  const arm = { [by]: by === 'angle' ? theta1 : z1 };
  const circuit = synthesise(
    specOf({ frequency: '1 GHz', ...(by === 'none' ? { loading: 'none' } : { arms: { series: arm, shunt: arm } }) }),
  );

  test('has the printed values, to one in the second decimal', () => {
    const { series, shunt, capacitancePf } = circuit;
    [shunt.impedanceOhm, series.impedanceOhm, shunt.angleDeg, series.angleDeg, capacitancePf].forEach((value, n) => {
      expect(
        Math.abs(Math.round(100 * value) - Math.round(100 * Number([z1, z2, theta1, theta2, c][n]))),
      ).toBeLessThanOrEqual(1);
    });
  });

  test('has the bandwidths', () => {
    const { bandwidthPercent, bands } = measure((hz) => analyseIdeal(circuit, hz), 1e9, 0);
    expect(Math.abs(bandwidthPercent - band)).toBeLessThan(0.025);
    expect(Math.abs(bands.phase5Deg.startHz / 1e9 - low)).toBeLessThan(0.001);
    expect(Math.abs(bands.phase5Deg.stopHz / 1e9 - high)).toBeLessThan(0.001);
  });

  test('is exact at f0, where eq. 8 is rough', () => {
    const ideal = [
      { re: 0, im: 0 },
      { re: 0, im: -Math.SQRT1_2 },
      { re: -Math.SQRT1_2, im: 0 },
      { re: 0, im: 0 },
    ];
    expect(worstDifference(analyseIdeal(circuit, 1e9), ideal)).toBeLessThan(1e-12);
    expect(decibels(analyseIdeal(circuit, 1e9, { smallAngle: true }).s11)).toBeCloseTo(approximateDb, 1);
  });
});

test('the four modes equal a nodal solve, and the coupling is as asked', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(
      between(5, 85),
      between(5, 85),
      between(3.1, 10),
      between(20, 100),
      between(0.2, 1.9),
      (series, shunt, coupling, impedance, f) => {
        const circuit = synthesise(
          specOf({
            frequency: '1 GHz',
            coupling,
            impedance,
            arms: { series: { angle: series }, shunt: { angle: shunt } },
          }),
        );
        expect(worstDifference(analyseIdeal(circuit, f * 1e9), nodalSolve(circuit, f * 1e9))).toBeLessThan(1e-11);
        const { s11, s31 } = analyseIdeal(circuit, 1e9);
        expect(decibels(s31)).toBeCloseTo(-coupling, 8);
        expect(magnitude(s11)).toBeLessThan(1e-11);
      },
    ),
    { seed: 3, numRuns: 200 },
  );
});

test('each arm takes its own route', () => {
  const spec = specOf({ arms: { series: { width: '0.4 mm' }, shunt: { impedance: 100 } } });
  const { series, shunt } = synthesise(spec);
  expect(series.impedanceOhm).toBe(microstrip(0.4, spec.substrate, 2.45e9).impedanceOhm);
  expect(shunt.angleDeg).toBeCloseTo(30, 10);
});

test('an impedance at or under its minimum is refused, with the minimum', () => {
  const { problems } = refusalOf(() =>
    synthesise(specOf({ arms: { series: { impedance: 30 }, shunt: { impedance: 50 } } })),
  );
  expect(problems).toEqual([
    { field: 'arms.series.impedance', message: expect.stringContaining("above the quarter-wave arm's 35.36 ohm") },
    { field: 'arms.shunt.impedance', message: expect.stringContaining("above the quarter-wave arm's 50.00 ohm") },
  ]);
});
