import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { plot, read } from '@tracespace/core';
import { unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { topMaskOf } from '../../src/geometry/board/layers.js';
import { checkRules } from '../../src/geometry/board/rule-check.js';
import { areaMm2, common, regionOf, without } from '../../src/geometry/polygons.js';
import { grow, rectangle } from '../../src/geometry/shapes.js';
import { withCoupon } from '../../src/geometry/test-board/coupon.js';
import { launchImpedanceOhm, launchSizesOf } from '../../src/geometry/test-board/launch-match.js';
import { sectionImpedanceOhm } from '../../src/geometry/test-board/launch-section.js';
import { drawRun } from '../../src/geometry/test-board/run.js';
import { exportFiles, toReport } from '../../src/index.js';
import { circuitModelOf, networkOf, withCapacitors } from '../../src/simulation/models/models.js';
import { SUBSTRATE_PRESETS } from '../../src/spec/presets/boards.js';
import { CONNECTORS, connectorOf, fitOf } from '../../src/spec/presets/connectors.js';
import { pinKeys } from '../../src/spec/write/keys.js';
import { hammerstadJensen } from '../../src/substrate/lines/hammerstad-jensen.js';
import { microstrip } from '../../src/substrate/lines/microstrip.js';
import { argument, divide } from '../../src/support/math/complex.js';
import { toMatrix } from '../../src/synthesis/response.js';
import { quick, refusalOf, specOf } from '../helpers/designs.js';
import { inside, shoelace } from '../helpers/geometry.js';
import { exported, folderWith, hasPython, python, sampled, slowTest } from '../helpers/tools.js';

const board = (keys = {}) => quick({ connectors: 'sma-edge', sweep: { points: 11 }, ...keys });
const warningsOf = (keys) => toReport(board(keys)).warnings.join('\n');

describe('connectors', () => {
  test.each([
    ['fr4-1.6', '142-0701-801', 'fits'],
    ['jlcpcb-7628', '142-0701-801', 'fits'],
    ['fr4-1.0', '142-0701-831', 'fits'],
    ['ro4003c-0.813', '142-0701-881', 'fits'],
    ['ro4350b-0.508', '142-0701-881', 'shim'],
    ['ro3010-1.27', '142-0701-801', 'shim'],
  ])('%s gets a %s', (substrate, partNumber, fit) => {
    const spec = specOf({ substrate });
    expect([connectorOf(spec).partNumber, fitOf(connectorOf(spec), spec.substrate)]).toEqual([partNumber, fit]);
  });

  test('every preset has one that goes on', () => {
    const specs = [...SUBSTRATE_PRESETS.keys()].map((substrate) => specOf({ substrate }));
    expect(specs.filter((spec) => fitOf(connectorOf(spec), spec.substrate) === 'too thick')).toEqual([]);
  });

  test('a spec names one, by its name or its part number', () => {
    for (const connectors of ['amphenol-132289', '132289'])
      expect(specOf({ connectors })).toMatchObject({ connectors: 'sma-edge', connector: 'amphenol-132289' });
    expect(refusalOf(() => specOf({ connectors: 'bnc' })).message).toMatch(/connectors: .*johnson-142-0701-801/);
  });

  test('a mismatch in thickness or impedance is warned of', () => {
    const thick = { substrate: 'fr4-1.6', frequency: '915 MHz' };
    expect(warningsOf(thick)).not.toMatch(/Johnson/);
    expect(warningsOf({ ...thick, connectors: '142-0701-881' })).toMatch(/will not go on.*johnson-142-0701-801/);
    expect(warningsOf({ connectors: '132289' })).toMatch(
      /1.57 mm board, and this one is 0.58 mm.*0.99 mm of copper shim/,
    );
    expect(warningsOf({ ...thick, impedance: 75, arms: { series: { angle: 45 }, shunt: { angle: 60 } } })).toMatch(
      /75 ohm design.*50 ohm connector.*-14 dB/,
    );
  });
});

describe('launches', () => {
  test.each([
    [3, 1.6, 4.4],
    [0.5, 0.254, 3.66],
    [0.6, 0.635, 10],
  ])(
    "with no pin and far grounds, a %f mm land has Hammerstad and Jensen's impedance",
    (widthMm, heightMm, permittivity) => {
      const far = widthMm / 2 + 10 * heightMm;
      const ohm = sectionImpedanceOhm({
        ...{ permittivity, planeDepthsMm: [heightMm], pinRadiusMm: 0, landMm: widthMm / 2, planeMm: 0 },
        ...{ groundMm: far, viasMm: far + heightMm, leg: { innerMm: far + heightMm, sideMm: heightMm } },
      });
      const { impedanceOhm } = hammerstadJensen(widthMm, { permittivity, heightMm, copperMm: 0 });
      expect(ohm / impedanceOhm).toBeCloseTo(1, 1.4);
    },
  );

  test.each([...CONNECTORS.keys()].flatMap((name) => ['fr4-1.6', 'jlcpcb-7628'].map((substrate) => [name, substrate])))(
    '%s on %s is matched, with a cut-out only where the dielectric is thin',
    (connectors, substrate) => {
      const spec = specOf({ connectors, substrate });
      const launch = launchSizesOf(spec);
      expect(launchImpedanceOhm(spec, launch)).toBeCloseTo(50, 0);
      expect(launch.cutOutMm > launch.landWidthMm).toBe(substrate === 'jlcpcb-7628');
    },
  );

  test('pinned sizes are drawn, and judged', () => {
    const keys = { substrate: 'jlcpcb-7628', launch: { landWidth: '1.3 mm', cutOut: '0 mm' } };
    expect(toReport(board(keys)).board.launch).toMatchObject({ landWidthMm: 1.3, cutOutMm: 0 });
    expect(warningsOf(keys)).toMatch(/under each connector's pin has 2\d ohm.*Remove `launch`/);
    expect(refusalOf(() => specOf(keys)).message).toMatch(/launch: means nothing without connectors/);
    expect(refusalOf(() => board({ launch: { landWidth: '0.5 mm' } })).message).toMatch(/launch.landWidth: .*0.76 mm/);
  });

  test("only they come within the fab's clearance of the edge, and the report says so", () => {
    const design = board({ fab: { edgeClearance: '0.5 mm' } });
    const { layout } = design;
    const near = without(
      regionOf([...layout.signal, ...layout.grounds, ...layout.bottomCopper]),
      regionOf([grow(layout.outline, -0.5)]),
    );
    const flanges = regionOf(layout.connectors.map(({ at: [x, y] }) => rectangle(x - 1, y - 6.5, x + 1, y + 6.5)));
    expect([areaMm2(common(near, flanges)) > 10, areaMm2(without(near, flanges))]).toEqual([true, 0]);
    expect(toReport(design).assumptions.join()).toMatch(/0.5 mm from the edge everywhere but under the connectors/);
  });
});

describe('the runs', () => {
  test('change smoothly as the ports move apart', () => {
    const { spec, layout } = board();
    const copperAt = (y) => regionOf(drawRun(spec, { ...layout.cell, port: { ...layout.cell.port, y } }).copper);
    for (let y = 4; y < 8; y += 0.25)
      expect(areaMm2(without(copperAt(y - 0.001), copperAt(y + 0.001)))).toBeLessThan(0.02);
  });

  test('put the two models at the same planes', () => {
    const { spec, values } = board({ frequency: '1.5 GHz' });
    const delayOf = (modelOf) => {
      const [whole, cell] = [spec, { ...spec, connectors: 'none' }].map((each) => modelOf(each)(spec.frequencyHz).s21);
      return -argument(divide(whole, cell));
    };
    const closed = delayOf((each) => circuitModelOf(each, values));
    expect(closed).toBeGreaterThan(0.5);
    expect(delayOf((each) => withCapacitors(each, values, networkOf(each, values)))).toBeCloseTo(closed, 1);
  });

  test("leave the coupler's own figures as they are without them", () => {
    const design = board({ assembly: 'machine' });
    const { predicted, ports, board: whole } = toReport(design);
    const bare = quick({ fixed: pinKeys(design.values), sweep: { points: 11 } });
    expect([predicted, ports]).toEqual([toReport(bare).predicted, toReport(bare).ports]);
    expect(design.response).toEqual(bare.response);
    expect(whole.predicted.insertionLossDb).toBeGreaterThan(predicted.insertionLossDb + 0.05);
    expect(whole.ports.map(({ xMm, yMm }) => [xMm, yMm])).toEqual(
      design.layout.connectors.map(({ at }) => at.map((mm) => expect.closeTo(mm, 5))),
    );
    expect(toReport(design).spread.centrePercent).toBeCloseTo(toReport(bare).spread.centrePercent, 1);
  });
});

test.each([
  { frequency: '700 MHz', substrate: 'fr4-1.6' },
  { substrate: 'jlcpcb-7628', mask: 'covered' },
  { substrate: 'fr4-0.8', pour: '0.3 mm', termination: 'on-board' },
])('the coupon on %j is what the report says, and keeps the rules', async (keys) => {
  const design = board(keys);
  const { spec, layout } = design;
  const report = toReport(design);
  const { widthMm, shortMm, longMm } = report.board.coupon;
  expect(microstrip(widthMm, spec.substrate, spec.frequencyHz).impedanceOhm).toBeCloseTo(50, 1);
  const quarters = (4 * (longMm - shortMm)) / microstrip(widthMm, spec.substrate, spec.frequencyHz).wavelengthMm;
  expect(quarters % 2).toBeCloseTo(1, 1);

  const panel = withCoupon(spec, layout);
  // The lines are pieces of their own.
  expect(checkRules(panel, spec.fab).map(({ message }) => message)).toEqual([expect.stringMatching(/ring is broken/)]);
  // Their launches and their bends are alike, so their areas differ by a straight line.
  const areas = panel.signal.slice(layout.signal.length).map(shoelace);
  expect(areas).toHaveLength(2);
  expect(Math.abs(areas[0] - areas[1]) / widthMm).toBeCloseTo(longMm - shortMm, 3);
  const ink = panel.legend.flat();
  expect(ink.filter(([x, y]) => topMaskOf(panel).some((opening) => inside(opening, x, y)))).toEqual([]);

  const written = await exportFiles(design, ['gerber', 'report']);
  const files = unzipSync(written['gerber-with-coupon.zip']);
  const folder = folderWith(files);
  const artwork = Object.keys(files).filter((name) => !/\.(md|gbrjob)$/.test(name));
  const { boardShape } = plot(await read(artwork.map((name) => join(folder, name))));
  expect(boardShape.regions.map(({ segments }) => segments.length)).toEqual([4]);
  const [x0, y0, x1, y1] = boardShape.size;
  const size = [x1 - x0, y1 - y0];
  const text = (name) => readFileSync(join(folder, name), 'utf8');
  const stated = [
    report.board.sizeWithCouponMm,
    text('fab-note.md')
      .match(/Size +(\S+) x (\S+) mm/)
      .slice(1)
      .map(Number),
    Object.values(JSON.parse(text('sample.gbrjob')).GeneralSpecs.Size),
  ];
  expect(stated).toEqual(Array(3).fill(size.map((mm) => expect.closeTo(mm, 1.9))));
  expect(written['report.html']).toContain(`${size.map((mm) => Number(mm.toFixed(1))).join(' × ')} mm`);
  expect(size[0]).toBeCloseTo(report.area.boardSizeMm[0], 3);
});

slowTest.each([
  [{ band: '435-438 MHz' }, 'fr4-1.6'],
  [{ band: '902-928 MHz' }, 'fr4-1.6'],
])('with its coupon, %j on %s is within 100 x 100 mm, and its lines differ by 90° ± 20°', (keys, substrate) => {
  const design = board({ ...keys, frequency: undefined, substrate });
  const { coupon, sizeWithCouponMm } = toReport(design).board;
  expect(Math.max(...sizeWithCouponMm)).toBeLessThan(100);
  const { wavelengthMm } = microstrip(coupon.widthMm, design.spec.substrate, design.spec.frequencyHz);
  expect(Math.abs((360 * (coupon.longMm - coupon.shortMm)) / wavelengthMm - 90)).toBeLessThan(20);
});

test.skipIf(!hasPython('skrf', 'python3-scikit-rf')).each(
  sampled([
    ['sma-edge', 'board.s4p'],
    ['none', 'response.s4p'],
  ]),
)('with connectors %s, scikit-rf finds each pair of ports of %s in a two-port file', async (connectors, whole) => {
  const design = board({ connectors });
  const folder = await exported(design, ['touchstone']);
  const pairs = ['12', '13', '14', '23', '24', '34'];
  const paths = pairs.map(([a, b]) => join(folder, `two-port/P${a}P${b}.s2p`));
  const [four, ...twos] = python('read_touchstone.py', '--each', join(folder, whole), ...paths);
  expect(four.re[5][2][0]).toBeCloseTo(toMatrix((design.boardResponse ?? design.response)[5])[2][0].re, 5);
  pairs.forEach((pair, n) => {
    const ports = [...pair].map((digit) => digit - 1);
    const part = (matrices) => matrices.map((rows) => ports.map((row) => ports.map((column) => rows[row][column])));
    expect([twos[n].re, twos[n].im]).toEqual([part(four.re), part(four.im)]);
    expect(twos[n].frequencies).toEqual(four.frequencies.map((hz) => expect.closeTo(hz, 0)));
  });
  expect(readFileSync(paths[0], 'utf8')).toMatch(/^# HZ S RI R 50\n\d+ /m);
});
