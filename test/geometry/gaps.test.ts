import { join } from 'node:path';
import { plot, read } from '@tracespace/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { drawLayout } from '../../src/geometry/board/layout.js';
import { checkRules } from '../../src/geometry/board/rule-check.js';
import { drawCell } from '../../src/geometry/coupler/draw.js';
import { narrowestGapAtCorners } from '../../src/geometry/gaps.js';
import { regionOf } from '../../src/geometry/polygons.js';
import { rectangle } from '../../src/geometry/shapes.js';
import { withCoupon } from '../../src/geometry/test-board/coupon.js';
import { fabFiles } from '../../src/output/fab/fab-files.js';
import { narrowestGapsMm } from '../../src/simulation/power/gaps.js';
import { CONNECTORS } from '../../src/spec/presets/connectors.js';
import { RESISTOR_PACKAGES } from '../../src/spec/spec.js';
import { matchedFeed } from '../../src/substrate/lines/surroundings.js';
import { quick, SHAPES } from '../helpers/designs.js';
import { corners } from '../helpers/geometry.js';
import { folderWith, hasPython, IN_CI, python, sampled } from '../helpers/tools.js';

const shapely = hasPython('shapely', 'python3-shapely');

/** The gaps in each board's top copper, as tracespace reads its Gerber file and Shapely measures it. */
async function measured(designs) {
  const layers = [];
  for (const design of designs) {
    const folder = folderWith({ 'top.gtl': fabFiles(design)['sample.gtl'] });
    const [{ children }] = Object.values(plot(await read([join(folder, 'top.gtl')])).plotTreesById);
    // Each via's round land lies within a region.
    const outlines = children
      .filter(({ shape }) => shape?.type !== 'circle')
      .map(({ segments, shape }) =>
        segments
          ? segments.map(({ start }) => start)
          : corners(rectangle(shape.x, shape.y, shape.x + shape.xSize, shape.y + shape.ySize)),
      );
    const [{ xMm, yMm }] = design.layout.ports;
    layers.push({ outlines, rf: [xMm + 0.01, yMm] });
  }
  return python('measure_gaps.py', join(folderWith({ 'layers.json': JSON.stringify(layers) }), 'layers.json'));
}

describe('the gap at a corner', () => {
  const square = rectangle(0, 0, 1, 1);
  const gapIn = (...shapes) => narrowestGapAtCorners(regionOf([square, ...shapes]), 0.5)?.mm;

  test('is taken square to a sloping edge, and straight to another corner', () => {
    // biome-ignore format: a list of corners
    expect(gapIn([[2.2, 0], [3, 3], [0, 2.2]])).toBeCloseTo(0.2 / Math.SQRT2, 6);
    expect(gapIn(rectangle(1.03, 1.04, 2, 2))).toBeCloseTo(0.05, 6);
    expect(gapIn(rectangle(1.4, 1.4, 2, 2))).toBeUndefined();
  });

  test('is none at small steps, or across a thin trace', () =>
    expect(
      gapIn(rectangle(0, 0, 1.02, 0.98), rectangle(0, 0, 1.04, 0.96), rectangle(0, 0.5, 3, 0.51)),
    ).toBeUndefined());
});

// Release 0.3 left 0.122 and 0.092 mm there.
describe.each([
  [{ pour: '0.16 mm' }, 0.16],
  [{ pour: '0.127 mm', fab: 'jlcpcb' }, 0.127],
])("where a launch's taper passes the corner of a pour, with %j", (keys, ruleMm) => {
  const design = quick({ substrate: 'fr4-1.6', connectors: 'sma-edge', assembly: 'machine', ...keys });

  test.skipIf(!shapely)('the Gerber keeps the rule', async () =>
    expect((await measured([design]))[0].fromRfMm).toBeCloseTo(ruleMm, 4),
  );

  test('the rule check finds a taper that starts at the corner', () => {
    const { layout, spec } = design;
    const { trace, taperX } = layout.launch;
    const early = trace.map(([x, y]) => [x > taperX && x < taperX + ruleMm ? taperX : x, y]);
    const problems = checkRules({ ...layout, signal: [...layout.signal, early] }, spec.fab);
    expect(problems.map(({ field }) => field)).toEqual(['fab.minSpace']);
  });
});

const THICK = {
  'thick test board': { substrate: 'fr4-1.6', assembly: 'machine' },
  'thin test board': { substrate: 'jlcpcb-7628' },
};

test.skipIf(!shapely).each(sampled(Object.entries({ ...SHAPES, ...THICK })))(
  "round '%s', any pour, launch, load and coupon keeps the fab's gap in the Gerber, and is rated for its narrowest",
  async (_, keys) => {
    const base = quick({ ...keys, connectors: 'none' });
    const length = fc.oneof(
      fc.constant(0),
      fc.integer({ min: 4, max: 100 }).map((steps) => steps / 20),
    );
    const cases = fc.record({
      micrometres: fc.option(fc.oneof(fc.integer({ min: 160, max: 260 }), fc.integer({ min: 160, max: 2000 })), {
        freq: 5,
        nil: undefined,
      }),
      connector: fc.option(fc.constantFrom(...CONNECTORS.keys()), { freq: 4, nil: undefined }),
      termination: fc.option(
        fc.record({
          package: fc.constantFrom(...RESISTOR_PACKAGES),
          count: fc.constantFrom(1, 2, 4),
          stubMm: length,
          neckMm: length,
        }),
        { freq: 2, nil: undefined },
      ),
    });
    const samples = fc.sample(cases, { seed: 28, numRuns: Number(process.env.N ?? (IN_CI ? 24 : 5)) });
    const boards = samples.map(({ micrometres, connector, termination }) => {
      const pourGapMm = micrometres && micrometres / 1000;
      const spec = { ...base.spec, pourGapMm, connector, connectors: connector ? 'sma-edge' : 'none', termination };
      const values = {
        ...base.values,
        feedLengthMm: 0,
        feedWidthMm: Math.max(0.16, +matchedFeed(spec).widthMm.toFixed(3)),
      };
      const layout = drawLayout(spec, drawCell(spec, values));
      return { ...base, spec, values, layout, panel: connector ? withCoupon(spec, layout) : layout };
    });
    const gaps = await measured(boards.map((board) => ({ ...board, layout: board.panel })));
    for (const [n, { spec, values, layout }] of boards.entries()) {
      const [{ leastMm, fromRfMm }, label] = [gaps[n], JSON.stringify(samples[n])];
      expect(leastMm ?? Infinity, label).toBeGreaterThan(spec.fab.minSpaceMm - 1e-4);
      expect(checkRules(layout, spec.fab), label).toEqual([]);
      const ratedMm = Math.min(...Object.values(narrowestGapsMm(spec, values, layout.cell)));
      expect(ratedMm, label).toBeLessThan((fromRfMm ?? Infinity) + 1e-4);
    }
  },
);
