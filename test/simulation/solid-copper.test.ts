import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { drawPlan } from '../../src/design/pipeline/plan.js';
import { parseSpec } from '../../src/index.js';
import { expectedCentreError, openEmsError } from '../../src/simulation/accuracy.js';
import { figuresOf, worstOver } from '../../src/simulation/figures.js';
import { networkOf, withCapacitors } from '../../src/simulation/models/models.js';
import { plainMediumOf } from '../../src/simulation/models/plain-medium.js';
import { predict } from '../../src/simulation/predict.js';
import { limitsOf } from '../../src/spec/spec.js';
import { IN_CI } from '../helpers/tools.js';

const DESIGNS = parse(readFileSync('test/reference/solid-copper.yaml', 'utf8'));
const QUICK = [
  'conventional-2000-1um',
  'folded-2440-70um',
  'straight-2450-35um',
  'stub-10000-70um',
  'pour-0.5-straight-0.8',
  'two-910-35um',
];
const namesWith = (key) => (IN_CI ? Object.keys(DESIGNS) : QUICK).filter((name) => DESIGNS[name][key]);
const percentAbove = (value, reference) => 100 * (value / reference - 1);

/** The centre and the split on the real board, or on the one that openEMS is given. */
function solve(name, keys = {}, asOpenEms = false) {
  const spec = parseSpec({ ...DESIGNS[name].spec, ...keys });
  const values = drawPlan(spec).start;
  const bandHz = [0.6, 1.4].map((share) => share * spec.frequencyHz);
  const model = asOpenEms
    ? withCapacitors(spec, values, networkOf(spec, values, { bandHz, medium: plainMediumOf(spec, values) }))
    : predict(spec, values).model;
  const { centreHz, s21Db, s31Db } = figuresOf(spec, model);
  return { spec, model, centreMhz: centreHz / 1e6, splitDb: s21Db - s31Db };
}

test.each(namesWith('solid'))('%s is within its stated error of solid copper', (name) => {
  const [{ solid }, { spec, centreMhz, splitDb }] = [DESIGNS[name], solve(name)];
  expect(Math.abs(percentAbove(solid.centreMhz, centreMhz))).toBeLessThan(expectedCentreError(spec, 'field'));
  expect(Math.abs(solid.splitDb - splitDb)).toBeLessThan(name.startsWith('thick') ? 0.25 : 0.13);
});

test.each(namesWith('band'))('%s holds its limits in solid copper, by the margins that are predicted', (name) => {
  const [{ band }, { spec, model }] = [DESIGNS[name], solve(name)];
  const [limits, worst] = [limitsOf(spec), worstOver(spec, model, spec.band)];
  for (const [key, sense, within] of [
    ['returnLossDb', 1, 0.5],
    ['isolationDb', 1, 0.5],
    ['imbalanceDb', -1, 0.1],
    ['phaseDeg', -1, 0.5],
  ]) {
    expect(sense * (band[key] - limits[key]), key).toBeGreaterThan(0);
    expect(Math.abs(band[key] - { ...worst, phaseDeg: worst.phaseErrorDeg }[key]), key).toBeLessThan(within);
  }
});

test.each(namesWith('openEms'))(
  "openEMS's centre for %s, carried to the real copper, is within its stated error",
  (name) => {
    const [{ solid, openEms }, real, plain] = [DESIGNS[name], solve(name), solve(name, {}, true)];
    const carriedMhz = (openEms.centreMhz * real.centreMhz) / plain.centreMhz;
    expect(Math.abs(percentAbove(carriedMhz, solid.centreMhz))).toBeLessThan(openEmsError(real.spec).centrePercent);
  },
);

test('a lid at 1 mm moves the centre and the split as it does in openEMS', () => {
  const name = 'straight-2450-35um';
  const [ours, theirs] = [
    [solve(name, {}, true), solve(name, { lid: '1 mm' }, true)],
    [DESIGNS[name].openEms, { centreMhz: 2489.11, splitDb: -0.64 }],
  ].map(([open, covered]) => ({
    percent: percentAbove(covered.centreMhz, open.centreMhz),
    db: covered.splitDb - open.splitDb,
  }));
  expect(Math.abs(ours.percent - theirs.percent)).toBeLessThan(0.2);
  expect(Math.abs(ours.db - theirs.db)).toBeLessThan(0.1);
});
