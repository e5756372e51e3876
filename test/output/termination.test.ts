import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { topMaskOf } from '../../src/geometry/board/layers.js';
import { drawLayout } from '../../src/geometry/board/layout.js';
import { checkRules } from '../../src/geometry/board/rule-check.js';
import { drawCell } from '../../src/geometry/coupler/draw.js';
import { loadSiteOf } from '../../src/geometry/termination-copper.js';
import { DesignError, exportFiles, toReport } from '../../src/index.js';
import { resistorOf } from '../../src/parts/resistors/choice.js';
import { loadReflection, RESISTOR_PF, resistorInductanceNh } from '../../src/simulation/termination/reflection.js';
import { RESISTOR_PACKAGES } from '../../src/spec/spec.js';
import { decibels } from '../../src/support/math/complex.js';
import { LOADED, quick, refusalOf, SHAPES, specOf } from '../helpers/designs.js';
import { inside } from '../helpers/geometry.js';
import { csvRows, HOSTILE } from '../helpers/layouts.js';
import { exported, hasProgram, hasPython, IN_CI, once, python, runTool, sampled } from '../helpers/tools.js';

/** Points 5 to 15 span ±1 %, where a design for one frequency is judged. */
const SWEEP = { start: '2401 MHz', stop: '2499 MHz', points: 21 };
const bare = once(() => quick({ termination: 'on-board', sweep: SWEEP }));
/** The load reflects enough here to show in every figure. */
const UNMATCHED = { substrate: 'fr4-1.6', termination: { stub: '0 mm' }, sweep: SWEEP };

describe('the resistor', () => {
  test.each([
    [{}, 'CRCW040249R9FKEDHP', 0.2],
    [{ connectors: 'sma-edge' }, 'CRCW060349R9FKEAHP', 0.25],
    [{ power: '20 W' }, 'CRCW040249R9FKEDHP', 0.2],
    [{ power: '30 W' }, 'CRCW080549R9FKEAHP', 0.5],
    // A VSWR of 2 returns a ninth of the power, and the leak adds to that.
    [{ power: '4 W', mismatch: 2 }, 'RCP0603W50R0GEB', 0.98],
    [{ termination: { power: '2 W' } }, 'RCP2512B50R0GEB', 2.2],
    [{ termination: { package: 2010 } }, 'CRCW201049R9FKEFHP', 1],
    [{ impedance: 75 }, 'CRCW040275R0FKEDHP', 0.2],
    [{ impedance: 100, termination: { power: '0.9 W' } }, 'RCP0603W100RGEB', 0.98],
  ])('for %j is %s', (keys, partNumber, ratingW) =>
    expect(resistorOf(specOf({ termination: 'on-board', ...keys }))).toMatchObject({ partNumber, ratingW }),
  );

  test('takes the watts that the report gives, and limits the rating where no power is stated', () => {
    const design = quick({ termination: 'on-board', mismatch: 3 });
    const { power, termination } = toReport(design);
    expect(power.limitedBy).toBe('the 0.2 W rating of R1');
    expect(termination.partNumber).toBe('CRCW040249R9FKEDHP');
    expect(termination.watts).toBeLessThanOrEqual(0.2);
    expect(termination.watts).toBeGreaterThan(0.18);
  });

  test("may be the user's own, whose size is read from its number", async () => {
    const design = quick({ termination: { part: 'RC0805FR-0749R9L' } });
    expect(design.layout.termination).toMatchObject({ size: '0805', ratingW: 0.125, maker: '' });
    expect(toReport(design).warnings.join()).toMatch(/taken to be rated 0.125 W.*`power: 0.5 W`/);
    const unsized = quick({ termination: { part: HOSTILE, power: '0.1 W' } });
    const files = await exportFiles(unsized);
    expect(files['report.html']).toMatch(/does not tell its size/);
    expect(files['report.html']).not.toContain('<script');
    expect(csvRows(files['bom.csv']).at(-1).MPN).toBe(`'${HOSTILE}`);
  });

  test('is marked where its number is unconfirmed', async () => {
    const files = await exportFiles(quick({ termination: { package: 2010 } }), ['bom', 'gerber']);
    for (const file of ['bom.csv', 'gerber/fab-note.md', 'report.json']) expect(files[file]).toMatch(/unconfirmed/);
    expect(JSON.stringify(toReport(bare()))).not.toMatch(/unconfirmed/);
  });

  const strong = { frequency: '1296 MHz', loading: 'none' };
  test.each([
    [{ power: '45 W', mismatch: 2 }, /up to 9.\d+ W.*takes 4 × 2.2 W.*external load.*heat sink.*termination: none/s],
    [
      { power: '30 W', termination: { package: 402, count: 1 } },
      /0.3 W.*listed 0402 resistors takes 0.2 W.*termination: on-board/s,
    ],
    [{ power: '30 W', termination: { part: 'X', power: '0.1 W' } }, /X is rated 0.1 W/],
    [
      { power: '5 W', mismatch: 3, substrate: 'fr4-1.6', termination: { part: 'X0402', power: '9 W' } },
      /vias .* carry only/,
    ],
  ])('is refused where it is too weak: %j', (keys, message) => {
    const error = refusalOf(() => quick({ ...strong, termination: 'on-board', ...keys }));
    expect([error instanceof DesignError, error.problems[0].field]).toEqual([true, 'termination']);
    expect(error.message).toMatch(message);
  });
});

describe('its copper', () => {
  test('is on port 4, in the parts list and the placement, and leaves three connectors', async () => {
    const design = quick(LOADED['poured test board with a load']);
    const files = await exportFiles(design, ['bom', 'touchstone']);
    expect(
      csvRows(files['bom.csv'])
        .map((row) => [row.Designator, row.MPN])
        .slice(1),
    ).toEqual([
      ['R1', 'RCP0603W50R0GEB'],
      ['J1,J2,J3', '142-0701-881'],
    ]);
    const placed = csvRows(files['placement.csv']).find(({ Designator }) => Designator === 'R1');
    const { port } = design.layout.run;
    expect([+placed['Mid X'] < -port.x, +placed['Mid Y'], placed.Rotation]).toEqual([true, -port.y, '180']);
    expect(toReport(design).board.ports.map(({ role }) => role)).toEqual(['input', 'through', 'coupled']);
    expect(Object.keys(files).filter((path) => path.startsWith('two-port'))).toEqual(
      ['P1P2', 'P1P3', 'P2P3'].map((pair) => `two-port/${pair}.s2p`),
    );
  });

  test.each(sampled(Object.keys(SHAPES)))("keeps the fab's rules beside '%s', at any size, match and pour", (shape) => {
    const { spec: plain, values } = quick(SHAPES[shape]);
    const cases = fc.record({
      size: fc.constantFrom(...RESISTOR_PACKAGES),
      count: fc.constantFrom(1, 2, 4),
      match: fc.array(
        fc.oneof(
          fc.constant(0),
          fc.integer({ min: 4, max: 160 }).map((steps) => steps / 20),
        ),
        { minLength: 2, maxLength: 2 },
      ),
      micrometres: fc.option(fc.integer({ min: 160, max: 2500 }), { freq: 2 }),
      connectors: fc.constantFrom('none', 'sma-edge'),
    });
    const property = fc.property(cases, ({ size, count, match: [stubMm, neckMm], micrometres, connectors }) => {
      const termination = { package: size, count, stubMm, neckMm };
      const spec = { ...plain, connectors, termination, pourGapMm: micrometres ? micrometres / 1000 : undefined };
      const layout = drawLayout(spec, drawCell(spec, { ...values, feedLengthMm: 0 }));
      expect(checkRules(layout, spec.fab)).toEqual([]);
      const mask = topMaskOf(layout);
      expect(layout.legend.flat().filter(([x, y]) => mask.some((opening) => inside(opening, x, y)))).toEqual([]);
    });
    fc.assert(property, { seed: 4, numRuns: Number(process.env.N ?? (IN_CI ? 25 : 4)) });
  });
});

describe('its reflection', () => {
  test.each(['ro4350b-0.508', 'fr4-1.6'])(
    'on %s is that of the resistor at a low frequency, behind a plausible inductance',
    (substrate) => {
      const spec = specOf({ substrate, frequency: '200 MHz', termination: 'on-board' });
      const h = spec.substrate.heightMm;
      const { re, im } = loadReflection(spec, { port: { x: 0, y: 9, widthMm: 2 * h } })(200e6);
      expect(Math.abs(re)).toBeLessThan(0.004);
      // A strip 0.6 mm wide has 0.4 to 0.6 nH/mm here, over the 1 to 1.6 mm of the lands. One via has under 0.5 nH/mm.
      const nanohenries = (2 * 50 * im) / (2 * Math.PI * 0.2) - resistorInductanceNh(spec) + 2.5 * RESISTOR_PF;
      expect(nanohenries).toBeGreaterThan(0.15);
      expect(nanohenries).toBeLessThan(1 + 0.25 * h);
    },
  );

  test.each([
    [{ substrate: 'fr4-0.8' }, 'stubMm'],
    [{ substrate: 'jlcpcb-7628', termination: { package: 1206 } }, 'neckMm'],
  ])('on %j is lowered by a %s', (keys, key) => {
    const { spec, layout } = quick({ termination: 'on-board', ...keys });
    const at = ({ stubMm, neckMm }) =>
      decibels(
        loadReflection(
          { ...spec, termination: { ...spec.termination, stubMm, neckMm } },
          loadSiteOf(layout.cell),
        )(spec.frequencyHz),
      );
    expect(layout.termination[key]).toBeGreaterThan(0);
    expect(at(layout.termination)).toBeLessThan(-30);
    expect(at({ stubMm: 0, neckMm: 0 })).toBeGreaterThan(-25);
  });

  test('is named where it takes the three-port past the limits', () => {
    const { problems } = refusalOf(() => quick({ ...UNMATCHED, limits: { returnLoss: '25 dB' } }));
    expect(problems.slice(0, 2).map(({ field }) => field)).toEqual(['termination', 'limits.returnLoss']);
    expect(toReport(bare()).warnings.join()).not.toMatch(/R1|load/);
  });

  test.skipIf(!hasPython('skrf', 'python3-scikit-rf')).each(
    sampled([
      ['sma-edge', 'board'],
      ['none', 'response'],
    ]),
  )(
    'with connectors %s, scikit-rf finds one passive load that turns %s.s4p into the three-port',
    async (connectors, name) => {
      const design = quick({ ...UNMATCHED, connectors });
      const folder = await exported(design, ['touchstone']);
      const { error, pairError, loadDb, isolationDb } = python('close_port.py', folder, name);
      expect([error, pairError]).toEqual([expect.closeTo(0, 4), 0]);
      // The file's plane is the board's edge, where the launch's loss has to be taken off again.
      const { terminated } = design.estimates;
      expect(-loadDb[10]).toBeCloseTo(terminated.loadReturnLossDb, -0.1);
      expect(-Math.max(...isolationDb.slice(5, 16))).toBeCloseTo(terminated.isolationDb, 1);
    },
  );

  test.skipIf(!hasProgram('ngspice'))('is in the SPICE model, which has three pins', async () => {
    const design = quick(UNMATCHED);
    const folder = await exported(design, ['em', 'touchstone']);
    const bench = [
      'bench',
      '.include em/model.cir',
      'V1 source 0 DC 0 AC 2',
      'R1 1 0 50',
      'R2 source 2 50',
      'R3 3 0 50',
      'X1 1 2 3 sample',
      '.control',
      'ac lin 21 2.401G 2.499G',
      'wrdata out.txt v(3)',
      'quit',
      '.endc',
      '.end',
    ];
    writeFileSync(join(folder, 'bench.cir'), `${bench.join('\n')}\n`);
    runTool('ngspice', ['-b', 'bench.cir'], { cwd: folder });
    const rowsOf = (file) =>
      readFileSync(join(folder, file), 'utf8')
        .match(/^ *\d.*/gm)
        .map((line) => line.trim().split(/\s+/).map(Number));
    const [spice, loaded] = [rowsOf('out.txt'), rowsOf('two-port/P2P3.s2p')];
    expect(spice).toHaveLength(21);
    expect(Math.max(...spice.map(([, re, im], n) => Math.hypot(re - loaded[n][3], im - loaded[n][4])))).toBeLessThan(
      0.02,
    );
    // With a perfect load, port 3 would get S41.
    const { s41 } = design.response[10];
    expect(Math.hypot(spice[10][1] - s41.re, spice[10][2] - s41.im)).toBeGreaterThan(0.04);
  });
});
