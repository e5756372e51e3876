import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import modeling from '@jscad/modeling';
import { describe, expect, test } from 'vitest';
import { toJscad } from '../../src/jscad.js';
import { LOADED, quick, SHAPES } from '../helpers/designs.js';
import { corners, inside, shoelace, topArea, topPolygons, totalArea } from '../helpers/geometry.js';
import {
  exported,
  folderWith,
  hasProgram,
  hasPython,
  once,
  python,
  runTool,
  sampled,
  slowTest,
} from '../helpers/tools.js';

const [ezdxf, klayout] = [hasPython('ezdxf', 'python3-ezdxf'), hasProgram('klayout')];

/** A binary STL file's volume, and the edges that are not shared by exactly two opposed triangles. */
function measureStl(path) {
  const bytes = readFileSync(path);
  const edges = new Map();
  let volume = 0;
  expect(bytes.length).toBe(84 + 50 * bytes.readUInt32LE(80));
  for (let at = 84; at < bytes.length; at += 50) {
    const [a, b, c] = [1, 2, 3].map((vertex) =>
      [0, 4, 8].map((axis) => bytes.readFloatLE(at + 12 * vertex + axis) + 0),
    );
    const normal = [0, 4, 8].map((axis) => bytes.readFloatLE(at + axis));
    const [u, v] = [b, c].map((corner) => corner.map((mm, axis) => mm - a[axis]));
    const cross = [0, 1, 2].map((n) => u[(n + 1) % 3] * v[(n + 2) % 3] - u[(n + 2) % 3] * v[(n + 1) % 3]);
    const along = cross.reduce((total, part, axis) => total + part * normal[axis], 0) / Math.hypot(...cross);
    if (!(Math.abs(along - 1) < 1e-3)) throw new Error(`${path}: a facet's normal is not its own`);
    volume +=
      (a[0] * (b[1] * c[2] - b[2] * c[1]) - a[1] * (b[0] * c[2] - b[2] * c[0]) + a[2] * (b[0] * c[1] - b[1] * c[0])) /
      6;
    for (const edge of [`${a}>${b}`, `${b}>${c}`, `${c}>${a}`]) edges.set(edge, (edges.get(edge) ?? 0) + 1);
  }
  return {
    volume,
    open: [...edges].filter(([edge, count]) => count !== 1 || edges.get(edge.split('>').reverse().join('>')) !== 1),
  };
}

const DXF_FILES = [
  ['layout.dxf', 'AC1021', 'LWPOLYLINE'],
  ['em/copper-r12.dxf', 'AC1009', 'POLYLINE'],
];
const COPPER_LAYERS = [
  ['em/layout.gds', '1'],
  ['layout.dxf', 'TOP_COPPER'],
  ['em/copper-r12.dxf', 'TOP_COPPER'],
];

const cases = await Promise.all(
  sampled(Object.entries({ ...SHAPES, ...LOADED })).map(async ([label, keys]) => {
    const design = quick(keys);
    return [label, design, await exported(design, ['dxf', 'em', 'stl'])];
  }),
);
const inEveryCase = (files) =>
  cases.flatMap(([, , folder]) => files.map(([file, layer]) => [join(folder, file), layer]));

// These readers are slow to start, so one process of each takes every file.
const byEzdxf = once(() => python('read_dxf.py', ...inEveryCase(DXF_FILES).map(([path]) => path)));
const byKlayout = once(() => {
  const env = { ...process.env, LAYOUTS: JSON.stringify(inEveryCase(COPPER_LAYERS)), KLAYOUT_HOME: folderWith() };
  return JSON.parse(runTool('klayout', ['-b', '-r', resolve('test/helpers/read_klayout.py')], { env }));
});

describe.each(cases)('%s', (_, design, folder) => {
  const { layout, spec } = design;
  const copperMm2 = topArea(layout);
  const opening = [spec.sections === 2 ? design.values.middleWidthMm / 2 + 0.01 : 0.01, 0.01];

  test.skipIf(!ezdxf).each(DXF_FILES)('ezdxf reads %s', (file, version, type) => {
    const dxf = byEzdxf()[join(folder, file)];
    expect(dxf).toMatchObject({ version, units: 4, errors: 0 });
    const copper = dxf.layers.TOP_COPPER;
    expect(
      copper.filter((entity) => entity.type !== type || !entity.closed || inside(entity.points, ...opening)),
    ).toEqual([]);
    expect(totalArea(copper.map(({ points }) => points))).toBeCloseTo(copperMm2, 3);
    expect((dxf.layers.VIAS ?? []).map(({ x, y, radius }) => [x, y, 2 * radius])).toEqual(
      layout.vias.map(({ x, y, drillMm }) => [x, y, drillMm].map((mm) => expect.closeTo(mm, 5))),
    );
    if (file === 'layout.dxf')
      expect(Object.keys(dxf.layers)).toEqual(
        expect.arrayContaining(['BOTTOM_COPPER', 'TOP_MASK', 'OUTLINE', 'PORTS', 'HOLES']),
      );
  });

  test.skipIf(!klayout).each(COPPER_LAYERS)('KLayout reads %s to the same copper', (file) => {
    const { area, holes } = byKlayout()[join(folder, file)];
    expect(area).toBeCloseTo(copperMm2, 3);
    expect(holes).toBe(spec.sections ?? 1);
  });

  test('the solids are closed, and have the right volume', () => {
    const { heightMm: h, copperMm: t } = spec.substrate;
    const holesMm2 = layout.vias.length * 8 * 0.15 ** 2 * Math.sin(Math.PI / 8);
    const volumes = {
      copper: copperMm2 * t,
      vias: holesMm2 * h,
      substrate: (shoelace(corners(layout.outline)) - holesMm2) * h,
      ground: totalArea(layout.bottomCopper) * t,
    };
    for (const [name, wanted] of Object.entries(volumes)) {
      const path = join(folder, `em/${name}.stl`);
      expect(existsSync(path)).toBe(wanted > 0);
      if (wanted === 0) continue;
      const { volume, open } = measureStl(path);
      expect(open, name).toEqual([]);
      expect(volume / wanted, name).toBeCloseTo(1, 4);
    }
    const { outline, solid } = toJscad(design).copper;
    expect(modeling.measurements.measureArea(outline)).toBeCloseTo(copperMm2, 3);
    expect(modeling.measurements.measureBoundingBox(solid).map((corner) => corner[2])).toEqual([
      h,
      expect.closeTo(h + t, 9),
    ]);
  });
});

slowTest('a serpentine with many edges on one level is cut into a closed solid', async () => {
  const keys = { frequency: '410 MHz', band: '410 MHz ± 1 %', substrate: 'fr4-1.6', fab: 'jlcpcb-2l', mask: 'covered' };
  const design = quick({ ...keys, connectors: 'sma-edge', arms: { fold: true }, loading: { package: 603 } });
  const { volume, open } = measureStl(join(await exported(design, ['stl']), 'em/copper.stl'));
  expect(open).toEqual([]);
  expect(volume / totalArea(topPolygons(design.layout)) / design.spec.substrate.copperMm).toBeCloseTo(1, 4);
});
