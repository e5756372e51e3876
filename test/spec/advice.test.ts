import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { parseSpec } from '../../src/index.js';
import { specJsonSchema } from '../../src/spec/schema/json-schema.js';
import { BASE, refusalOf } from '../helpers/designs.js';

const FIXTURE = { permittivity: 3.66, width: '29 mil', length: '1.6 mm' };

// A faulty spec; where its advice goes; and the rest of the spec, once the fault is taken out.
// biome-ignore format: a table
const CASES = [
  [{ frequency: undefined }, '', { frequency: undefined }],
  [{ substrate: undefined }, '', {}],
  [{ frequency: ['soon'], band: '2.4-2.5 GHz' }, '', {}],
  [{ sweep: 'wide' }, '', {}],
  [{ limits: 20 }, '', {}],
  [{ arms: { series: 30 } }, 'arms', {}],
  [{ substrate: { height: '1 mm' } }, 'substrate', { substrate: { height: '1 mm' } }],
  [{ substrate: { permittivity: 3 } }, 'substrate', { substrate: { permittivity: 3 } }],
  [{ substrate: { permittivity: 3, thickness: '0.2 mm' } }, 'substrate', { substrate: { permittivity: 3, height: '1 mm' } }],
  [{ substrate: { preset: 'fr4-1.6', type: 'cpw' } }, 'substrate', { substrate: {} }],
  ...['fr4-1.2', 'ro4350b-0.3', 'teflon-ish', 'fr4-1.6 stripline', 'fr4 1.6 heavy copper'].map((substrate) => [{ substrate }, '', {}]),
  [{ fab: 'down the road' }, '', {}],
  [{ fab: 'oshpark-2l', finish: 'silver' }, '', { fab: 'oshpark-2l' }],
  [{ thickness: '1 mm' }, '', {}],
  [{ type: 'chip' }, '', {}],
  [{ bandwidth: '5 %' }, '', { frequency: undefined }],
  [{ package: '0603' }, '', {}],
  [{ 'limits.yield': '0 %' }, '', {}],
  [{ arms: { 'series.angle': '30 deg' } }, '', {}],
  [{ points: 101 }, '', {}],
  [{ angle: '30 deg' }, '', {}],
  [{ limits: { power: '10 W' } }, '', {}],
  [{ limits: { insertionLoss: '1 dB' } }, 'limits', {}],
  [{ tolerance: { thickness: '5 %' } }, 'tolerance', {}],
  [{ sweep: { step: '1 MHz' } }, 'sweep', {}],
  [{ launch: { landWidth: '1 mm' } }, '', { launch: { landWidth: '1 mm' } }],
  [{ fixed: { legGap: '0.3 mm' } }, '', { fixed: { legGap: '0.3 mm' } }],
  [{ fixed: { middleWidth: '1 mm' } }, '', { fixed: { middleWidth: '1 mm' } }],
  [{ pour: '0.06 mm' }, '', {}],
];

test.each(CASES)('the advice for %j is YAML that mends it', (faulty, under, rest) => {
  const { message } = refusalOf(() => parseSpec(JSON.stringify({ ...BASE, ...faulty })));
  const snippets = [...message.matchAll(/`([^`]+)`/g)].map((match) => match[1]).filter((text) => text.includes(': '));
  expect(snippets, message).not.toEqual([]);
  for (const snippet of snippets) {
    const pasted = parse(snippet, { schema: 'failsafe' });
    const mended = { ...BASE, ...rest, ...(under ? { [under]: { ...rest[under], ...pasted } } : pasted) };
    expect(() => parseSpec(JSON.stringify(mended)), message).not.toThrow();
  }
});

test("every key's example is YAML that the key takes", () => {
  const pathsOf = (schema) => [
    ...Object.entries(schema.properties ?? {}).flatMap(([key, child]) => [
      [key],
      ...pathsOf(child).map((path) => [key, ...path]),
    ]),
    ...(schema.anyOf ?? []).flatMap(pathsOf),
  ];
  const problemsAt = (path, value) => {
    try {
      parseSpec({ ...BASE, ...path.reduceRight((inner, key) => ({ [key]: inner }), value) });
      return [];
    } catch ({ problems }) {
      return problems.filter(({ field }) => field === path.join('.')).map(({ message }) => message);
    }
  };
  const examples = pathsOf(specJsonSchema()).flatMap((path) => {
    const snippet = /write it like `([^`]+)`/.exec(problemsAt(path, [[]]).join())?.[1];
    return snippet ? [[path, parse(snippet, { schema: 'failsafe' })]] : [];
  });
  expect(examples.length).toBeGreaterThan(80);
  const unread = examples.flatMap(([path, keys]) =>
    problemsAt(path, keys[path.at(-1)] ?? keys)
      .filter((message) => /cannot read|needs|out of range|not a /.test(message))
      .map((message) => `${path.join('.')}: ${message}`),
  );
  expect(unread).toEqual([]);
});

test('a missing key deep in a section is given by its own name', () => {
  const loading = { part: { files: ['a.s2p'], fixture: FIXTURE } };
  expect(refusalOf(() => parseSpec({ ...BASE, loading })).message).toContain('add it, like `height: 13.3 mil`');
});

test('a misplaced value that is not plain is never quoted as YAML', () => {
  const { message } = refusalOf(() => parseSpec({ ...BASE, material: 'a`, b: {' }));
  expect(message).toBe('material: unknown key here; it belongs under substrate, as "material"');
});

test('a dotted key is answered with its line, and a section given twice is to be merged', () => {
  const messageOf = (lines) => refusalOf(() => parseSpec(`frequency: 1 GHz\nsubstrate: fr4-1.6\n${lines}`)).message;
  expect(messageOf('limits.yield: 0 %')).toMatch(
    /^line 3: limits.yield: a dot does not nest .* `limits: \{ yield: 0 % \}`$/,
  );
  expect(messageOf('limits: { loss: 1 dB }\nlimits: { yield: 0 % }')).toMatch(/twice; put all its keys under one$/);
});
