import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { drawCell } from '../../../src/geometry/coupler/draw.js';
import { exportFiles, measure, SpecError, toReport } from '../../../src/index.js';
import { readBuild } from '../../../src/studies/measure/build/built.js';
import { roleOf } from '../../../src/studies/measure/files/file-names.js';
import { quick, refusalOf, SHAPES } from '../../helpers/designs.js';
import { sampled } from '../../helpers/tools.js';
import { fourPort, nanoVna, observe, twoPort } from './analyser.js';

test.each([
  ['P1P3.s2p', [1, 3]],
  ['board2_p4-p1.S2P', [4, 1]],
  ['port1_to_port2.s2p', [1, 2]],
  ['s31.s2p', [1, 3]],
  ['hybrid_2450_S41.s2p', [1, 4]],
  ['dut_31.s2p', [1, 3]],
  ['run 12/dut_raw_21.s2p', [1, 2]],
  ['2024-12-31 rev2 1-4.s2p', [1, 4]],
  ['2.4GHz_41.s2p', [1, 4]],
  ['isolated.s2p', [1, 4]],
  ['thru.s2p', 'thru'],
  ['coupon_line_s21.s2p', 'line'],
])('%s is %j', (name, role) => expect(roleOf({ name }, 2)).toEqual(role));

test.each(['hybrid-2450.s2p', 's11.s2p', '2024-12-31.s2p', 'branchline.s2p', '1-3GHz.s2p'])(
  '%s names no ports',
  (name) => expect(() => roleOf({ name }, 2)).toThrow(/does not say which ports/),
);

describe('bad files are refused, with their cause', () => {
  const built = quick({ sweep: { points: 41 } });
  const points = observe(built.response);
  const [through, coupled, isolated] = nanoVna(points);
  const again = twoPort(observe(built.response, { noise: 0.003 }), 1, 2, { name: 's31.s2p' });

  test.each([
    ['none', [], /files: give a \.s4p/],
    ['a path left out', [through, isolated], /none has the coupled path \(1-3\)/],
    ['a file given twice', [through, { ...through, name: 's31.s2p' }, isolated], /s21.s2p and s31.s2p .* given twice/],
    ['a cable that was not moved', [through, again, isolated], /one path was measured twice/],
    ['a sweep below the band', [fourPort(points.slice(0, 15))], /board.s4p: its sweep, .* misses the band/],
    ['the wrong unit', [fourPort(points.map((point) => ({ ...point, hz: point.hz / 1e9 })))], /check the unit/],
    ['three points', [fourPort(points.filter((_, n) => n % 20 === 0))], /only 3 of its points/],
    [
      'a one-port named as a path',
      [{ name: 's21.s1p', content: '# GHz S RI R 50\n2.45 0 0.1\n' }],
      /holds a reflection/,
    ],
    ['five ports', [{ name: 'a.s5p', content: `#\n2.45${' 0 0.1'.repeat(25)}\n` }], /it has 5 ports/],
    ['a broken line', [{ ...through, content: `${through.content}3.3e9 x\n` }], /line 43: s21.s2p/],
    ['one port named twice', [{ ...through, as: '2-2' }], /two different ports/],
    [
      'a coupon that the build lacks',
      [through, coupled, isolated, { ...twoPort(points, 1, 1), as: 'thru' }],
      /has no coupon/,
    ],
  ])('%s', (_, files, message) => {
    const error = refusalOf(() => measure(built, files));
    expect(error).toBeInstanceOf(SpecError);
    expect(error.message).toMatch(message);
  });
});

describe('a build is read', () => {
  test.each(
    sampled([
      ...['test board', 'stubs'].map((shape) => [shape, SHAPES[shape]]),
      ['folded', { frequency: '915 MHz', arms: { fold: true } }],
      ['two sections', { sections: 2 }],
      ['an exact value', { loading: { values: 'exact' } }],
      ['a listed part', { loading: { part: { list: [{ value: '2 pF', number: 'X1', esl: '-0.02 nH', esr: 0.2 }] } } }],
    ]),
  )('alike from a design, its folder, and its report alone: %s', async (_, keys) => {
    const built = quick(keys);
    const files = await exportFiles(built, ['bom']);
    const report = JSON.parse(files['report.json']);
    const [direct, ...stored] = [built, { report: files['report.json'], spec: files['spec.yaml'] }, report].map(
      readBuild,
    );
    for (const { spec, values, parts, coupon } of [direct, ...stored]) {
      const corners = ({ copper }) => copper.flatMap(Object.values);
      expect(corners(drawCell(spec, values))).toEqual(corners(built.layout.cell).map((mm) => expect.closeTo(mm, 5)));
      expect([parts, coupon, spec.connectors]).toEqual([direct.parts, report.board.coupon, built.spec.connectors]);
      expect([spec.connector, spec.launch]).toEqual([direct.spec.connector, direct.spec.launch]);
      expect(spec.substrate.permittivity).toBeCloseTo(built.spec.substrate.permittivity, 4);
    }
  });

  test('from its report where spec.yaml has been edited', async () => {
    const files = await exportFiles(quick(), ['bom']);
    const spec = files['spec.yaml'].replace(/seriesLength: .*/, 'seriesLength: 9 mm');
    expect(readBuild({ report: files['report.json'], spec }).values).toEqual(readBuild(files['report.json']).values);
  });

  const old = (name) => readFileSync(`test/reference/released/${name}/report.json`, 'utf8');

  test.each(['ism-2450', 'fr4-2450', 'ism-915', 'unequal-6db', 'stub-5800', 'conventional-2450'])(
    "from the first release's %s",
    (name) => {
      const [report, { spec, values, parts, predictedParts, runMm }] = [JSON.parse(old(name)), readBuild(old(name))];
      const { port, extent } = drawCell(spec, values);
      expect([port.x, 2 * extent.y1]).toEqual(
        [report.ports[1].xMm, report.area.couplerSizeMm[1]].map((mm) => expect.closeTo(mm, 5)),
      );
      expect(predictedParts.map(({ eslNh }) => eslNh)).toEqual(report.capacitors.slice(0, 1).map(({ eslNh }) => eslNh));
      expect(parts.filter(({ eslNh }) => eslNh > 0.2)).toEqual([]);
      expect([spec.connectors, runMm > 0]).toEqual(['none', /runs to them/.test(old(name))]);
    },
  );

  test('or refused, whichever value of its report is damaged', () => {
    const leaves = (value, path = []) =>
      value && typeof value === 'object'
        ? [path, ...Object.keys(value).flatMap((key) => leaves(value[key], [...path, key]))]
        : [path];
    const report = toReport(quick());
    const { drawn, substrate, fab, loading, capacitors, frequencyHz, name, sections } = report;
    const paths = leaves({ drawn, substrate, fab, loading, capacitors, frequencyHz, name, sections }).slice(1);
    fc.assert(
      fc.property(fc.constantFrom(...paths), fc.constantFrom(null, 'x', -1, 0, 1e30, [], {}), (path, value) => {
        const damaged = structuredClone(report);
        path.slice(0, -1).reduce((within, key) => within[key], damaged)[path.at(-1)] = value;
        try {
          expect(readBuild(damaged).values.seriesLengthMm).toBeGreaterThan(0);
        } catch (error) {
          expect(error).toBeInstanceOf(SpecError);
        }
      }),
      { seed: 1, numRuns: 100 },
    );
  });
});
