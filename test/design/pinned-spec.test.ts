import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { DesignError, design, exportFiles, parseSpec, toReport } from '../../src/index.js';
import { SUBSTRATE_PRESETS } from '../../src/spec/presets/boards.js';
import { boardKeysOf } from '../../src/spec/write/board-keys.js';
import { LOADED, quick, SHAPES, specOf } from '../helpers/designs.js';
import { IN_CI, sampled } from '../helpers/tools.js';

const LISTED = [{ value: '2 pF', number: 'X"1: #2', maker: 'Ünknown', esl: '-0.02 nH', esr: 0.2, tolerance: '2 %' }];

test.each(
  sampled([
    ...Object.entries({ ...SHAPES, ...LOADED }),
    [
      'a trimmed pad',
      {
        frequency: '1 GHz',
        arms: { series: { width: '0.3 mm' }, shunt: { width: '0.3 mm' } },
        loading: { values: ['5.6 pF'] },
      },
    ],
    ['an exact value', { loading: { values: 'exact' }, name: '007' }],
    ['listed parts', { loading: { part: { list: LISTED } } }],
    [
      'four layers under mask',
      {
        frequency: '1296 MHz',
        substrate: 'jlcpcb-7628',
        mask: 'covered',
        arms: { series: { angle: 40 }, shunt: { angle: 60 } },
      },
    ],
    ['a choice for power', { frequency: '145 MHz', substrate: 'ro4350b-0.762', power: '50 W' }],
    ['a named connector', { connectors: 'samtec-sma-j-p-h-st-em1', substrate: 'jlcpcb-7628' }],
    [
      'an unlisted resistor, under a lid',
      { termination: { part: 'X: 1' }, lid: '3 mm', limits: { footprint: '30 x 20 mm', yield: '0 %' } },
    ],
    [
      'a test board with a load, in a pour',
      {
        substrate: 'jlcpcb-7628',
        fab: 'jlcpcb',
        termination: 'on-board',
        connectors: 'sma-edge',
        pour: '0.3 mm',
        mask: 'covered',
      },
    ],
    ['a conventional hybrid, on the field solver', { loading: 'none', tuning: 'field' }],
    [
      'parts of two series',
      { frequency: '98 MHz', substrate: 'fr4-1.6', sections: 2, arms: { fold: true }, loading: { package: '0603' } },
    ],
    ['untuned', { tuning: 'none' }],
  ]),
)('spec.yaml builds the same files again, and itself: %s', (_, keys) => expectSameAgain(keys));

/** Only the report may differ, as it says how the design was chosen. */
async function expectSameAgain(keys) {
  const first = await exportFiles(quick({ sweep: { points: 11 }, ...keys }));
  const rebuilt = design(parseSpec(first['spec.yaml']));
  const second = await exportFiles(rebuilt);
  expect(rebuilt.plan.tunable).toBe(false);
  expect(Object.keys(second)).toEqual(Object.keys(first));
  const differs = (path) => !Buffer.from(first[path]).equals(Buffer.from(second[path]));
  expect(Object.keys(first).filter((path) => !path.startsWith('report.') && differs(path))).toEqual([]);
  expect(first['spec.yaml']).not.toMatch(/preset/);
}

test('so does that of any design, on either model', async () => {
  const specs = fc.record(
    {
      frequency: fc.integer({ min: 600, max: 2600 }).map((mhz) => `${mhz} MHz`),
      substrate: fc.constantFrom('fr4-0.8', 'ro4350b-0.508', 'ro4003c-0.813', 'jlcpcb-7628', 'oshpark-2l'),
      tuning: fc.constantFrom('circuit', 'field'),
      sections: fc.constant(2),
      arms: fc.constant({ fold: true }),
      loading: fc.constantFrom('stub', 'none', { placement: 'inside' }, { grade: ['B', 'C'] }),
      connectors: fc.constant('sma-edge'),
      termination: fc.constantFrom('on-board', { power: '1.5 W' }, { part: 'X0603' }),
      mask: fc.constant('covered'),
    },
    { requiredKeys: ['frequency', 'substrate', 'tuning'] },
  );
  const builds = (keys) => {
    const light = { ...keys, ...(keys.sections && keys.arms && { tuning: 'circuit' }) };
    return expectSameAgain(light).catch((error) =>
      error instanceof DesignError ? fc.pre(false) : Promise.reject(error),
    );
  };
  await fc.assert(fc.asyncProperty(specs, builds), {
    seed: 28,
    numRuns: Number(process.env.N ?? (IN_CI ? 10 : 2)),
    endOnFailure: true,
  });
});

test.each([...SUBSTRATE_PRESETS.keys()])(
  'the board of %s is stated whole, whatever its material is known to have',
  (substrate) => {
    const keys = boardKeysOf(specOf({ substrate }));
    expect(boardKeysOf(specOf(keys))).toEqual(keys);
  },
);

test("two grades are the corners' and the middle arm's", () => {
  const { capacitors } = toReport(
    quick({
      frequency: '915 MHz',
      substrate: 'fr4-0.8',
      sections: 2,
      arms: { fold: true },
      loading: { grade: ['B', 'C'] },
    }),
  );
  expect(capacitors.map(({ grade }) => grade.at(-2)).join('')).toBe('BBBBCC');
});

describe.each(sampled(readdirSync('test/reference/released')))("the first release's %s", (name) => {
  const read = (file) => readFileSync(`test/reference/released/${name}/${file}`, 'utf8');
  const old = JSON.parse(read('report.json'));
  const keysOf = (value, path = '') =>
    value && typeof value === 'object' && !Array.isArray(value)
      ? Object.entries(value).flatMap(([key, item]) => [path + key, ...keysOf(item, `${path}${key}.`)])
      : [];

  test('spec still builds, and its report has every key that it had', () => {
    const report = toReport(design({ ...parseSpec(read('spec.yaml')), tuning: 'circuit' }));
    expect(keysOf(report)).toEqual(expect.arrayContaining(keysOf(old)));
    expect([report.frequencyHz, report.couplingDb, report.loading.type]).toEqual([
      old.frequencyHz,
      old.couplingDb,
      old.loading.type,
    ]);
  });

  test("artwork is kept by the manual's recipe", () => {
    const { series, shunt, feed, stub, padExtensionMm } = old.drawn;
    const mm = (value) => `${value} mm`;
    const fixed = {
      ...{
        seriesWidth: mm(series.widthMm),
        seriesLength: mm(series.lengthMm),
        shuntWidth: mm(shunt.widthMm),
        shuntLength: mm(shunt.lengthMm),
      },
      ...{ feedWidth: mm(feed.widthMm), feedLength: mm(feed.lengthMm) },
      ...(stub && { stubLength: mm(stub.lengthMm) }),
      ...(old.capacitors.length > 0 && {
        capacitance: `${old.capacitors[0].valuePf} pF`,
        padExtension: mm(padExtensionMm),
      }),
    };
    const keys = {
      ...parse(read('spec.yaml'), { schema: 'failsafe' }),
      loading: old.loading,
      fixed,
      tuning: 'circuit',
    };
    const report = toReport(design(parseSpec(JSON.stringify(keys))));
    expect(report).toMatchObject({
      drawn: old.drawn,
      ports: old.ports,
      capacitors: old.capacitors.map(({ gap }) => ({ gap })),
    });
    expect(report.area.couplerSizeMm).toEqual(old.area.couplerSizeMm);
  });
});
