import { expect, test } from 'vitest';
import { linearSpace } from '../../../src/support/math/scalar.js';
import { minimise } from '../../../src/support/optimiser/minimax.js';

const knob = (key, low, high) => ({ key, low, high, span: 1, willingness: 1 });
const only = (demands) => ({ sizes: [], ceilings: [], squares: [], cost: 0, floor: 0, ...demands });

test("finds Chebyshev's polynomial as the monic cubic that is least on −1 to 1", () => {
  const demand = ({ a, b, c }) => only({ sizes: linearSpace(-1, 1, 41).map((x) => [x ** 3 + a * x * x + b * x + c]) });
  const { values, worst } = minimise(
    { a: 0.3, b: 0, c: -0.2 },
    ['a', 'b', 'c'].map((key) => knob(key, -2, 2)),
    demand,
    1e-6,
  );
  expect(values).toEqual({ a: expect.closeTo(0, 2), b: expect.closeTo(-0.75, 1), c: expect.closeTo(0, 2) });
  expect(worst).toBeLessThan(0.25 * 1.05);
});

test('lowers the cost only as far as the demands allow, and keeps within the bounds', () => {
  const demand = ({ x }) => only({ ceilings: [2 / x], cost: 0.05 * Math.log(x), floor: 1 });
  const free = minimise({ x: 10 }, [knob('x', 0.1, 20)], demand, 1e-6);
  expect(free.values.x).toBeGreaterThan(2);
  expect(free.values.x).toBeLessThan(2.3);
  expect(minimise({ x: 10 }, [knob('x', 5, 20)], demand, 1e-6).values.x).toBeCloseTo(5, 6);
});

test('does not step to where the demands have no value', () => {
  const demand = ({ x }) => only({ sizes: [[x < 1 ? Number.NaN : x]] });
  const { values, worst } = minimise({ x: 3 }, [knob('x', 0.1, 5)], demand);
  expect(values.x).toBeGreaterThanOrEqual(1);
  expect(worst).toBeLessThan(1.5);
});
