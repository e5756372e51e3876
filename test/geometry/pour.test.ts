import fc from 'fast-check';
import { expect, test } from 'vitest';
import { artworkOf } from '../../src/geometry/artwork.js';
import { drawLayout } from '../../src/geometry/board/layout.js';
import { checkRules } from '../../src/geometry/board/rule-check.js';
import { drawCell } from '../../src/geometry/coupler/draw.js';
import { areaMm2, common, countPieces, offset, regionOf } from '../../src/geometry/polygons.js';
import { centred } from '../../src/geometry/shapes.js';
import { quick, SHAPES } from '../helpers/designs.js';
import { IN_CI, sampled } from '../helpers/tools.js';

test.each(sampled(Object.keys(SHAPES)))(
  "a pour round '%s' keeps its gap and the fab's rules, and is all stitched",
  (shape) => {
    const { spec: bare, values } = quick(SHAPES[shape]);
    const gaps = fc.oneof(fc.integer({ min: 160, max: 1300 }), fc.integer({ min: 1300, max: 20_000 }));
    fc.assert(
      fc.property(gaps, fc.constantFrom('none', 'sma-edge'), (micrometres, connectors) => {
        const spec = { ...bare, connectors, pourGapMm: micrometres / 1000 };
        const cell = drawCell(spec, { ...values, feedLengthMm: 0 });
        const layout = drawLayout(spec, cell);
        expect(checkRules(layout, spec.fab)).toEqual([]);

        const { signal, pour } = artworkOf(cell, layout.run);
        // Only what grounds a capacitor comes nearer.
        const isStrap = (r) =>
          cell.loads.some(({ mount }) => mount && r.y0 <= mount.island.y1 && r.y0 >= mount.island.y0);
        const rim = regionOf(pour.copper.filter((r) => !isStrap(r)));
        const [within, beyond] = [-1e-3, 1e-3].map((mm) => common(offset(regionOf(signal), spec.pourGapMm + mm), rim));
        expect(areaMm2(within)).toBe(0);
        expect(areaMm2(beyond)).toBeGreaterThan(0);
        expect(areaMm2(common(regionOf(pour.opening), rim))).toBeLessThan(1e-4);

        const copper = regionOf(pour.copper);
        expect(areaMm2(common(copper, regionOf(layout.capacitors.map(({ gap }) => gap))))).toBeLessThan(1e-5);
        const holes = regionOf([...pour.vias, ...cell.vias].map(({ x, y }) => centred(x, y, 0.1, 0.1)));
        expect(countPieces(copper)).toBeLessThanOrEqual(2);
        for (const piece of copper.filter((loop) => areaMm2([loop]) > 0))
          expect(areaMm2(common([piece], holes))).toBeGreaterThan(0);
      }),
      { seed: 22, numRuns: IN_CI ? 40 : 4 },
    );
  },
);
