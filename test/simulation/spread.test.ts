import { expect, test } from 'vitest';
import { design, parseSpec, tolerance, toReport } from '../../src/index.js';
import { COARSE } from '../../src/simulation/field/problem.js';
import { networkOf, withCapacitors } from '../../src/simulation/models/models.js';
import { argument, divide } from '../../src/support/math/complex.js';
import { toModes } from '../../src/synthesis/response.js';
import { textOf, withLines } from '../design/search/spec-text.js';
import { quick, SHAPES } from '../helpers/designs.js';
import { IN_CI, slowTest } from '../helpers/tools.js';

const STRICT = 'returnLoss: 20, isolation: 20, imbalance: 0.5';

/** With no yield asked for, the study looks for no changes; the grade is then set to the build's. */
function studyOf(built) {
  const capacitor = built.layout.capacitors.length > 0 ? { value: 0.05, unit: 'pF' } : undefined;
  const limits = { ...built.spec.tolerance, yieldPercent: 0, capacitor };
  return tolerance({ ...built, spec: { ...built.spec, tolerance: limits } });
}

// biome-ignore format: a table
const CASES = [
  ['a thick board', { frequency: '2.45 GHz', substrate: 'fr4-1.6', tolerance: '{ trials: 1000 }' }],
  ['folded arms', { frequency: '2.45 GHz', substrate: 'ro4350b-0.508', arms: '{ fold: true }', tolerance: `{ trials: 1000, ${STRICT} }` }],
  ['two sections', { frequency: '1.5 GHz', substrate: 'ro4003c-0.813', sections: 2, loading: '{ grade: W }', tolerance: `{ trials: 1000, ${STRICT}, band: { start: 1.42 GHz, stop: 1.58 GHz } }` }],
];

test.each(IN_CI ? CASES : CASES.slice(0, 1))(
  "a build's yield and centre shifts are near the full study's, with %s",
  (_, keys) => {
    const built = design(parseSpec(textOf(keys)));
    const [{ yieldPercent, causes }, study] = [built.estimates.spread, studyOf(built)];
    expect(study.yieldPercent).toBeGreaterThan(5);
    expect(study.yieldPercent).toBeLessThan(95);
    expect(Math.abs(yieldPercent - study.yieldPercent)).toBeLessThan(3);
    for (const [cause, name] of [
      ['permittivity', 'Permittivity'],
      ['height', 'Height'],
      ["traces' width", 'Trace width'],
      ['ESL', 'ESL'],
    ]) {
      const full = Math.abs(study.sensitivities.find(({ parameter }) => parameter === name).centreShiftPercent);
      const estimate = causes.find((each) => each.cause.includes(cause)).centrePercent;
      // With two sections, the study follows the deepest dip, and the estimate the whole curve.
      expect(Math.abs(estimate - full), name).toBeLessThan(Math.max(keys.sections ? 0.4 : 0.3, 0.15 * full));
    }
  },
);

slowTest('a yield that falls short comes with changes, each of which gives the yield that it promises', () => {
  const text = textOf({ frequency: '2.45 GHz', substrate: 'fr4-1.6', tolerance: '{ trials: 1000 }' });
  const { advice, changes, yieldPercent } = tolerance(design(parseSpec(text)));
  expect(advice).not.toMatch(/tighten/i);
  expect(changes.find(({ specLines }) => specLines.join() === 'substrate: fr4-0.8').yieldPercent).toBeGreaterThan(95);
  expect(changes.map(({ description }) => description)).toContain('longer arms');
  for (const change of changes) expect(change.yieldPercent).toBeGreaterThan(yieldPercent);
  for (const change of [changes[0], changes.at(-1)])
    expect(design(parseSpec(withLines(text, change.specLines))).estimates.spread.yieldPercent).toBe(
      change.yieldPercent,
    );
});

test('a default design with a low yield is kept, with a warning that names the change that helps most', () => {
  const [plain, strict] = [{}, { returnLoss: 30 }].map((limits) => quick({ tolerance: limits }));
  const warningsOf = (built) => toReport(built).warnings.filter((text) => text.startsWith('The yield'));
  expect(strict.dimensions).toEqual(plain.dimensions);
  expect([warningsOf(plain), warningsOf(strict)]).toEqual([
    [],
    [expect.stringMatching(/yield is about \d+ %, short of 90 %.*costs most is return loss/)],
  ]);
});

test('a coarse mesh follows an etch alike in both directions, as a yield that is read from it must', () => {
  const { spec, values } = quick(SHAPES.folded);
  const [nominal, under, over] = [0, -0.025, 0.025].map((etchMm) =>
    toModes(withCapacitors(spec, values, networkOf(spec, values, { etchMm, refinement: COARSE }))(spec.frequencyHz)),
  );
  const turns = (modes) => modes.map((mode, n) => argument(divide(mode, nominal[n])));
  const [down, up] = [under, over].map(turns);
  expect(Math.hypot(...down.map((turn, n) => turn + up[n]))).toBeLessThan(0.15 * Math.hypot(...up));
});
