import { expect, test } from 'vitest';
import { artworkOf } from '../../src/geometry/artwork.js';
import { topCopperOf } from '../../src/geometry/board/layers.js';
import { drawCell } from '../../src/geometry/coupler/draw.js';
import { areaMm2, common, regionOf, without } from '../../src/geometry/polygons.js';
import { inAllCorners, rectangle } from '../../src/geometry/shapes.js';
import { drawRun } from '../../src/geometry/test-board/run.js';
import { LOADED, quick, SHAPES } from '../helpers/designs.js';
import { sampled } from '../helpers/tools.js';

test.each(sampled(Object.entries({ ...SHAPES, ...LOADED })))(
  'the copper, vias and gaps that are solved are those exported: %s',
  (_, keys) => {
    const { spec, values, layout } = quick(keys);
    const cell = drawCell(spec, values);
    const { copper, vias, gaps, port } = artworkOf(cell, drawRun(spec, cell));
    // The launches' grounds reach back along the outside of a pour's rim, by its width.
    const endX = port.x - (layout.launch && cell.pour ? cell.pour.rimMm : 0);
    const between = regionOf([rectangle(-endX, layout.outline.y0, endX, layout.outline.y1)]);
    const difference = (a, b) => areaMm2(without(a, b)) + areaMm2(without(b, a));
    expect(
      difference(
        common(regionOf(topCopperOf(layout)), between),
        common(regionOf(inAllCorners(copper)), cell.pour ? between : regionOf([layout.outline])),
      ),
    ).toBeLessThan(1e-6);
    expect(difference(regionOf(layout.capacitors.map(({ gap }) => gap)), regionOf(inAllCorners(gaps)))).toBeLessThan(
      1e-6,
    );
    expect(layout.vias.filter(({ x, y }) => x > 0 && y > 0 && x < port.x)).toEqual(vias.filter(({ x }) => x < port.x));
  },
);
