import fc from 'fast-check';
import { expect, test } from 'vitest';
import { networkOf, withCapacitors } from '../../../src/simulation/models/models.js';
import { add, scale } from '../../../src/support/math/complex.js';
import { distanceBetween, mapResponse, S_NAMES } from '../../../src/synthesis/response.js';
import { quick, SHAPES } from '../../helpers/designs.js';
import { IN_CI } from '../../helpers/tools.js';

const BOARDS = {
  'stubs inside': {
    frequency: '10.25 GHz',
    substrate: 'ro4350b-0.254',
    loading: { type: 'stub', placement: 'inside' },
  },
  ...(IN_CI && { chips: SHAPES.cell, folded: SHAPES.folded, poured: { pour: '0.4 mm' } }),
};

/** How far the middle of three even steps lies from the mean of its neighbours. */
function kinkOf([before, here, after]) {
  const sum = Object.fromEntries(S_NAMES.map((name) => [name, add(before[name], after[name])]));
  return distanceBetween(
    here,
    mapResponse(sum, (value) => scale(value, 0.5)),
  );
}

test.each(Object.keys(BOARDS))(
  'with %s, the response takes no step as edges pass each other by micrometres',
  (name) => {
    const { spec, values } = quick(BOARDS[name]);
    const solve = (point, etchMm) =>
      withCapacitors(spec, point, networkOf(spec, point, { etchMm, lossless: true }))(spec.frequencyHz);
    const keys = fc.constantFrom('etch', 'seriesWidthMm', 'shuntWidthMm', 'seriesLengthMm', 'feedWidthMm');
    fc.assert(
      fc.property(keys, fc.integer({ min: -12, max: 12 }), (key, micrometres) => {
        const steps = [-2, 0, 2].map((step) => (micrometres + step) / 1000);
        const responses = steps.map((mm) =>
          key === 'etch' ? solve(values, mm) : solve({ ...values, [key]: values[key] + mm }, 0),
        );
        expect(kinkOf(responses)).toBeLessThan(0.002);
      }),
      {
        seed: 20,
        numRuns: IN_CI ? 12 : 3,
        examples: [
          ['etch', -3],
          ['etch', 3],
        ],
      },
    );
  },
);
