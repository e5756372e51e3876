import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { drawPlan } from '../../src/design/pipeline/plan.js';
import { artworkOf } from '../../src/geometry/artwork.js';
import { drawCell } from '../../src/geometry/coupler/draw.js';
import { areaOf, rectangle } from '../../src/geometry/shapes.js';
import { design, parseSpec } from '../../src/index.js';
import { copperClearanceMm, footprintOf, lidClearanceMm, NOTICEABLE_CHANGE } from '../../src/simulation/clearance.js';
import { networkOf, withCapacitors } from '../../src/simulation/models/models.js';
import { linearSpace } from '../../src/support/math/scalar.js';
import { distanceBetween, inStepWith } from '../../src/synthesis/response.js';
import { quick, refusalOf, specOf } from '../helpers/designs.js';
import { IN_CI } from '../helpers/tools.js';

const DESIGNS = parse(readFileSync('test/reference/solid-copper.yaml', 'utf8'));

function pinned(name) {
  const spec = parseSpec(DESIGNS[name].spec);
  const values = drawPlan(spec).start;
  return { spec, values, cell: drawCell(spec, values) };
}

describe.each([
  'straight-2450-35um',
  ...(IN_CI ? ['folded-915-thick-35um', 'folded-433-35um', 'stub-5800-35um', 'conventional-2000-1um'] : []),
])('%s on the usual mesh', (name) => {
  const { spec, values, cell } = pinned(name);
  const responseWith = (keys, options) =>
    withCapacitors(
      spec,
      values,
      networkOf({ ...spec, ...keys }, values, { lossless: true, ...options }),
    )(spec.frequencyHz);
  const changeWith = (keys, options) => {
    const alone = responseWith();
    return distanceBetween(alone, inStepWith(alone, responseWith(keys, options))) / NOTICEABLE_CHANGE;
  };

  test('hardly feels a cover at the height that is given for it, and does feel one at half of that', () => {
    const mm = lidClearanceMm(spec, cell);
    expect(changeWith({ lidHeightMm: mm })).toBeLessThan(1.2);
    expect(changeWith({ lidHeightMm: mm / 2 })).toBeGreaterThan(1.2);
  });

  test('hardly feels stitched ground along the edges of its footprint', () => {
    const [{ x1, y1 }, bare] = [footprintOf(spec, cell), artworkOf(cell)];
    const below = cell.port.y - cell.port.widthMm / 2 - (y1 - cell.extent.y1);
    const sides = below > 1 ? linearSpace(0.5, below - 0.3, Math.max(2, Math.ceil(below / 2.5))) : [];
    const copper = [
      ...bare.copper,
      rectangle(0, y1, x1 + 1, y1 + 1),
      ...(below > 1 ? [rectangle(x1, 0, x1 + 1, below)] : []),
    ];
    const posts = [
      ...linearSpace(0.5, x1, 1 + Math.ceil(x1 / 2.5)).map((x) => [x, y1 + 0.3]),
      ...sides.map((y) => [x1 + 0.3, y]),
    ];
    const vias = [...bare.vias, ...posts.map(([x, y]) => ({ x, y, drillMm: 0.3 }))];
    expect(changeWith({}, { artwork: { ...bare, copper, vias } })).toBeLessThan(1.2);
    expect(areaOf(footprintOf(spec, cell, 0))).toBeLessThanOrEqual(4 * x1 * y1);
  });
});

test('tight folds need far less clearance than straight arms on the same board', () => {
  const [folded, straight] = ['folded-915-thick-35um', 'straight-915-70um']
    .map(pinned)
    .map(({ spec, cell }) => copperClearanceMm(spec, cell));
  expect(folded).toBeLessThan(straight / 2);
});

test("with a pour, the footprint is the pour's opening up to the reference planes", () => {
  const { spec, layout } = quick({ pour: '0.4 mm', loading: 'none' });
  const { x1, y1 } = footprintOf(spec, layout.cell);
  expect([x1, copperClearanceMm(spec, layout.cell)]).toEqual([layout.ports[1].xMm, 0.4]);
  expect(y1).toBeCloseTo(layout.cell.extent.y1 + 0.4, 6);
});

test('a lid that would touch the copper or the capacitors is refused', () => {
  const [onCopper, onParts] = [
    { lid: '0.2 mm', substrate: { preset: 'fr4-1.6', copper: '105 um' } },
    { lid: '0.9 mm', loading: { type: 'chip', package: '0603' }, tuning: 'none' },
  ].map((keys) => refusalOf(() => design(specOf(keys))).message);
  expect(onCopper).toMatch(/lid: .*touch the copper.*; make it over 0.315 mm/);
  expect(onParts).toMatch(/lid: would touch the 0603 capacitors/);
});
