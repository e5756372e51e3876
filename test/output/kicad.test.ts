import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { artworkOf } from '../../src/geometry/artwork.js';
import { chipsOf } from '../../src/geometry/board/layout.js';
import { areaMm2, common, offset, regionOf, without } from '../../src/geometry/polygons.js';
import { grow, inAllCorners, viasInAllCorners } from '../../src/geometry/shapes.js';
import { design as buildDesign, parseSpec } from '../../src/index.js';
import { bareCouplerOf } from '../../src/output/kicad/bare-coupler.js';
import { copperClearanceMm, footprintOf } from '../../src/simulation/clearance.js';
import { boardThicknessMm } from '../../src/spec/stack-up.js';
import { LOADED, quick, SHAPES } from '../helpers/designs.js';
import { corners, inside, topPolygons } from '../helpers/geometry.js';
import { differingPatches, render } from '../helpers/gerbv.js';
import { csvRows, HOSTILE, twoSections, withParts } from '../helpers/layouts.js';
import {
  exported,
  folderWith,
  hasProgram,
  hasPython,
  IN_CI,
  KICAD_CLI,
  KICAD_PYTHONS,
  once,
  runTool,
  sampled,
  slowTest,
} from '../helpers/tools.js';

const installed = { 6: hasPython('pcbnew', 'kicad'), 9: IN_CI };
const gerbv = hasProgram('gerbv');
const THIN = { permittivity: 3.66, height: '0.17 mm', layers: 4 };

const SMALL = '{ name: sample, band: 902-928 MHz, substrate: fr4-1.6, limits: { footprint: 12 x 12 mm, yield: 0 % } }';

const designs = {
  'thin test board': quick(SHAPES['thin test board']),
  'four layers, 0.17 mm': quick({ substrate: THIN }),
  'four layers, covered stubs': quick({
    frequency: '5.8 GHz',
    substrate: 'jlcpcb-7628',
    loading: 'stub',
    mask: 'covered',
  }),
  'covered test board': quick({
    substrate: 'oshpark-4l',
    connectors: 'sma-edge',
    mask: 'covered',
    fab: { preset: 'oshpark-4l', edgeClearance: '0.5 mm' },
  }),
  'no parts, short feeds': quick({ substrate: 'fr4-0.8', loading: 'none', fixed: { feedLength: '1.9 mm' } }),
  'two sections': twoSections(),
  'a load': quick({ termination: 'on-board' }),
  'a poured test board with a load': quick(LOADED['poured test board with a load']),
  ...(IN_CI && { 'in 12 x 12 mm': buildDesign(parseSpec(SMALL)) }),
  'folded two sections': quick(SHAPES['folded two sections']),
  'free text': withParts(quick({ name: 'My 2.4 GHz+', substrate: { preset: 'ro4350b-0.508', material: HOSTILE } }), {
    maker: HOSTILE,
    partNumber: HOSTILE,
    description: HOSTILE,
  }),
};
const cases = {};
for (const [label, design] of Object.entries(designs)) {
  const folder = await exported(design, ['kicad', 'gerber', 'bom']);
  const path = (ending) => join(folder, 'kicad', design.spec.name + ending);
  cases[label] = { ...design, folder, path, placement: csvRows(readFileSync(join(folder, 'placement.csv'), 'utf8')) };
}
const ON_USERS_BOARD = [
  'four layers, 0.17 mm',
  'covered test board',
  'no parts, short feeds',
  'two sections',
  'folded two sections',
  'a load',
  'a poured test board with a load',
  ...(IN_CI ? ['in 12 x 12 mm'] : []),
];
/** These are designed for two layers, and the user's board has four. */
const ON_FOUR_LAYERS = ['a load', 'in 12 x 12 mm'];

const env = { ...process.env, HOME: folderWith(), XDG_CONFIG_HOME: folderWith() };
const kicadCli = (...args) => runTool(KICAD_CLI, args, { env });

describe.each([6, 9])('KiCad %i', (version) => {
  /** KiCad is slow to start, so one process takes every job. */
  function batch(labels, jobOf) {
    const results = once(() =>
      JSON.parse(
        runTool(
          KICAD_PYTHONS[version],
          [
            '-B',
            resolve('test/helpers/check_kicad.py'),
            JSON.stringify(
              labels.map((name) => ({
                folder: folderWith(),
                board: cases[name].path('.kicad_pcb'),
                ...jobOf(cases[name], name),
              })),
            ),
          ],
          { env },
        )
          .trim()
          .split('\n')
          .at(-1),
      ),
    );
    return (label) => results()[labels.indexOf(label)];
  }
  const boards = batch(Object.keys(cases), () => ({}));
  const footprints = batch(ON_USERS_BOARD, (design, label) => ({
    library: design.path('.pretty'),
    name: design.spec.name,
    ...(ON_FOUR_LAYERS.includes(label) && { layers: 4 }),
    parts: design.placement
      .filter(({ Designator }) => !Designator.startsWith('J'))
      .map((row) => {
        // A test board has its load at the end of a run, and the footprint has it at the port.
        const moved = row.Designator === 'R1' && design.layout.run && bareCouplerOf(design).chips.at(-1).gap;
        const [x, y] = moved ? [(moved.x0 + moved.x1) / 2, (moved.y0 + moved.y1) / 2] : [+row['Mid X'], +row['Mid Y']];
        return { footprint: `${design.spec.name}_${row.Designator[0]}_${row.Footprint}`, x, y, turn: +row.Rotation };
      }),
  }));

  test.skipIf(!installed[version]).each(Object.keys(cases))(
    '%s: the board passes DRC, with its stack and its parts',
    (label) => {
      const { spec, layout } = cases[label];
      const { stored, refilled, clearance, layers, thickness, planes, parts } = boards(label);
      expect([stored, refilled]).toEqual([[], []]);
      expect([clearance, layers, parts.HY1.value]).toEqual([spec.fab.minSpaceMm, spec.substrate.layers, spec.name]);
      expect(planes).toEqual(layers === 4 ? ['B.Cu', 'In1.Cu', 'In2.Cu'] : ['B.Cu']);
      expect(thickness).toBeCloseTo(boardThicknessMm(spec.substrate), 5);
      for (const { ref, valuePf, partNumber, description } of layout.capacitors) {
        const { value, pads, fields } = parts[ref];
        expect([value, fields.MPN ?? '', fields.Description]).toEqual([`${valuePf}pF`, partNumber, description]);
        // As in KiCad's library: unturned, pad 1 is on the left.
        expect([Math.sign(pads[1][0]), pads[1][1], Math.sign(pads[2][0]), pads[2][1]]).toEqual([-1, 0, 1, 0]);
      }
      expect(parts.R1?.fields.MPN).toBe(layout.termination?.partNumber);
      expect(Object.keys(parts).filter((ref) => ref.startsWith('J'))).toHaveLength(layout.connectors.length);
    },
  );

  test
    .skipIf(!installed[version] || !gerbv)
    .each(sampled(['thin test board', 'four layers, covered stubs', 'a poured test board with a load']))(
    "%s: its Gerbers of the board's copper and mask are ours",
    (label) => {
      const { layout, folder } = cases[label];
      for (const [layer, extension] of [
        ['F.Cu', 'gtl'],
        ['F.Mask', 'gts'],
      ]) {
        const [theirs, ours] = [boards(label).gerbers[layer], join(folder, `gerber/sample.${extension}`)].map((path) =>
          render(path, layout.outline),
        );
        expect(ours.areaMm2).toBeGreaterThan(10);
        expect(differingPatches(ours, theirs), layer).toBe(0);
      }
    },
  );

  test.skipIf(!installed[version]).each(ON_USERS_BOARD)(
    "%s: the footprint passes DRC in a user's pour, and keeps it away",
    (label) => {
      const { layout, spec, path } = cases[label];
      const { unplaced, placed, offLandMm, pours } = footprints(label);
      expect(placed).toEqual([]);
      expect(unplaced.filter((fault) => fault.startsWith('[unconnected_items]'))).toHaveLength(chipsOf(layout).length);
      expect(offLandMm).toEqual(chipsOf(layout).map(() => expect.closeTo(0, 4)));

      const poured = regionOf(pours[0]);
      expect(areaMm2(poured)).toBeGreaterThan(100);
      const footprint = readFileSync(join(path('.pretty'), `${spec.name}.kicad_mod`), 'utf8');
      const window = [...footprint.matchAll(/\(fp_poly (.*)\(layer "F.Mask"\)/g)].map(([, points]) =>
        [...points.matchAll(/xy (\S+) ([^)]+)/g)].map(([, x, y]) => [Number(x), -y]),
      );
      expect(window.length > 0).toBe(spec.substrate.mask !== 'covered');
      const { cell } = layout;
      expect(areaMm2(common(poured, offset(regionOf(window), cell.pour ? 0 : 0.1)))).toBe(0);
      const near = regionOf(cell.pour ? inAllCorners(cell.signal) : [cell.extent]);
      expect(areaMm2(common(poured, offset(near, copperClearanceMm(spec, cell) - 0.001)))).toBe(0);
      // It takes no more than the report says.
      const box = footprintOf(spec, cell);
      const beyond = regionOf([{ x0: -0.5, x1: 0.5, y0: box.y1 + 0.01, y1: box.y1 + 0.3 }]);
      expect(areaMm2(without(beyond, poured))).toBeLessThan(1e-6);
    },
  );

  test.skipIf(!installed[version]).each(ON_USERS_BOARD)(
    '%s: a via, or a track on any layer, under the footprint fails DRC, on either side of the board',
    (label) => {
      const { pours, intruders, flipped } = footprints(label);
      const all = ['B.Cu', 'F.Cu', ...(pours.length === 4 ? ['In1.Cu', 'In2.Cu'] : []), 'Via'];
      expect(pours).toHaveLength(ON_FOUR_LAYERS.includes(label) ? 4 : cases[label].spec.substrate.layers);
      expect([intruders, flipped]).toEqual([all, { side: 'B.Cu', intruders: all }]);
    },
  );

  test.skipIf(!installed[version]).each(ON_USERS_BOARD)(
    '%s: the nearest plane under the footprint is the one that it was designed for',
    (label) => {
      const { spec, layout } = cases[label];
      const [, ...planes] = footprints(label).pours;
      const under = regionOf(inAllCorners(layout.cell.signal));
      const shares = planes.map((plane) =>
        Number((areaMm2(common(regionOf(plane), under)) / areaMm2(under)).toFixed(4)),
      );
      expect(shares).toEqual(planes.map((_, n) => (spec.substrate.layers === 2 && n < planes.length - 1 ? 0 : 1)));
    },
  );

  test.skipIf(!installed[version] || !gerbv).each(ON_USERS_BOARD.filter((label) => cases[label].spec.pourGapMm))(
    "%s: in the user's filled pour, the copper and the vias are those that were solved",
    (label) => {
      const { cell } = cases[label].layout;
      const { gerbers, vias } = footprints(label);
      const { copper, pour, vias: solved } = artworkOf(cell);
      const [drawn, open] = [copper, pour.opening].map((shapes) => inAllCorners(shapes).map(corners));
      const view = grow({ ...cell.extent, x0: -cell.port.x, x1: cell.port.x }, 0, 3);
      const top = render(gerbers['F.Cu'], view);
      // Beyond the rim lies the user's pour, which was not solved.
      const within = (shapes, x, y) => shapes.some((shape) => inside(shape, x, y));
      const wanted = (x, y) => within(drawn, x, y) || (within(open, x, y) ? false : top.at(x, y));
      const wrong = [];
      for (let x = view.x0 + 0.05; x < view.x1 - 0.05; x += 0.093)
        for (let y = view.y0 + 0.05; y < view.y1 - 0.05; y += 0.093) {
          const near = corners(grow({ x0: x, x1: x, y0: y, y1: y }, 0.04));
          if (top.at(x, y) !== wanted(x, y) && near.every((at) => wanted(...at) === wanted(x, y))) wrong.push([x, y]);
        }
      expect(wrong).toEqual([]);
      const rimEnd = Math.max(...pour.copper.map(({ x1 }) => x1));
      expect(vias.filter(([x]) => Math.abs(x) < rimEnd)).toEqual(
        viasInAllCorners(solved).map(({ x, y, drillMm }) => [x, y, drillMm].map((mm) => expect.closeTo(mm, 5))),
      );
    },
  );

  test.skipIf(!installed[version] || !gerbv)("a footprint with two holes plots as the layout's copper", () => {
    const { layout } = cases['two sections'];
    const top = render(footprints('two sections').gerbers['F.Cu'], layout.cell.extent);
    const ours = render(join(cases['two sections'].folder, 'gerber/sample.gtl'), layout.cell.extent);
    expect(ours.areaMm2).toBeCloseTo(
      areaMm2(common(regionOf(topPolygons(layout)), regionOf([layout.cell.extent]))),
      -0.7,
    );
    expect(differingPatches(ours, top)).toBe(0);
  });
});

describe.skipIf(!installed[9])('kicad-cli', () => {
  test("a test board keeps the fab's edge clearance everywhere but at its launches", () => {
    const { folder, path, layout } = cases['covered test board'];
    const edited = join(folder, 'edited');
    const { x1, y1 } = layout.outline;
    // Both are 0.3 mm from the edge: one between two launches, and one along the top.
    const tracks = [`(start ${x1 - 0.4} -0.1) (end ${x1 - 0.4} 0.1)`, `(start 0 ${0.4 - y1}) (end 1 ${0.4 - y1})`].map(
      (ends) => `(segment ${ends} (width 0.2) (layer "F.Cu") (net 2))`,
    );
    for (const ending of ['.kicad_pro', '.kicad_dru']) writeFileSync(edited + ending, readFileSync(path(ending)));
    writeFileSync(
      `${edited}.kicad_pcb`,
      readFileSync(path('.kicad_pcb'), 'utf8').replace(/\)\n$/, `${tracks.join('')})`),
    );
    kicadCli('pcb', 'drc', '--format', 'json', '-o', `${edited}.json`, `${edited}.kicad_pcb`);
    const { violations } = JSON.parse(readFileSync(`${edited}.json`, 'utf8'));
    expect(
      violations.filter(({ type }) => type === 'copper_edge_clearance').map(({ description }) => description),
    ).toEqual(Array(2).fill(expect.stringContaining('0.5000 mm')));
  });

  test.each(['thin test board', 'two sections', 'a poured test board with a load'])(
    "%s: KiCad's placement export is ours",
    (label) => {
      const { folder, path, placement } = cases[label];
      kicadCli(
        'pcb',
        'export',
        'pos',
        '--format',
        'csv',
        '--units',
        'mm',
        '-o',
        join(folder, 'theirs.csv'),
        path('.kicad_pcb'),
      );
      const theirs = csvRows(readFileSync(join(folder, 'theirs.csv'), 'utf8'));
      expect(
        theirs.map(({ Ref, Val, PosX, PosY, Rot, Side }) => [Ref, Val, +PosX, +PosY, (+Rot + 360) % 360, Side]),
      ).toEqual(
        placement
          .toSorted((a, b) => a.Designator.localeCompare(b.Designator))
          .map((row) => [
            row.Designator,
            row.Value,
            expect.closeTo(+row['Mid X'], 5),
            expect.closeTo(+row['Mid Y'], 5),
            +row.Rotation,
            'top',
          ]),
      );
    },
  );

  test.each(['two sections', 'free text', 'a load'])(
    "%s: the sheet in a user's schematic passes ERC, and brings the parts",
    (label) => {
      const { folder, path, spec, layout } = cases[label];
      const pins = ['IN', 'THRU', 'CPL', ...(layout.termination ? [] : ['ISO']), 'GND'];
      const font = '(effects (font (size 1.27 1.27)))';
      const at = (index) => `(at 50.8 ${53.34 + 2.54 * index}`;
      writeFileSync(
        path('.kicad_sch'),
        `(kicad_sch (version 20211123) (generator test) (paper "A4") (lib_symbols)
        (sheet (at 50.8 50.8) (size 25.4 25.4) (property "Sheet name" "hybrid" (id 0) (at 0 0 0) ${font})
          (property "Sheet file" "${spec.name}-sheet.kicad_sch" (id 1) (at 0 0 0) ${font})
          ${pins.map((pin, index) => `(pin "${pin}" passive ${at(index)} 180) ${font})`).join(' ')})
        ${pins.map((_, index) => `(no_connect ${at(index)}))`).join(' ')})`,
      );
      const output = (command, ...options) => {
        kicadCli('sch', ...command.split(' '), ...options, '-o', join(folder, 'theirs'), path('.kicad_sch'));
        return readFileSync(join(folder, 'theirs'), 'utf8');
      };
      const erc = JSON.parse(output('erc', '--format', 'json', '--severity-all'));
      expect(erc.sheets.map((sheet) => sheet.violations)).toEqual([[], []]);

      const bom = csvRows(
        output('export bom', '--fields', 'Reference,Value,Footprint,MPN', '--labels', 'ref,value,footprint,mpn'),
      );
      expect(bom).toEqual(
        chipsOf(layout).map(({ ref, valuePf, partNumber }) => ({
          ref,
          value: ref === 'R1' ? '49.9R' : `${valuePf}pF`,
          footprint: `${spec.name}:${spec.name}_${ref[0]}_0402`,
          mpn: partNumber,
        })),
      );
    },
  );
});

slowTest('902 to 928 MHz on 1.6 mm FR-4 takes a pour to fit a footprint of 12 x 12 mm', () => {
  const { spec, layout, verdict } = cases['in 12 x 12 mm'];
  const { x1, y1 } = footprintOf(spec, layout.cell);
  expect([verdict.passed, spec.pourGapMm > 0, 2 * x1 <= 12, 2 * y1 <= 12]).toEqual([true, true, true, true]);
});
