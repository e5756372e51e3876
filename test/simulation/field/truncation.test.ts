import fc from 'fast-check';
import { expect, test } from 'vitest';
import { design, toReport } from '../../../src/index.js';
import { networkOf, withCapacitors } from '../../../src/simulation/models/models.js';
import { attempt, DesignError } from '../../../src/support/errors.js';
import { linearSpace } from '../../../src/support/math/scalar.js';
import { distanceBetween } from '../../../src/synthesis/response.js';
import { quick, specOf } from '../../helpers/designs.js';
import { IN_CI, slowTest } from '../../helpers/tools.js';

test('on random test boards, the sweep and a single frequency agree with a much deeper solution', () => {
  const boards = fc.record({
    substrate: fc.constantFrom('ro3003-0.127', 'ro4350b-0.254', 'ro4003c-0.508', 'ro3010-0.635', 'fr4-0.8'),
    loading: fc.constantFrom('none', 'stub', 'chip'),
    frequency: fc.integer({ min: 2, max: 14 }).map((ghz) => `${ghz} GHz`),
  });
  fc.assert(
    fc.property(boards, (keys) => {
      const built = attempt(() => quick({ ...keys, connectors: 'sma-edge' }));
      fc.pre(!(built instanceof DesignError));
      const { spec, values } = built;
      const bandHz = [0.6 * spec.frequencyHz, 1.4 * spec.frequencyHz];
      const [deep, usual, single] = [{ bandHz, tolerance: 1e-6 }, { bandHz }, {}].map((options) =>
        withCapacitors(spec, values, networkOf(spec, values, { refinement: 0.5, ...options })),
      );
      for (const hz of linearSpace(...bandHz, 33)) expect(distanceBetween(usual(hz), deep(hz))).toBeLessThan(2e-3);
      expect(distanceBetween(single(spec.frequencyHz), deep(spec.frequencyHz))).toBeLessThan(1e-3);
    }),
    { seed: 20, numRuns: IN_CI ? 30 : 4 },
  );
});

slowTest.each([
  ['24.125 GHz', 'ro3003-0.127', 'none'],
  ['5.8 GHz', 'ro3010-0.635', 'stub'],
  ['10.368 GHz', 'ro4350b-0.254', undefined],
])('a test board for %s on %s, several wavelengths long, is matched to 30 dB', (frequency, substrate, loading) => {
  const { board } = toReport(design(specOf({ frequency, substrate, loading, connectors: 'sma-edge' })));
  expect(Math.max(board.predicted.s11Db, board.predicted.s41Db)).toBeLessThan(-30);
});
