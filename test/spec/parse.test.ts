import { readdirSync } from 'node:fs';
import Ajv from 'ajv';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { parseSpec, SpecError } from '../../src/index.js';
import { FAB_PRESETS, SUBSTRATE_PRESETS } from '../../src/spec/presets/boards.js';
import { specJsonSchema } from '../../src/spec/schema/json-schema.js';
import { boardKeysOf } from '../../src/spec/write/board-keys.js';
import { BASE, refusalOf, specOf, TEMPLATES, templateText } from '../helpers/designs.js';
import { IN_CI } from '../helpers/tools.js';

const HEAD = 'frequency: 2.45 GHz\nsubstrate: ro4350b-0.508\n';
const problemsOf = (text, options) => refusalOf(() => parseSpec(text, options)).problems;

test('fills in the defaults', () => {
  expect(specOf()).toMatchObject({
    name: 'sample',
    impedanceOhm: 50,
    couplingDb: 3,
    arms: { series: { by: 'angle', angleDeg: 30 }, shunt: { by: 'angle', angleDeg: 45 } },
    substrate: { permittivity: 3.66, heightMm: 0.508, copperMm: 0.035, lossTangent: 0.0037 },
    loading: { type: 'chip', package: '0402', placement: 'outside', values: 'standard' },
    tuning: 'field',
    fab: { minTraceMm: 0.16, viaDrillMm: 0.3 },
    connectors: 'none',
    sweep: { startHz: 1.715e9, stopHz: 3.185e9, points: 401 },
  });
});

test('takes an unquoted package, and JSON with a number for it', () => {
  expect(parseSpec(`${HEAD}loading: { package: 0603 }`).loading.package).toBe('0603');
  expect(specOf({ loading: { package: 402 } }).loading.package).toBe('0402');
});

test('reports every problem at once, each with its line', () => {
  const text = [
    'frequency: 2450',
    'substrate: ro4350-0.508',
    'arms:',
    '  series: { angle: 30, impedance: 70 }',
    'loading:',
    '  pakage: "0402"',
    '  values: [1 pF, 2]',
    'tuning: fast',
    'tuning: quick',
    'fab: { viaDrill: 0.7 mm }',
  ].join('\n');
  expect(problemsOf(text).map(({ line, field, message }) => `${line} ${field} ${message}`)).toEqual([
    expect.stringMatching(/^1 frequency .*2450 MHz/),
    expect.stringMatching(/^2 substrate .*"ro4350b-0.508"/),
    expect.stringMatching(/^4 arms.series .*exactly one/),
    expect.stringMatching(/^6 loading.pakage .*"package"/),
    expect.stringMatching(/^7 loading.values.1 .*2 pF/),
    expect.stringMatching(/^8 tuning .*field, circuit, none/),
    expect.stringMatching(/^9 tuning is given twice/),
    expect.stringMatching(/^10 fab.viaPad .*no ring/),
  ]);
});

test.each([
  ['an empty file', '', /frequency: is required.*\n.*substrate: is required/],
  ['a list', '- a\n- b', /needs keys and values/],
  ['tabs among spaces', `${HEAD}arms:\n  series:\n\tangle: 30`, /line 5: .*use spaces/],
  ['two documents', `${HEAD}---\n${HEAD}`, /one spec to a file/],
  [
    'a decimal comma in braces',
    'frequency: 1 GHz\nsubstrate: { permittivity: 3,66, height: 1 mm }',
    /decimals with a point/,
  ],
  ['half a substrate', 'frequency: 1 GHz\nsubstrate: { height: 1 mm }', /line 2: substrate.permittivity: is required/],
  ['a prototype key', `${HEAD}__proto__: { tuning: none }`, /__proto__: unknown key/],
  ['a backward sweep', `${HEAD}sweep: { start: 3 GHz, stop: 2 GHz }`, /put stop above start/],
  ['a huge sweep', `${HEAD}sweep: { points: 1e9 }`, /use 2 to 20001/],
  ['an infinite value', `${HEAD}impedance: 1e999`, /out of range/],
  ['a huge file', `${HEAD}#${'x'.repeat(70_000)}`, /limit of 64 KiB/],
  ['deep brackets', `a: ${'['.repeat(30_000)}`, /more than 16 levels/],
  ['deep dashes', '- '.repeat(30_000), /more than 16 levels/],
  [
    'an alias bomb',
    'a: &a [1,1,1,1]\nb: &b [*a,*a,*a,*a]\nc: &c [*b,*b,*b,*b]\nd: [*c,*c,*c,*c]',
    /more than 32 YAML aliases/,
  ],
  ['an alias of itself', 'a: &a [*a]', /more than 32 YAML aliases/],
  ['a binary file', Uint8Array.of(137, 80, 78, 71, 0, 0, 0, 13), /not text/],
])('refuses %s', (_, text, message) => {
  const error = refusalOf(() => parseSpec(text));
  expect(error).toBeInstanceOf(SpecError);
  expect(error.message).toMatch(message);
});

test('allows a few aliases', () => {
  expect(parseSpec(`${HEAD}arms: { series: &arm { angle: 40 }, shunt: *arm }`).arms.shunt.angleDeg).toBe(40);
});

test('any text gives a spec or a SpecError', () => {
  const pieces = fc.constantFrom(
    ...templateText('ism-2450').split(/\b/),
    '\n',
    '&a',
    '*a',
    '!!set',
    '? ',
    '"',
    '[',
    '<<: ',
    '\n\t',
    '\n```\n',
  );
  const texts = fc.oneof(
    fc.array(pieces, { maxLength: 40 }).map((parts) => HEAD + parts.join('')),
    fc.uint8Array(),
    fc.json(),
  );
  fc.assert(
    fc.property(texts, (text) => {
      try {
        return parseSpec(text).frequencyHz > 0;
      } catch (error) {
        return error instanceof SpecError && error.problems.length > 0;
      }
    }),
    { seed: 1, numRuns: IN_CI ? 1500 : 500 },
  );
});

describe('a template saved another way', () => {
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const encodings = [
    (text) => Buffer.from(text),
    (text) => Buffer.from(`\ufeff${text}`),
    (text) => utf16(`\ufeff${text}`),
    (text) => utf16(`\ufeff${text}`).swap16(),
    utf16,
    (text) => Buffer.from(text, 'latin1'),
  ];
  const spellings = [
    (text) => text,
    (text) => text.replace(/([\d.]+) GHz/g, (_, ghz) => `${Math.round(ghz * 1000)}MHz`).replaceAll(' deg', '°'),
    (text) =>
      text
        .replace(/([\d.]+)(?: MHz|(?=-[\d.]+ MHz))/g, '$1e6 Hz')
        .replace(/([\d.]+) nH/g, (_, nh) => `${nh * 1000}\u00a0pH`),
    (text) => text.replace(/^(frequency: \d+)\./m, '$1,'),
    (text) => JSON.stringify(parse(text), null, '\t'),
  ];
  test('gives the same spec', () => {
    const pick = (items) => fc.constantFrom(...items);
    fc.assert(
      fc.property(
        pick(TEMPLATES),
        pick(spellings),
        pick(['toString', 'toUpperCase', 'toLowerCase']),
        pick(['\n', '\r\n', '\r']),
        pick(encodings),
        (name, respell, letterCase, ending, encode) => {
          const text = templateText(name);
          expect(parseSpec(encode(respell(text)[letterCase]().replaceAll('\n', ending)))).toEqual(parseSpec(text));
        },
      ),
      { seed: 2, numRuns: 400 },
    );
  });

  test('keeps Windows-1252 text', () => {
    const bytes = Buffer.from(
      'frequency: 1 GHz\nsubstrate: { preset: fr4-1.6, material: A\x96B, copper: 18 \xb5m }',
      'latin1',
    );
    expect(parseSpec(bytes).substrate).toMatchObject({ material: 'A–B', copperMm: 0.018 });
  });
});

describe('presets', () => {
  test('every data file is a preset that names its source', () => {
    const stems = (folder) =>
      readdirSync(folder)
        .filter((file) => file.endsWith('.json'))
        .map((file) => file.slice(0, -5));
    const names = [...SUBSTRATE_PRESETS.keys()];
    expect(stems('substrates').filter((stem) => !names.some((name) => name.startsWith(stem)))).toEqual([]);
    expect([...FAB_PRESETS.keys()].sort()).toEqual(stems('substrates/fabs'));
    for (const substrate of names) expect(specOf({ substrate }).substrate.source.length).toBeGreaterThan(20);
    for (const fab of FAB_PRESETS.keys()) expect(Object.values(specOf({ fab }).fab)).not.toContain(undefined);
  });

  test('a key overrides its preset, and is then no estimate', () => {
    const { substrate } = specOf({ substrate: { preset: 'fr4-1.6', roughness: '1 um' } });
    expect(substrate).toMatchObject({
      stated: { permittivity: 4.4 },
      heightMm: 1.53,
      roughnessMm: 0.001,
      estimated: ['thermalConductivity'],
    });
  });

  test("the thermal conductivity is the preset's or the spec's, and is pinned", () => {
    const substrates = [
      'ro4350b-0.508',
      { preset: 'fr4-1.6', thermalConductivity: '1.1 W/(m·K)' },
      { permittivity: 3, height: '1 mm' },
    ];
    const specs = substrates.map((substrate) => specOf({ substrate }));
    for (const each of [specs, specs.map((spec) => specOf(boardKeysOf(spec)))])
      expect(each.map(({ substrate }) => substrate.thermalConductivityWPerMK)).toEqual([0.69, 1.1, undefined]);
  });

  test('a substrate file is read, and its faults carry its own lines', () => {
    const text = 'frequency: 1 GHz\nsubstrate: boards/mine.yaml';
    const readFile = (content) => ({ readFile: () => content });
    expect(parseSpec(text, readFile('permittivity: 3\nheight: 30 mil')).substrate.heightMm).toBe(0.762);
    expect(problemsOf(text, readFile('permittivity: 3\nheight: 30'))).toEqual([
      { line: 2, field: 'substrate', message: expect.stringMatching(/mine.yaml": line 2: height: 30 needs a unit/) },
    ]);
    expect(problemsOf(text)[0].message).toMatch(/cannot be read here/);
  });
});

test('a name from a file is made safe', () => {
  expect(['Kühler (v2)', '../..', 'nul', 'a b'].map((name) => parseSpec(HEAD, { name }).name)).toEqual([
    'Kuhler -v2',
    'coupler',
    'coupler',
    'a b',
  ]);
});

test('the JSON Schema takes every template, and refuses an unknown key', () => {
  const validate = new Ajv({ strict: false }).compile(specJsonSchema());
  for (const name of TEMPLATES) expect(validate(parse(templateText(name))), name).toBe(true);
  expect(validate({ ...BASE, loading: { package: 402, values: ['1 pF'] }, fab: { minTrace: '5 mil' } })).toBe(true);
  expect(
    [{ ...BASE, tunning: 'none' }, { ...BASE, loading: { type: 'coil' } }, { frequency: '1 GHz' }].map((data) =>
      validate(data),
    ),
  ).toEqual([false, false, false]);
});
