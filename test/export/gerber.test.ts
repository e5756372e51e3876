import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { plot, read } from '@tracespace/core';
import { describe, expect, test } from 'vitest';
import { quick, SHAPES } from '../support/designs.js';
import { corners, inside, topPolygons, totalArea } from '../support/geometry.js';
import { PIXEL_MM, render } from '../support/gerbv.js';
import { exported, hasProgram, hasPython, runTool } from '../support/tools.js';

const gerbv = hasProgram('gerbv');

describe.each(Object.entries(SHAPES))('%s', async (_, keys) => {
  const design = quick(keys);
  const { layout } = design;
  const folder = await exported(design);
  const path = (extension) => join(folder, `gerber/sample.${extension}`);

  test('tracespace finds the layers, the copper, the outline and the drills', async () => {
    const files = await read(['gtl', 'gbl', 'gts', 'gbs', 'gtp', 'gto', 'gko', 'drl'].map(path));
    const { layers, plotTreesById, boardShape } = plot(files);
    const shapesOf = (type, side) =>
      plotTreesById[layers.find((layer) => layer.type === type && layer.side === side).id].children;
    expect(layers.map(({ type, side }) => `${side} ${type}`).sort()).toEqual([
      'all drill',
      'all outline',
      'bottom copper',
      'bottom soldermask',
      'top copper',
      'top silkscreen',
      'top soldermask',
      'top solderpaste',
    ]);
    const regions = shapesOf('copper', 'top').filter(({ type }) => type === 'imageRegion');
    expect(totalArea(regions.map(({ segments }) => segments.map(({ start }) => start)))).toBeCloseTo(
      totalArea(topPolygons(layout)),
      3,
    );
    expect(boardShape.failureReason).toBeUndefined();
    expect(boardShape.size.map((mm) => mm.toFixed(3))).toEqual(
      Object.values(layout.outline).map((mm) => mm.toFixed(3)),
    );
    const holes = shapesOf('drill', 'all').map(({ shape }) => [shape.cx, shape.cy, 2 * shape.r]);
    expect(holes).toEqual(layout.vias.map(({ x, y, drillMm }) => [x, y, drillMm].map((mm) => expect.closeTo(mm, 3))));
    expect(shapesOf('solderpaste', 'top')).toHaveLength(2 * layout.capacitors.length);
  });

  test.skipIf(!gerbv)("gerbv's pixels are the layout's copper, with the ring's hole open", () => {
    const [top, mask, drill, bottom] = ['gtl', 'gts', 'drl', 'gbl'].map((extension) =>
      extension === 'drl' && layout.vias.length === 0 ? undefined : render(path(extension), layout.outline),
    );
    const covered = (x, y) => topPolygons(layout).some((polygon) => inside(polygon, x, y));
    const wrong = [];
    for (let x = layout.outline.x0 + 0.05; x < layout.outline.x1 - 0.05; x += 0.171) {
      for (let y = layout.outline.y0 + 0.05; y < layout.outline.y1 - 0.05; y += 0.171) {
        const margin = { x0: x - 2 * PIXEL_MM, y0: y - 2 * PIXEL_MM, x1: x + 2 * PIXEL_MM, y1: y + 2 * PIXEL_MM };
        if (top.at(x, y) !== covered(x, y) && corners(margin).every((near) => covered(...near) === covered(x, y)))
          wrong.push([x, y]);
      }
    }
    expect(wrong).toEqual([]);
    expect([top.at(0, 0), bottom.at(0, 0), mask.at(0, 0)]).toEqual([false, true, true]);
    expect(
      layout.vias.filter(({ x, y }) => !drill.at(x, y) || !top.at(x, y) || !bottom.at(x, y) || mask.at(x, y)),
    ).toEqual([]);
  });
});

test.skipIf(!hasPython('zipfile', 'python3'))(
  "Python's zipfile reads the zip to the same files that the job file lists",
  async () => {
    const folder = await exported(quick({ substrate: 'jlcpcb-7628' }));
    runTool('/usr/bin/python3', ['-m', 'zipfile', '-e', 'gerber.zip', 'unzipped'], { cwd: folder });
    const job = JSON.parse(readFileSync(join(folder, 'unzipped/sample.gbrjob'), 'utf8'));
    expect(job.FilesAttributes).toHaveLength(8);
    for (const { Path } of job.FilesAttributes)
      expect(readFileSync(join(folder, 'unzipped', Path))).toEqual(readFileSync(join(folder, 'gerber', Path)));
    expect(job.GeneralSpecs.Notes).toMatch(/layers 1 and 2 of a 4-layer board/);
    expect(job.MaterialStackup.find(({ Type }) => Type === 'Dielectric')).toMatchObject({
      Thickness: 0.2104,
      DielectricConstant: 4.4,
    });
  },
);
