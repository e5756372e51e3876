import fc from 'fast-check';
import { expect, test } from 'vitest';
import { goldfarbPucel, hammerstadTee, kirschningOpenEnd } from '../../src/substrate/lines/discontinuities.js';
import { microstrip, widthFor } from '../../src/substrate/lines/microstrip.js';

const stack = (permittivity, heightMm, more = {}) => ({
  permittivity,
  heightMm,
  copperMm: 0,
  lossTangent: 0,
  roughnessMm: 0,
  resistivityOhmM: 1.7e-8,
  ...more,
});

// Keysight ADS's result for a 3 × 25 mm line between 50 Ω ports, as published in scikit-rf's tests.
test.each([
  [1, 0.99117, -54.81],
  [2.4, 0.9798, -132.23],
  [5, 0.95836, 81.31],
  [10, 0.91619, 149.04],
  [20, 0.82467, -104.76],
])('meets ADS at %s GHz within 0.01 dB and 0.15°', (ghz, size, degrees) => {
  const line = microstrip(
    3,
    stack(4.413, 1.55, { copperMm: 0.035, lossTangent: 0.0182, roughnessMm: 0.00015 }),
    ghz * 1e9,
  );
  const [a, b] = [
    25 * (line.conductorLossNpPerMm + line.dielectricLossNpPerMm),
    (25 * 2 * Math.PI) / line.wavelengthMm,
  ];
  const k = (line.impedanceOhm / 50 + 50 / line.impedanceOhm) / 2;
  // 1/S21 = cosh γl + k·sinh γl
  const [re, im] = [Math.cos(b) * (Math.cosh(a) + k * Math.sinh(a)), Math.sin(b) * (Math.sinh(a) + k * Math.cosh(a))];
  expect(Math.abs(20 * Math.log10(size * Math.hypot(re, im)))).toBeLessThan(0.01);
  expect(Math.abs((-Math.atan2(im, re) * 180) / Math.PI - degrees)).toBeLessThan(0.15);
});

test('discontinuities have their published values', () => {
  expect(goldfarbPucel(0.15, 1.6)).toBeCloseTo(0.543, 3);
  const [fr4, ptfe] = [4.4, 2.2].map((permittivity) => stack(permittivity, 1, { resistivityOhmM: 0 }));
  expect(kirschningOpenEnd(microstrip(1, fr4, 1e6), fr4)).toBeCloseTo(0.346, 3);
  expect(kirschningOpenEnd(microstrip(5, ptfe, 1e6), ptfe)).toBeCloseTo(0.579, 3);
});

test('the junction has a value where the published mean has none', () => {
  const [a, b, s] = [3, 1.6, 3].map((width) => microstrip(width, stack(4.4, 1.6), 9.5e9));
  expect(Number.isFinite(hammerstadTee(a, b, s, stack(4.4, 1.6), 9.5e9).susceptance)).toBe(true);
});

test('a width is found again from its impedance, on air and foam too', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const permittivity = fc.oneof(between(1, 1.1), between(1, 20));
  fc.assert(
    fc.property(
      permittivity,
      between(0.1, 2),
      between(0.05, 20),
      between(0, 0.07),
      between(0.1, 6),
      (er, h, u, copperMm, ghz) => {
        const board = stack(er, h, { copperMm, lossTangent: 0.01 });
        const line = microstrip(u * h, board, ghz * 1e9);
        expect(Object.values(line).every((value) => Number.isFinite(value) && value >= 0)).toBe(true);
        expect(widthFor(line.impedanceOhm, board, ghz * 1e9) / (u * h)).toBeCloseTo(1, 6);
      },
    ),
    { seed: 4, numRuns: 500 },
  );
});
