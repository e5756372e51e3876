import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { plot, read } from '@tracespace/core';
import { describe, expect, test, vi } from 'vitest';
import { exportFiles, toReport } from '../../src/index.js';
import { SUBSTRATE_PRESETS } from '../../src/spec/presets/boards.js';
import { LOADED, quick, SHAPES, specOf } from '../helpers/designs.js';
import { corners, inside, topArea, topPolygons, totalArea } from '../helpers/geometry.js';
import { PIXEL_MM, render, runGerbv } from '../helpers/gerbv.js';
import { exported, hasProgram, hasPython, runTool, sampled } from '../helpers/tools.js';

const gerbv = hasProgram('gerbv');

const artworkIn = (folder) =>
  readdirSync(join(folder, 'gerber'))
    .filter((file) => !/\.(gbrjob|md)$/.test(file))
    .map((file) => join(folder, 'gerber', file));

describe.each(sampled(Object.entries({ ...SHAPES, ...LOADED })))('%s', async (_, keys) => {
  const design = quick(keys);
  const { layout } = design;
  const folder = await exported(design, ['gerber']);
  const path = (extension) => join(folder, `gerber/sample.${extension}`);

  test('tracespace finds the layers, the copper, the outline and the drills', async () => {
    const files = await read(artworkIn(folder));
    const { layers, plotTreesById, boardShape } = plot(files);
    const shapesOf = (type, side) =>
      layers
        .filter((layer) => layer.type === type && layer.side === side)
        .flatMap(({ id }) => plotTreesById[id].children);
    expect(layers.map(({ type, side }) => `${side} ${type}`).sort()).toEqual([
      ...Array(layout.vias.length > 0 ? 2 : 1).fill('all drill'),
      'all outline',
      'bottom copper',
      'bottom soldermask',
      'top copper',
      'top silkscreen',
      'top soldermask',
      ...(layout.capacitors.length > 0 ? ['top solderpaste'] : []),
    ]);
    const regions = shapesOf('copper', 'top').filter(({ type }) => type === 'imageRegion');
    expect(totalArea(regions.map(({ segments }) => segments.map(({ start }) => start)))).toBeCloseTo(
      topArea(layout),
      3,
    );
    expect(boardShape.failureReason).toBeUndefined();
    expect(boardShape.size.map((mm) => mm.toFixed(3))).toEqual(
      Object.values(layout.outline).map((mm) => mm.toFixed(3)),
    );
    const holes = shapesOf('drill', 'all')
      .map(({ shape }) => [shape.cx, shape.cy, 2 * shape.r])
      .sort((a, b) => a[2] - b[2]);
    expect(holes).toEqual(
      [...layout.vias, ...layout.holes].map(({ x, y, drillMm }) => [x, y, drillMm].map((mm) => expect.closeTo(mm, 3))),
    );
    expect(shapesOf('solderpaste', 'top')).toHaveLength(2 * (layout.capacitors.length + layout.resistors.length));
  });

  test.skipIf(!gerbv)("gerbv's pixels are the layout's copper, with the ring's hole open", () => {
    const [top, mask, drill, bottom] = ['gtl', 'gts', 'drl', 'gbl'].map((extension) =>
      render(path(extension), layout.outline),
    );
    const polygons = topPolygons(layout);
    const covered = (x, y) => polygons.some((polygon) => inside(polygon, x, y));
    const wrong = [];
    for (let x = layout.outline.x0 + 0.05; x < layout.outline.x1 - 0.05; x += 0.171) {
      for (let y = layout.outline.y0 + 0.05; y < layout.outline.y1 - 0.05; y += 0.171) {
        const margin = { x0: x - 2 * PIXEL_MM, y0: y - 2 * PIXEL_MM, x1: x + 2 * PIXEL_MM, y1: y + 2 * PIXEL_MM };
        if (top.at(x, y) !== covered(x, y) && corners(margin).every((near) => covered(...near) === covered(x, y)))
          wrong.push([x, y]);
      }
    }
    expect(wrong).toEqual([]);
    expect([top.at(0, 0), bottom.at(0, 0), mask.at(0, 0)]).toEqual([design.spec.sections === 2, true, true]);
    expect(
      layout.vias.filter(({ x, y }) => !drill.at(x, y) || !top.at(x, y) || !bottom.at(x, y) || mask.at(x, y)),
    ).toEqual([]);
  });
});

test.each([
  ['0201', 0.36, 0.3174],
  ['0402', 0.558, 0.504],
  ['0603', 0.95, 0.9],
])(
  'both lands of each %s have paste of %f by %f mm, and the fab note says what can go wrong',
  async (size, ...sides) => {
    const design = quick({ loading: { package: size }, sweep: { points: 11 } });
    const folder = await exported(design, ['gerber', 'kicad']);
    const { layers, plotTreesById } = plot(await read([join(folder, 'gerber/sample.gtp')]));
    const eight = Array(8).fill(sides.map((mm) => expect.closeTo(mm, 4)));
    expect(plotTreesById[layers[0].id].children.map(({ shape }) => [shape.xSize, shape.ySize])).toEqual(eight);
    const footprint = readFileSync(join(folder, 'kicad/sample.pretty/sample.kicad_mod'), 'utf8');
    const patches = [...footprint.matchAll(/start (\S+) (\S+)\) \(end (\S+) (\S+)\) \(layer "F.Paste"/g)];
    expect(patches.map(([, x0, y0, x1, y1]) => [x1 - x0, y1 - y0])).toEqual(eight);

    const note = readFileSync(join(folder, 'gerber/fab-note.md'), 'utf8');
    expect(note).toMatch(/nearest via is 0.12 mm .*solder can wick/);
    expect(/tombstoning/.test(note)).toBe(size !== '0603');
    expect(/tombstoning/.test(toReport(design).warnings.join())).toBe(size === '0201');
  },
);

// One preset of each family, with one loading in turn. With ALL_PRESETS=1, every preset with every loading.
const LOADINGS = ['chip', 'stub', 'none'];
const presets = [...SUBSTRATE_PRESETS.keys()];
const families = new Map(presets.map((preset) => [preset.replace(/-\d\.\d+$/, ''), preset]));
const matrix = process.env.ALL_PRESETS
  ? presets.flatMap((preset) => LOADINGS.map((loading) => [preset, loading]))
  : [...families.values()].map((preset, index) => [preset, LOADINGS[index % 3]]);

test.skipIf(!gerbv).each(sampled(matrix))(
  '%s, loading %s: gerbv and tracespace read every file, and none is empty',
  async (substrate, loading) => {
    const { permittivity, heightMm } = specOf({ substrate }).substrate;
    // The frequency at which the board is 0.008 wavelengths high.
    const frequency = `${Math.min(6, 2.4 / heightMm / Math.sqrt(permittivity)).toFixed(2)} GHz`;
    const fab = heightMm / permittivity < 0.06 ? { fab: { minTrace: '10 um', minSpace: '10 um' } } : {};
    const design = quick({ frequency, substrate, loading, sweep: { points: 11 }, ...fab });
    const folder = await exported(design, ['gerber']);
    const paths = artworkIn(folder);
    runGerbv(['--export=png', '--dpi=20', `--output=${join(folder, 'all.png')}`, ...paths]);

    const complaints = ['warn', 'error'].map((level) => vi.spyOn(console, level));
    const { layers, plotTreesById, boardShape } = plot(await read(paths));
    expect(complaints.flatMap(({ mock }) => mock.calls)).toEqual([]);
    expect(boardShape.failureReason).toBeUndefined();
    expect(layers.filter(({ id, type }) => !type || plotTreesById[id].children.length === 0)).toEqual([]);
    const count = (wanted) => layers.filter(({ type }) => type === wanted).length;
    expect(['copper', 'soldermask', 'solderpaste'].map(count)).toEqual([
      design.spec.substrate.layers,
      2,
      loading === 'chip' ? 1 : 0,
    ]);
    expect(paths).toContain(join(folder, 'gerber/sample.drl'));
  },
);

describe('a four-layer board without parts', async () => {
  const keys = { frequency: '5.8 GHz', substrate: 'jlcpcb-7628', loading: 'stub', finish: 'enig', mask: 'covered' };
  const design = quick(keys);
  const { layout } = design;
  const folder = await exported(design, ['gerber']);
  const text = (file) => readFileSync(join(folder, 'gerber', file), 'utf8');
  const job = JSON.parse(text('sample.gbrjob'));

  test.skipIf(!gerbv)('has vias through copper on every layer, and mounting holes through none', () => {
    const [drill, holes, ...coppers] = ['.drl', '-NPTH.drl', '.gtl', '.g2', '.g3', '.gbl'].map((ending) =>
      render(join(folder, `gerber/sample${ending}`), layout.outline),
    );
    expect(layout.vias.map(({ x, y }) => [drill, ...coppers].every((layer) => layer.at(x, y)))).toEqual(
      Array(4).fill(true),
    );
    expect(holes.areaMm2).toBeCloseTo(4 * Math.PI * 1.1 ** 2, 0);
    for (const copper of coppers) expect(holes.lit.some((on, at) => on && copper.lit[at])).toBe(false);
    expect(coppers.map((copper) => copper.at(0, 0))).toEqual([false, true, true, true]);
  });

  test('has its real stack in the job file and the note', () => {
    expect(job.GeneralSpecs).toMatchObject({ LayerNumber: 4, BoardThickness: expect.closeTo(1.6, 1), Finish: 'ENIG' });
    expect(
      job.FilesAttributes.map(({ FileFunction }) => FileFunction).filter((role) => /Copper|Plated/.test(role)),
    ).toEqual([
      'Copper,L1,Top',
      'Copper,L2,Inr',
      'Copper,L3,Inr',
      'Copper,L4,Bot',
      'Plated,1,4,PTH',
      'NonPlated,1,4,NPTH',
    ]);
    const plies = job.MaterialStackup.filter(({ Thickness }) => Thickness);
    expect(plies.map(({ Type }) => Type[0]).join('')).toBe('CDCDCDC');
    expect(plies[1].Thickness).toBe(0.2104);
    expect(plies.reduce((total, { Thickness }) => total + Thickness, 0)).toBeCloseTo(
      job.GeneralSpecs.BoardThickness,
      5,
    );
    expect(job.MaterialStackup.filter(({ Name }) => !Name)).toEqual([]);
    for (const line of [
      /Layers +4/,
      /Laminate +.*7628/,
      /Thickness +Order as 1.6 mm/,
      /Copper +35 um/,
      /Finish +ENIG/,
      /mask .*covers the RF/,
    ])
      expect(text('fab-note.md')).toMatch(line);
  });

  test('is named in the job file by its content', async () => {
    const { ProjectId } = job.GeneralSpecs;
    expect(ProjectId.GUID).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
    expect(job.Header.GenerationSoftware.Version).toBe(JSON.parse(readFileSync('package.json', 'utf8')).version);
    const other = JSON.parse((await exportFiles(quick({ ...keys, mask: 'open' }), ['gerber']))['gerber/sample.gbrjob']);
    expect(other.GeneralSpecs.ProjectId.Revision).not.toBe(ProjectId.Revision);
  });

  test.skipIf(!hasPython('zipfile', 'python3'))(
    "has a zip that Python reads to the job file's files, and the note",
    () => {
      runTool('/usr/bin/python3', ['-m', 'zipfile', '-e', 'gerber.zip', 'unzipped'], { cwd: folder });
      const files = [...job.FilesAttributes.map(({ Path }) => Path), 'sample.gbrjob', 'fab-note.md'];
      expect(readdirSync(join(folder, 'unzipped')).sort()).toEqual(files.sort());
      for (const file of files) expect(readFileSync(join(folder, 'unzipped', file), 'utf8')).toBe(text(file));
    },
  );
});
