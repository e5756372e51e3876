import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { design, exportFiles, parseSpec, toReport } from '../../src/index.js';
import { LOADED, quick, SHAPES } from '../helpers/designs.js';
import { sampled } from '../helpers/tools.js';

const ARTWORK = ['dxf', 'gerber', 'bom', 'touchstone'];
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
    ['untuned', { tuning: 'none' }],
  ]),
)('spec.yaml builds the same files again, and itself: %s', async (_, keys) => {
  const first = await exportFiles(quick({ sweep: { points: 11 }, ...keys }), ARTWORK);
  const rebuilt = design(parseSpec(first['spec.yaml']));
  const second = await exportFiles(rebuilt, ARTWORK);
  expect(rebuilt.plan.tunable).toBe(false);
  expect({ ...second, 'report.json': '' }).toEqual({ ...first, 'report.json': '' });
  expect(first['spec.yaml']).not.toMatch(/preset/);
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
