import { expect, test } from 'vitest';
import { DesignError, design, parseSpec, smallest, toReport } from '../../../src/index.js';
import { refusalOf, specOf } from '../../helpers/designs.js';
import { sampled } from '../../helpers/tools.js';

const keys = { frequency: '915 MHz', substrate: 'ro4003c-0.813' };
const search = (limits, more = {}) => toReport(smallest(specOf({ ...keys, tuning: 'circuit', ...more }), limits));
const straight = { arms: { fold: false } };

test('folds a 6 % band into 110 mm², and its spec lines build it again', () => {
  const result = smallest(specOf(keys), { minBandwidthPercent: 6, maxLossDb: 0.8 });
  const { predicted, area, search: found } = toReport(result);
  expect(predicted).toMatchObject({ model: 'field', meetsTarget: true });
  expect(predicted.bandwidthPercent).toBeGreaterThan(6);
  expect(predicted.insertionLossDb).toBeLessThanOrEqual(0.8);
  expect(area.couplerMm2).toBeLessThan(110);
  expect(found.limitedBy).toEqual(['minTrace']);
  const again = design(parseSpec(['frequency: 915 MHz', 'substrate: ro4003c-0.813', ...found.specLines].join('\n')));
  expect(again.layout.signal).toEqual(result.layout.signal);

  const areas = found.steps.map(({ areaMm2 }) => areaMm2);
  expect(found.steps[0].description).toBe('straight arms');
  expect(areas).toEqual(areas.toSorted((a, b) => b - a));
  expect(found.steps.at(-1).lossDb).toBeGreaterThan(found.steps[0].lossDb);
});

test('keeps the arms straight where the spec says so, in under 10 % of the area', () => {
  const { area } = search({}, straight);
  expect(area.ratio).toBeLessThan(0.1);
  expect(area.couplerMm2).toBeGreaterThan(2 * search({}).area.couplerMm2);
});

test.each(
  sampled([
    ['straight', straight, 0.2],
    ['free to fold', {}, 0.25],
  ]),
)('is stopped by the bandwidth or the loss when they bind: %s', (_, arms, maxLossDb) => {
  const [wide, lean] = [search({ minBandwidthPercent: 9 }, arms), search({ maxLossDb }, arms)];
  expect(wide.predicted.bandwidthPercent).toBeGreaterThanOrEqual(9);
  expect(wide.predicted.bandwidthPercent).toBeLessThan(9.3);
  expect(wide.search.limitedBy).toContain('bandwidth');
  expect(lean.predicted.insertionLossDb).toBeLessThanOrEqual(maxLossDb);
  expect(lean.search.limitedBy).toContain('loss');
});

test('fits an outline, or says how small it can go', () => {
  for (const arms of [straight, {}])
    expect(Math.min(...search({ maxOutlineMm: [20, 11.5] }, arms).area.couplerSizeMm)).toBeLessThanOrEqual(11.5);
  const error = refusalOf(() => search({ maxOutlineMm: [5, 5] }));
  expect(error).toBeInstanceOf(DesignError);
  const [, ...sides] = error.message.match(
    /^max-outline: .* is .* mm\n.*`--max-outline ([\d.]+)x([\d.]+)mm`. That was tried/s,
  );
  const { area } = search({ maxOutlineMm: sides.map(Number) });
  expect(error.message).toContain(`${area.couplerMm2.toFixed(0)} mm²`);
});

test.each([
  ['a package', { package: '0603' }, '0603'],
  ['a stock list and its package', { package: '0603', values: ['4.7 pF', '5.6 pF', '6.8 pF', '8.2 pF'] }, '0603'],
  ['a series', { part: 'murata-gqm21' }, '0805'],
])('holds %s', (_, loading, name) => {
  const { spec, dimensions } = smallest(specOf({ ...keys, tuning: 'circuit', loading }));
  expect(spec.loading.package).toBe(name);
  if (loading.values) expect(loading.values).toContain(`${dimensions.capacitancePf} pF`);
});
