import io from '@jscad/io';
import modeling from '@jscad/modeling';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { exportFiles } from '../src/index.js';
import { exportSolids, toJscad } from '../src/jscad.js';
import { quick } from './helpers/designs.js';
import { once } from './helpers/tools.js';

const { measureVolume } = modeling.measurements;
const coupler = once(quick);

test("the STL files are a build's own, and bodies that touch share their faces exactly", async () => {
  const [files, built] = [await exportSolids(coupler(), 'stl'), await exportFiles(coupler(), ['stl'])];
  expect(Object.keys(files)).toEqual(['copper.stl', 'vias.stl', 'substrate.stl', 'ground.stl']);
  const levels = Object.entries(files).map(([name, bytes]) => {
    expect(Buffer.compare(bytes, built[`em/${name}`])).toBe(0);
    const view = new DataView(bytes.buffer);
    const heights = Array.from({ length: view.getUint32(80, true) }, (_, n) => view.getFloat32(84 + 50 * n + 20, true));
    return [Math.min(...heights), Math.max(...heights)];
  });
  const [copper, vias, substrate, ground] = levels;
  const top = Math.fround(0.508);
  expect([copper[0], vias, substrate, ground[1]]).toEqual([top, [0, top], [0, top], 0]);
});

test('the OBJ files read back as the bodies', async () => {
  const files = await exportSolids(coupler(), 'obj');
  for (const [name, { solid }] of Object.entries(toJscad(coupler()))) {
    const [read] = io.deserializers.obj({ output: 'geometry' }, files[`${name}.obj`]);
    expect(measureVolume(read) / measureVolume(solid), name).toBeCloseTo(1, 2);
  }
});

test('the 3MF file names each body, in mm', async () => {
  const model = strFromU8(unzipSync((await exportSolids(coupler(), '3mf'))['board.3mf'])['3D/3dmodel.model']);
  expect(model).toContain('unit="millimeter"');
  expect(model.match(/(?<=<object [^>]*name=")\w+/g)).toEqual(['copper', 'vias', 'substrate', 'ground']);
});

test('another format is refused', async () => {
  await expect(exportSolids(coupler(), 'step')).rejects.toThrow(/format: .*step.* use stl, obj or 3mf/);
});
