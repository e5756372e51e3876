import Ajv from 'ajv';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { parseSpec, SpecError } from '../../src/index.js';
import { didYouMean } from '../../src/spec/read/nearest.js';
import { specJsonSchema } from '../../src/spec/schema/json-schema.js';
import { BASE, refusalOf, specOf, TEMPLATES, templateText } from '../helpers/designs.js';

const HEAD = 'frequency: 2.45 GHz\nsubstrate: ro4350b-0.508\n';
const messageOf = (keys) => refusalOf(() => specOf(keys)).message;

describe('a laminate', () => {
  test.each([
    [
      'ro4350b-0.508',
      [
        'RO4350B 20mil',
        'Rogers RO4350B, 0.020"',
        'rogers 4350 0,508 mm',
        '20 mil RO4350B',
        'RO4350B™ (0.51 mm)',
        'ro4350b_20',
        'RO4350B20mil',
      ],
    ],
    ['ro4003c-0.813', ['RO4003C 32 mil', 'Rogers 4003C 0.8mm']],
    ['fr4-1.6', ['FR-4 1.6mm', 'FR4 62 mil', 'FR-4 1/16 in', '1.6mm FR4', 'fr4-1.60']],
    ['fr4-1.0', ['fr4-1', 'FR 4 1 mm']],
    ['rt5880-0.787', ['RT/duroid® 5880 31 mil', 'Duroid 5880 0.031 in']],
    ['rt6010-0.635', ['RT/duroid 6010.2LM 25mil']],
    ['alumina-0.635', ['Al₂O₃ 25 mil']],
    ['jlcpcb-7628', ['JLC04161H-7628', 'JLC7628', 'JLCPCB 4-layer']],
    ['jlcpcb-2l-0.8', ['JLCPCB 0.8mm', 'JLCPCB 2-layer FR-4 0.8 mm']],
    ['oshpark-4l', ['OSH Park 4 layer']],
  ])('%s goes by its trade names', (preset, names) => {
    for (const substrate of names) expect(specOf({ substrate }), substrate).toEqual(specOf({ substrate: preset }));
  });

  test.each([
    [
      'fr4-1.6',
      ['FR4 Epoxy 1.6 mm', 'FR4_epoxy 1.6mm', 'FR-4 (lossy) 1.6 mm', 'FR-4 (loss free) 62 mil', 'FR_4_Core 1.6'],
    ],
    ['ro4350b-0.508', ['Rogers RO4350 (tm) 20 mil', 'Rogers RO4350B (lossy) 0.508 mm', 'Rogers_RO4350B 20mil']],
    ['ro4003c-0.813', ['Rogers RO4003 (tm) 32 mil']],
    ['rt5880-0.787', ['Rogers RT/duroid 5880 (tm) 31 mil', 'Rogers RT5880 (lossy) 31 mil']],
    ['rt6010-0.635', ['Rogers RT/duroid 6010/6010LM (tm) 25 mil', 'Rogers RT6010LM (lossy) 25 mil']],
    ['alumina-0.635', ['Al2_O3_ceramic 25 mil', 'Alumina (99.5%) (lossy) 25 mil']],
  ])("%s goes by the names in EM tools' libraries", (preset, names) => {
    for (const substrate of names) expect(specOf({ substrate }), substrate).toEqual(specOf({ substrate: preset }));
  });

  test('of another grade is not taken for a preset', () => {
    for (const substrate of ['alumina_96pct 25 mil', 'Alumina (96%) (lossy) 25 mil'])
      expect(messageOf({ substrate })).toMatch(/cannot read "96/);
  });

  test('takes its size from the key beside its material', () => {
    expect(specOf({ substrate: { preset: 'RO4350B', h: '16.6 mil' } }).substrate).toMatchObject({
      permittivity: 3.66,
      heightMm: 0.42164,
    });
    const { substrate, notices } = specOf({ substrate: { preset: 'FR-4', thickness: '0.8 mm' } });
    expect([substrate.heightMm, notices]).toEqual([0.73, undefined]);
  });

  test('without a size has its own heights listed', () => {
    expect(messageOf({ substrate: 'rogers4350' })).toMatch(
      /needs its height; .* are ro4350b-0.254 \(10 mil\), ro4350b-0.508 \(20 mil\), ro4350b-0.762 \(30 mil\), ro4350b-1.524 \(60 mil\)$/,
    );
    expect(messageOf({ substrate: 'oshpark' })).toMatch(/choose from oshpark-2l, oshpark-4l$/);
  });

  test.each([
    ['RO4350B 16.6 mil', 0.422],
    ['ro4350b-0.588', 0.588],
    ['RO4003C 31 mil', 0.787],
    ['FR-4 1.2mm', 1.13],
    ['JLC7628 0.2mm', 0.2],
  ])('%s has no preset, and the remedy gives that very board', (substrate, heightMm) => {
    const message = messageOf({ substrate });
    expect(message).not.toContain('did you mean');
    const remedy = specOf({ substrate: parse(/\{.*\}/.exec(message)[0]) });
    expect([remedy.substrate.heightMm, remedy.notices]).toEqual([heightMm, undefined]);
  });

  test.each([
    'RO4835 20 mil',
    'ro4450b-0.508',
    'ro3006-0.635',
    'FR408HR 1.6mm',
    'RO3003G2 5 mil',
    'rt5870-0.787',
    'RT5880LZ 20 mil',
    'aluminum 1.6mm',
    'GaN',
    'fr5-1.6',
  ])('%s is not taken for another material', (substrate) =>
    expect(messageOf({ substrate })).toMatch(/no preset is called "[^"]*"; `branchline list`.*give its values/),
  );

  test('that is mistyped keeps its height in the suggestion', () => {
    expect(messageOf({ substrate: 'RO4350 30mil' })).toContain('did you mean "ro4350b-0.762"');
    expect(messageOf({ substrate: 'aluminia 20 mil' })).toMatch(/if you meant alumina, its presets are/);
  });
});

describe('thickness', () => {
  test.each([
    { er: 3.66, thickness: '20 mil' },
    { er: 3.66, layers: 2, thickness: '1.6 mm' },
    { preset: 'ro4350b-0.508', thickness: '30 mil' },
    { preset: 'RO4350B', thickness: '20 mil' },
    { er: 3.66, h: '20 mil', thickness: '35 um' },
    { er: 3.66, h: '20 mil', thickness: '1 oz' },
    { er: 3.66, h: '20 mil', t: '35 um' },
    { preset: 'fr4-1.6', thickness: '35 um' },
    { preset: 'jlcpcb-7628', thickness: '0.2 mm' },
  ])('is ambiguous in %j', (substrate) => {
    expect(messageOf({ substrate })).toMatch(/^line 1: substrate\.t\w*: .*ambiguous.*height.*copper[^\n]*$/);
  });

  test("is the finished board's for FR-4, which is said", () => {
    const { substrate, notices } = specOf({ substrate: { preset: 'fr4-1.6', thickness: '1.2 mm' } });
    expect(substrate.heightMm).toBe(1.13);
    expect(notices).toEqual([expect.stringMatching(/substrate.thickness: is ambiguous.*1.2 mm, with 1.13 mm/)]);
  });
});

// biome-ignore format: a table
const SAME = [
  [{ fab: 'jlcpcb' }, { fab: 'jlcpcb-2l' }],
  [{ fab: 'JLC 4-layer' }, { fab: 'jlcpcb-4l' }],
  [{ substrate: 'jlcpcb-7628', fab: 'JLCPCB' }, { substrate: 'jlcpcb-7628', fab: 'jlcpcb-4l' }],
  [{ substrate: 'oshpark-4l', fab: { preset: 'OSH Park', minGap: '6 mil' } }, { substrate: 'oshpark-4l', fab: { preset: 'oshpark-4l', minSpace: '6 mil' } }],
  [{ connector: 'SMA', finish: 'Immersion Silver' }, { connectors: 'sma-edge', finish: 'silver' }],
  [{ connectors: false, loading: 'stubs', arms: { fold: 'yes' } }, { connectors: 'none', loading: 'stub', arms: { fold: true } }],
  [{ substrate: { er: 3, h: '1/16 in', tand: 0.01, Cu: '½ oz' } }, { substrate: { permittivity: 3, height: '1.5875 mm', lossTangent: 0.01, copper: '17.5 um' } }],
  [{ substrate: { Dk: 3, H: '1 mm', Df: 0.01 } }, { substrate: { permittivity: 3, height: '1 mm', lossTangent: 0.01 } }],
  [{ substrate: { ε_r: 3, h: '1 mm', 'tan δ': 0.01 } }, { substrate: { permittivity: 3, height: '1 mm', lossTangent: 0.01 } }],
  [{ frequency: undefined, f0: '915M', Z0: 75, arms: { series: { theta: 40 } } }, { frequency: '915 MHz', impedance: 75, arms: { series: { angle: 40 } } }],
  [{ coupling: '-3 dB', limits: { RL: '-15 dB' } }, { coupling: 3, limits: { returnLoss: 15 } }],
  [{ coupling: '50/50' }, { coupling: 3 }],
  [{ coupling: '9:1' }, { coupling: 10 }],
  ...[[1005, '0402'], ['1608M', '0603'], [2012, '0805'], [3216, '1206'], ['2828M', '1111'], [1111, '1111'], ['0603 metric', '0201'], [603, '0603']].map((sizes) => sizes.map((size) => ({ loading: { package: size } }))),
  ...['2G4-2G5', '2.4-2.5G', '2400M to 2.5GHz', '2450 ± 50 MHz', '2.45 GHz +/- 50 MHz', [2.4, '2.5 GHz'], { from: '2G4', to: '2G5' }].map((band) => [{ band }, { band: '2400-2500 MHz' }]),
  [{ frequency: '1 GHz ± 2 %' }, { frequency: undefined, band: '980-1020 MHz' }],
  [{ frequency: { min: '980M', max: '1020M' } }, { frequency: undefined, band: '980-1020 MHz' }],
];

test.each(SAME)('%j means %j', (typed, standard) => expect(specOf(typed)).toEqual(specOf(standard)));

test('the JSON Schema takes all of those, and not a word that the parser refuses', () => {
  const validate = new Ajv({ strict: false }).compile(specJsonSchema());
  const takes = (keys) => validate(JSON.parse(JSON.stringify({ ...BASE, ...keys })));
  expect(SAME.map(([typed]) => typed).filter((typed) => !takes(typed))).toEqual([]);
  expect([{ connectors: 'bnc' }, { loading: { package: 1210 } }, { er: 3 }].filter(takes)).toEqual([]);
});

test('a ratio of 2:1 sends a third of the power to port 3', () => {
  for (const ratio of ['2:1', '"2:1"', '“2:1”'])
    expect(10 ** (-parseSpec(`${HEAD}coupling: ${ratio}`).couplingDb / 10)).toBeCloseTo(1 / 3, 9);
});

test.each([
  [{ remarks: 'x' }, /remarks: unknown key; remove it[^"]*$/],
  [{ substrate: { preset: 'fr4-1.6', colour: 'red' } }, /colour: unknown key; remove it[^"]*$/],
  [{ subtsrate: 'x' }, /did you mean "substrate"/],
  [{ substrate: { preset: 'fr4-1.6', dielectricConstnat: 4 } }, /did you mean "permittivity"/],
  [{ Df: 0.01 }, /it belongs under substrate, as in `substrate: \{ lossTangent: 0.01 \}`$/],
  [{ substrate: { preset: 'fr4-1.6', finish: 'enig' } }, /it belongs at the top level, as in `finish: enig`$/],
  [{ sweep: { step: '1 MHz' } }, /number of points/],
  [{ thickness: '1 mm' }, /ambiguous/],
  [{ substrate: { er: 3, Dk: 4, h: '1 mm' } }, /permittivity: is given twice, as er and as Dk/],
  [{ fab: 'pcbway' }, /"pcbway"; `branchline list`.*write `fab: generic`/],
  [{ fab: 'jlpcb' }, /did you mean "jlcpcb"/],
  [{ fab: 'jlcpcb-6l' }, /"jlcpcb-6l"; `branchline list`/],
  [{ loading: { part: 'murata-gjm18' } }, /"murata-gjm18"; `branchline list`/],
  [{ loading: { part: 'murrata-gjm15' } }, /did you mean "murata-gjm15"/],
  [{ loading: { package: '01005' } }, /inch codes; .* 0603M/],
  [{ coupling: '1:2' }, /write "2:1"/],
  [{ coupling: '0:0' }, /use 1:1 to 9:1/],
])('%j is explained', (keys, message) => expect(messageOf(keys)).toMatch(message));

test('a suggestion is made only for a slip', () => {
  const known = ['gerber', 'dxf', 'svg', 'ism-2450'];
  expect(['gerbers', 'dfx', 'ism2450', 'pdf', 'ism-2400', ''].map((word) => didYouMean(word, known))).toEqual([
    'did you mean "gerber"? ',
    'did you mean "dxf"? ',
    'did you mean "ism-2450"? ',
    '',
    '',
    '',
  ]);
});

describe('pasted text', () => {
  test.each([
    ['tabs', (text) => text.replace(/^( {2})+/gm, (indent) => '\t'.repeat(indent.length / 2))],
    ['a fence', (text) => `\`\`\`yaml\n${text}\`\`\`\n`],
    ['a fence amid prose', (text) => `Try this one:\n\n~~~\n${text}~~~\nIt should build.`],
    ['half a fence', (text) => `${text}\`\`\``],
    ['no space after a colon', (text) => text.replace(/^(\w+): /gm, '$1:')],
    ['equals signs', (text) => text.replace(/^(\w+): /gm, '$1 = ')],
    ['full-width colons and spaces', (text) => text.replace(/^(\w+): /gm, '$1：').replace(/^ {2}/gm, '\u3000')],
  ])('with %s gives the same spec', (_, change) => {
    for (const text of TEMPLATES.map(templateText)) expect(parseSpec(change(text))).toEqual(parseSpec(text));
  });

  test('keeps its line numbers, and a key outside its fence', () => {
    expect(refusalOf(() => parseSpec(`Here:\n\`\`\`\n${HEAD}arms:\n\tfold: 7\n\`\`\``)).problems[0].line).toBe(6);
    expect(parseSpec(`\`\`\`\n${HEAD}\`\`\`\ncoupling: 6 dB`).couplingDb).toBe(6);
  });
});

describe('a name', () => {
  test.each([
    ['Koppler für 868', /^Koppler fur 868$/],
    ['Straße Łódź', /^Strasse Lodz$/],
    ["Bob's 90° hybrid (v2)", /^Bobs 90deg hybrid v2$/],
    ['TX/RX 2,4 GHz, 50 Ω', /^TX-RX 2.4 GHz 50 ohm$/],
    ['Мост 868', /^Most 868-\w{8}$/],
    ['Ζεύκτης', /^Zeyktis-\w{8}$/],
    ['耦合器', /^coupler-\w{8}$/],
    ['مقرن ٩١٥', /^915-\w{8}$/],
    ['x'.repeat(65), /^x{55}-\w{8}$/],
  ])('%s gives plain file names, and is kept as the title', (title, name) => {
    expect(specOf({ name: title })).toMatchObject({ title, name: expect.stringMatching(name) });
    expect(specOf({ name: title.normalize('NFD') })).toEqual(specOf({ name: title }));
  });

  test('that is plain stays, and a file in any script has its own', () => {
    expect(specOf({ name: 'My  2.4 GHz+-' })).toEqual({ ...specOf(), name: 'My  2.4 GHz+-' });
    expect(parseSpec(HEAD, { name: '耦合器' })).toEqual(specOf({ name: '耦合器' }));
  });

  test('in another script never shares a folder, and gives a name that stays as it is', () => {
    const letters = fc.constantFrom(...'耦合器ьъеэЕηιהبกि1 .');
    const titles = new Set(
      fc.sample(fc.array(letters, { maxLength: 4 }), { seed: 3, numRuns: 300 }).map((rest) => `ь${rest.join('')}`),
    );
    const names = [...titles].map((name) => specOf({ name }).name);
    expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(titles.size);
    for (const name of names.slice(0, 50)) expect(specOf({ name })).toEqual({ ...specOf(), name });
  });

  test.each(['', '.', 'a\nb', 'a\u202eb', '../up', '/tmp/a', 'C:\\a', 'CON', 'x'.repeat(201)])(
    '%j is refused',
    (name) => {
      expect(messageOf({ name })).toMatch(/name: .*cannot name files.*such as/);
    },
  );
});

describe('another code page', () => {
  const bytes = (text) => Buffer.from(text, 'latin1');
  const MOST_IN_1251 = '\xcc\xee\xf1\xf2';

  test('is warned of where it reaches the output, with the line and the remedy', () => {
    expect(parseSpec(bytes(`${HEAD}name: ${MOST_IN_1251}`)).notices).toEqual([
      expect.stringMatching(/^line 3: name: was read as "Ìîñò".*save the file as UTF-8\.$/),
    ]);
    const readFile = () => bytes(`er: 3\nh: 1 mm\nmaterial: ${MOST_IN_1251}`);
    expect(parseSpec('frequency: 1 GHz\nsubstrate: a.yaml', { readFile }).notices).toEqual([
      expect.stringMatching(/^line 2: substrate: "a.yaml": line 3: material: .*UTF-8/),
    ]);
    expect(parseSpec(bytes(`${HEAD}arms: { series: { angle: 40\xb0 } } # ${MOST_IN_1251}`)).notices).toBeUndefined();
  });

  test.each([MOST_IN_1251, 'fÃ¼r', 'f\ufffdr'])('is noticed in %s, after something else has misread it', (name) => {
    expect(specOf({ name }).notices).toEqual([expect.stringMatching(/name: .*another code page/)]);
  });

  test('in one line leaves the UTF-8 of the others whole', () => {
    const mixed = Buffer.concat([
      bytes('# \x96\n'),
      Buffer.from('f: 1G\nsubstrate: { preset: fr4-1.6, copper: 18 µm }'),
    ]);
    expect(parseSpec(mixed).substrate.copperMm).toBe(0.018);
  });

  test('is named as the cause of a value that cannot be read', () => {
    const shiftJis = bytes('frequency: 1 GHz\nsubstrate: { preset: fr4-1.6, copper: 18 \x83\xcam }');
    expect(refusalOf(() => parseSpec(shiftJis)).message).toMatch(/line 2: substrate.copper: .*save the file as UTF-8/);
  });
});

describe('parseSpec', () => {
  test('takes a plain object, and any form of bytes', () => {
    expect(parseSpec({ ...BASE, coupling: 6, fab: undefined })).toEqual(parseSpec(`${HEAD}coupling: 6`));
    expect(parseSpec(new TextEncoder().encode(HEAD).buffer)).toEqual(parseSpec(HEAD));
    expect(refusalOf(() => parseSpec({ ...BASE, impedance: Number.NaN })).problems).toEqual([
      { field: 'impedance', message: expect.stringContaining('cannot read "NaN"') },
    ]);
  });

  test('refuses anything else with a SpecError', () => {
    const loop = { ...BASE };
    loop.arms = loop;
    const others = [undefined, null, 5, [BASE], new Map(), () => BASE, Symbol(), Promise.resolve(HEAD), loop, specOf()];
    for (const other of [
      ...others,
      { ...BASE, name: new Date() },
      ...fc.sample(fc.anything(), { seed: 4, numRuns: 100 }),
    ])
      expect(refusalOf(() => parseSpec(other))).toBeInstanceOf(SpecError);
  });
});

test.each([
  { type: 'rat-race' },
  { topology: 'wilkinson' },
  { coupler: 'lange' },
  { line_type: 'stripline' },
  { substrate: { preset: 'fr4-1.6', type: 'CPW' } },
  { substrate: 'FR4 1.6 mm stripline' },
])('%j is told what is made, and what is not', (keys) => expect(messageOf(keys)).toMatch(/makes only .*microstrip/));
