import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { design, exportFiles, parseSpec, SpecError, toReport } from '../../src/index.js';
import { rangeOf, seriesOffer } from '../../src/parts/capacitors/series.js';
import { SERIES } from '../../src/spec/presets/series.js';
import { outsideData } from '../helpers/data.js';
import { BASE, quick, refusalOf, specOf } from '../helpers/designs.js';

const partOf = (keys) => toReport(quick(keys)).capacitors[0];
const warningsOf = (keys) => toReport(quick(keys)).warnings.join('\n');
const production = outsideData('capacitors/murata-in-production.csv');

test.skipIf(!production)(
  "every number that is not marked as unconfirmed is in Murata's list, with its value, rating and size",
  () => {
    const listed = new Map(
      readFileSync(production, 'utf8')
        .trim()
        .split(/\r?\n/)
        .map((line) => line.split(','))
        .map(([number, pf, volts, size, tolerance]) => [
          number,
          [Number(pf), Number(volts), size, Number.parseFloat(tolerance)],
        ]),
    );
    const ours = [...SERIES.keys()]
      .map(rangeOf)
      .filter(({ unconfirmed }) => !unconfirmed)
      .flatMap((range) =>
        range.valuesPf.flatMap((pf) =>
          seriesOffer(range, pf, 0.5).grades.map(({ partNumber, label }) => [
            partNumber,
            [pf, range.volts, range.package, Number.parseFloat(label.slice(1))],
          ]),
        ),
      );
    expect(ours.length).toBeGreaterThan(1500);
    // The list leaves out the last letter, which stands for the reel.
    expect(ours.map(([number]) => [number, listed.get(number.replace(/D$/, ''))])).toEqual(ours);
  },
);

// biome-ignore format: a table
test.each([
  ['murata-gjm03', 2.2, 'B', 'GJM0335C1E2R2BB01D'], ['murata-gqm21', 0.5, 'B', 'GQM2195C2ER50BB12D'],
  ['murata-gjm15', 10, 'F', 'GJM1555C1H100FB01D'], ['kemet-c0g-0805', 120, 'J', 'C0805C121J2GACTU'],
  // These are in the makers' own sheets, or in published parts lists.
  ['murata-gqm22', 1.1, 'B', 'GQM22M5C2H1R1BB01L'], ['murata-gqm22', 3.9, 'C', 'GQM22M5C2H3R9CB01L'],
  ['murata-gqm22', 27, 'G', 'GQM22M5C2H270GB01L'], ['yageo-np0-1206', 82, 'J', 'CC1206JRNPOBBN820'],
])('%s spells %s pF in grade %s as %s', (series, pf, letter, number) => {
  expect(seriesOffer(rangeOf(series), pf, 0.5).grades.find((grade) => grade.letter === letter).partNumber).toBe(number);
});

test('an unconfirmed number is marked in every file that shows it, and a confirmed one is not', async () => {
  const showing = async (loading) => {
    const result = quick({ frequency: '145 MHz', substrate: 'fr4-0.8', loading });
    const [{ partNumber }] = toReport(result).capacitors;
    const files = await exportFiles(result);
    return Object.entries(files)
      .filter(([, text]) => typeof text === 'string' && text.includes(partNumber))
      .map(([path, text]) => [path, text.includes('unconfirmed')]);
  };
  const [kemet, murata] = [await showing({ part: 'kemet-c0g-0201' }), await showing({ package: '0603' })];
  expect(kemet.map(([path]) => path)).toEqual(expect.arrayContaining(['bom.csv', 'report.html', 'report.json']));
  expect([kemet.filter(([, marked]) => !marked), murata.filter(([, marked]) => marked)]).toEqual([[], []]);
});

describe('the package', () => {
  const low = { substrate: 'fr4-1.6' };

  test.each([
    ['433 MHz', /^GJM1555C1H/, '0402'],
    ['100 MHz', /^GQM1875C2E/, '0603'],
    ['50 MHz', /^C0805C1\d1/, '0805'],
  ])('at %s suits the value', (frequency, number, size) => {
    const { capacitors, loading, warnings } = toReport(quick({ ...low, frequency }));
    expect([capacitors[0].partNumber, loading.package]).toEqual([expect.stringMatching(number), size]);
    expect(warnings.some((warning) => warning.includes('general-purpose'))).toBe(size === '0805');
  });

  test('that is named is kept, with a warning if no high-Q part of it reaches the value', () => {
    const keys = { ...low, frequency: '100 MHz', loading: { package: '0402' } };
    expect(partOf(keys).partNumber).toMatch(/^C0402C/);
    expect(warningsOf(keys)).toMatch(/High-Q 0402 parts stop at 47 pF.*loading: \{ package: "0603" \}/);
  });

  test.each([{ loading: { esl: '0.35 nH' } }, { loading: { values: ['62 pF'] } }, { fixed: { capacitance: '62 pF' } }])(
    'stays 0402 with %j, as in the first release',
    (keys) => expect(quick({ ...low, frequency: '100 MHz', ...keys }).spec.loading.package).toBe('0402'),
  );

  test('follows a named series, and brings its own inductance', () => {
    const { capacitors, loading } = toReport(quick({ loading: { part: 'GQM21' } }));
    expect([loading.package, capacitors[0].volts]).toEqual(['0805', 250]);
    expect(capacitors[0].eslNh).toBeGreaterThan(1.3 * partOf({}).eslNh);
  });
});

test("the default inductance is the excess over the strip, far under a maker's total, and a stated one is kept", () => {
  expect(partOf({}).eslNh).toBeGreaterThan(0.06);
  expect(partOf({}).eslNh).toBeLessThan(0.17);
  const keys = { loading: { esl: '0.35 nH', esr: 0.3 } };
  expect(partOf(keys)).toMatchObject({ eslNh: 0.35, esrOhm: 0.3 });
  expect(warningsOf(keys)).toMatch(/loading.esl is 0.35 nH.*move the centre by \+[3-6]\.\d %/);
});

test('ESR rises with frequency', () => {
  const esr = (frequency) =>
    partOf({ frequency, substrate: 'ro4350b-0.254', tuning: 'none', fixed: { capacitance: '2.2 pF' } }).esrOhm;
  expect([esr('1 GHz'), esr('2.45 GHz')]).toEqual([0.13, 0.15]);
});

test('the grade is the loosest that the limits allow, or the one that is named', () => {
  const grade = (keys) => partOf({ frequency: '915 MHz', ...keys }).partNumber[13];
  expect(
    [{ phase: 1.2 }, {}, { phase: 20, imbalance: 3, returnLoss: 10, isolation: 10 }].map((tolerance) =>
      grade({ tolerance }),
    ),
  ).toEqual(['W', expect.stringMatching(/[BC]/), 'D']);
  expect(grade({ loading: { grade: 'w' } })).toBe('W');
  expect(warningsOf({ loading: { grade: 'F' } })).toMatch(/not sold in grade F/);
});

test('the part number reaches the parts list, the report and KiCad', async () => {
  const result = quick();
  const [{ partNumber }] = result.layout.capacitors;
  const files = await exportFiles(result);
  expect(partNumber).toMatch(/^GJM1555C1H\dR\dWB01D$/);
  for (const path of ['bom.csv', 'report.html', 'report.json', 'kicad/sample.kicad_pcb'])
    expect(files[path], path).toContain(partNumber);
});

// biome-ignore format: a table
test.each([
  [{ part: 'murrata-gjm15' }, /loading.part: no series is called.*did you mean "murata-gjm15"/],
  [{ part: 'murata-gjm16' }, /loading.part: no series is called "murata-gjm16"; `branchline list`/],
  [{ part: 'murata-gjm15', package: '0603' }, /loading.package: murata-gjm15 is made in 0402 only/],
  [{ part: {} }, /loading.part: needs either files/],
  [{ part: { file: 'a.s2p' } }, /loading.part.file: unknown key; did you mean "files"/],
  [{ part: { files: ['a.s2p'] } }, /loading.part.files.0: "a.s2p": files cannot be read here/],
  [{ part: { files: ['a.s2p'], fixture: { permittivity: 3.66 } } }, /loading.part.fixture.height: is required/],
  [{ grade: 'Q' }, /loading.grade: "Q" is not a choice/],
])('the loading %j is refused', (loading, message) => {
  const error = refusalOf(() => specOf({ loading }));
  expect(error).toBeInstanceOf(SpecError);
  expect(error.message).toMatch(message);
});

test('a series that stops short of the value says so', () => {
  const error = refusalOf(() =>
    quick({
      frequency: '25 MHz',
      substrate: 'fr4-1.6',
      arms: { series: { angle: 30 }, shunt: { angle: 45 } },
      loading: { part: 'murata-gjm03' },
    }),
  );
  expect(error.message).toMatch(/loading.part: .*around 33 pF, the largest value that is available/);
});

describe("a maker's files", () => {
  const folder = outsideData('capacitors/atc600s');
  const fixture = { permittivity: 3.66, height: '13.3 mil', width: '29 mil', length: '1.6 mm' };
  const build = (part, readFile, keys = {}) =>
    toReport(
      design(parseSpec(JSON.stringify({ ...BASE, tuning: 'circuit', loading: { part }, ...keys }), { readFile })),
    );
  const atc = (path) => readFileSync(`${folder}/${path}`);

  test.skipIf(!folder)('give the value, the package, the number and the excess', () => {
    const { capacitors, loading, warnings } = build(
      { files: ['600S1R0.S2P', '600S2R2.S2P', '600S4R7.S2P'], fixture },
      atc,
      { tuning: 'field' },
    );
    expect([loading.package, capacitors[0].valuePf, capacitors[0].partNumber, capacitors[0].maker]).toEqual([
      '0603',
      2.2,
      '600S2R2',
      'ATC',
    ]);
    expect(Math.abs(capacitors[0].eslNh - 0.13)).toBeLessThan(0.05);
    expect(warnings.join()).not.toContain('fixture');
  });

  test.skipIf(!folder)('without a fixture, say what was assumed and what the others would do', () => {
    expect(build({ files: '600S2R2.S2P' }, atc).warnings.join()).toMatch(
      /taken to include 1.6 mm of 50 Ω line.*centre will move by -[3-6]\.\d %/,
    );
  });

  /** A bare 2 pF and 0.2 nH in series, with a lightly coupled tank at `tankHz`. */
  const madeUp = (tankHz) =>
    `# Hz S RI R 50\n${Array.from({ length: 600 }, (_, n) => {
      const hz = 1e7 * (n + 1);
      const omega = 2 * Math.PI * hz;
      const detuning = 40 * (hz / tankHz - tankHz / hz);
      const [r, x] = [
        0.15 + 6 / (1 + detuning ** 2),
        omega * 0.2e-9 - 1e12 / (omega * 2) - (6 * detuning) / (1 + detuning ** 2),
      ];
      const size = (100 + r) ** 2 + x ** 2;
      const [re, im] = [(100 * (100 + r)) / size, (-100 * x) / size];
      return [hz, 1 - re, -im, re, im, re, im, 1 - re, -im].join(' ');
    }).join('\n')}\n`;

  test('warn of a parallel resonance near the band, and not of a far one', () => {
    const part = { files: ['mine-2p0.s2p'], fixture: { ...fixture, length: '0 mm' } };
    expect(build(part, () => madeUp(3.2e9)).warnings.join()).toMatch(/parallel resonance at 3\.(2|19)/);
    expect(build(part, () => madeUp(5.5e9)).warnings.join()).not.toContain('parallel resonance');
  });

  test('name the file and the line when one is cut short', () => {
    const cut = madeUp(5e9).split('\n').slice(0, 8).join('\n').slice(0, -60);
    expect(refusalOf(() => build({ files: ['a.s2p'] }, () => cut)).message).toMatch(
      /loading.part.files.0: "a.s2p": line 8: /,
    );
  });
});
