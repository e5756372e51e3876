import { expect, test } from 'vitest';
import { besselJ0, besselJ0Complex } from '../../../src/support/math/bessel.js';
import { chebyshevFit } from '../../../src/support/math/chebyshev.js';
import { seededRandom, withinThreeSigma } from '../../../src/support/math/random.js';

test('J0 has its tabulated values, and J0(jx) is I0(x)', () => {
  for (const [x, value] of [
    [1, 0.7651976866],
    [10, -0.2459357645],
    [15, -0.0142244728],
    [50, 0.0558123277],
  ]) {
    expect(besselJ0(x)).toBeCloseTo(value, 7);
    expect(besselJ0Complex({ re: x, im: 0 }).re).toBeCloseTo(value, 6);
  }
  expect(besselJ0Complex({ re: 0, im: 2 }).re).toBeCloseTo(2.2795853023, 7);
});

test('normal draws have a standard deviation of a third', () => {
  const random = seededRandom(1);
  const draws = Array.from({ length: 20_000 }, () => withinThreeSigma(random));
  expect(draws.reduce((total, value) => total + value, 0) / draws.length).toBeCloseTo(0, 2);
  expect(Math.sqrt(draws.reduce((total, value) => total + value ** 2, 0) / draws.length)).toBeCloseTo(0.329, 2);
});

test('a Chebyshev fit follows a smooth function from few values, and declines a sharp one', () => {
  let calls = 0;
  const smooth = (x) => [Math.sin(9 * x), 1 / (1 + x * x)];
  const fit = chebyshevFit(
    (x) => {
      calls++;
      return smooth(x);
    },
    1,
    3,
    1e-8,
  );
  expect(calls).toBe(33);
  for (const x of [1, 1.234, 2, 2.999, 3]) for (const n of [0, 1]) expect(fit(x)[n]).toBeCloseTo(smooth(x)[n], 9);
  expect(chebyshevFit((x) => [1e-6 / (1e-6 + (x - 2.1) ** 2)], 1, 3, 1e-8)).toBeUndefined();
});
