import { expect, test } from 'vitest';
import { analyseIdeal, synthesise } from '../../src/index.js';
import { specOf } from '../helpers/designs.js';
import { nodalSolve, worstDifference } from '../helpers/nodal.js';

const size = ({ re, im }) => Math.hypot(re, im);
const CASES = [...[3, 4.77, 6, 10].map((coupling) => [coupling, 'chip']), [3, 'none'], [4, 'none']];

test.each(CASES)(
  'two ideal sections of %s dB, loaded with %s, are a perfect hybrid in a nodal solve',
  (coupling, loading) => {
    const arms = loading === 'none' ? {} : { arms: { series: { angle: 25 }, shunt: { angle: 60 } } };
    const circuit = synthesise(specOf({ sections: 2, substrate: 'rt5880-0.787', coupling, loading, ...arms }));
    const [s11, s21, s31, s41] = nodalSolve(circuit, 2.45e9 * (1 + 1e-9));
    expect(Math.max(size(s11), size(s41))).toBeLessThan(1e-6);
    expect(-20 * Math.log10(size(s31))).toBeCloseTo(coupling === 3 ? 3.0103 : coupling, 3);
    // In quadrature, the two waves are at right angles.
    expect(s21.re * s31.re + s21.im * s31.im).toBeCloseTo(0, 6);
    for (const hz of [1e9, 2.1e9, 3.3e9])
      expect(worstDifference(analyseIdeal(circuit, hz), nodalSolve(circuit, hz))).toBeLessThan(1e-9);
  },
);

test('outer arms that cannot be etched thin enough leave it matched, but coupled more tightly', () => {
  const circuit = synthesise(specOf({ sections: 2, loading: 'none' }));
  const [s11, , s31, s41] = nodalSolve(circuit, 2.45e9 * (1 + 1e-9));
  expect(circuit.shunt.impedanceOhm).toBeLessThan(50 * (1 + Math.SQRT2));
  expect(Math.max(size(s11), size(s41))).toBeLessThan(1e-6);
  expect(size(s31)).toBeGreaterThan(Math.SQRT1_2);
});
