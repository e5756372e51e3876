import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { exportFiles, parseSpec, SpecError } from '../../src/index.js';
import { writeCsv } from '../../src/output/csv.js';
import { decimal, toJson } from '../../src/support/format.js';
import { quick, refusalOf, specOf } from '../helpers/designs.js';
import { csvRows, HOSTILE, twoSections, withParts } from '../helpers/layouts.js';

test.each(['a\nb', '../up', '.', 'CON', ''])('the name %j is refused', (name) => {
  const error = refusalOf(() => specOf({ name }));
  expect(error).toBeInstanceOf(SpecError);
  expect(error.message).toMatch(/name: .*cannot name files.*such as/);
});

test.each(['a"b', "a'b", 'a<b', 'a*', '100%', '=A1', 'a/b', 'a\\b', '-o', 'a.', 'x'.repeat(65)])(
  'the name %j is kept as a title, beside a plain one for the files',
  (typed) => {
    const { name, title } = specOf({ name: typed });
    expect(title).toBe(typed);
    expect(name).toMatch(/^[A-Za-z0-9]([A-Za-z0-9 ._+-]{0,62}[A-Za-z0-9_+-])?$/);
  },
);

test('a hostile title stays text wherever it appears', async () => {
  const files = await exportFiles(quick({ name: HOSTILE, connectors: 'sma-edge', sweep: { points: 11 } }));
  const all = { ...files, ...unzipSync(files['gerber-with-coupon.zip']) };
  expect(Object.keys(all).filter((path) => !/^[A-Za-z0-9][A-Za-z0-9 ._+/-]*$/.test(path))).toEqual([]);
  const holding = Object.keys(all).filter((path) => Buffer.from(all[path]).includes('alert(1)'));
  expect(holding.sort()).toEqual(['report.html', 'report.json', 'spec.yaml']);
  expect(files['report.html']).not.toContain('<script');
  expect(files['report.html']).toContain('&lt;script&gt;alert(1)');
  expect([JSON.parse(files['report.json']).title, parseSpec(files['spec.yaml']).title]).toEqual([HOSTILE, HOSTILE]);
});

test.each(['a\nb', 'a\u001b[2J', 'a\u2028b'])('the material %j is refused', (material) => {
  expect(refusalOf(() => specOf({ substrate: { preset: 'fr4-1.6', material } })).message).toMatch(
    /substrate.material: .*one line/,
  );
});

const hostile = () =>
  exportFiles(
    withParts(
      quick({
        name: 'My 2.4 GHz+',
        substrate: { preset: 'ro4350b-0.508', material: HOSTILE, source: HOSTILE },
        fab: { name: HOSTILE },
      }),
      { maker: HOSTILE, partNumber: HOSTILE, description: HOSTILE },
    ),
  );

test('free text reaches only the formats that can quote it, and stays text there', async () => {
  const files = await hostile();
  const holding = Object.keys(files).filter((path) => Buffer.from(files[path]).includes('alert(1)'));
  expect(holding.sort()).toEqual([
    'bom.csv',
    'em/setup.md',
    'gerber/My 2.4 GHz+.gbrjob',
    'gerber/fab-note.md',
    'kicad/My 2.4 GHz+-sheet.kicad_sch',
    'kicad/My 2.4 GHz+.kicad_pcb',
    'kicad/My 2.4 GHz+.kicad_sym',
    'kicad/My 2.4 GHz+.pretty/My 2.4 GHz+.kicad_mod',
    'report.html',
    'report.json',
    'spec.yaml',
  ]);
  expect(files['report.html']).not.toContain('<script');
  expect(files['report.html']).toContain('&lt;script&gt;alert(1)');
  expect(files['em/setup.md']).toContain('\\<script\\>alert(1)\\</script\\> \\*%\\\\ ) \\|');
  expect(JSON.parse(files['report.json']).substrate.material).toBe(HOSTILE);
  expect(parseSpec(files['spec.yaml']).substrate.material).toBe(HOSTILE);
  expect(JSON.parse(files['gerber/My 2.4 GHz+.gbrjob']).MaterialStackup[3].Material).toBe(HOSTILE);
  expect(csvRows(files['bom.csv'])[0]).toMatchObject({ Manufacturer: `'${HOSTILE}`, MPN: `'${HOSTILE}` });
  // Indented lines are literal in Markdown.
  expect(files['gerber/fab-note.md'].match(/^(?! {4}).*alert/m)).toBeNull();
  expect(files['em/model.cir']).toContain('.SUBCKT My_2_4_GHz_ p1');
});

test('CSV quotes text and disarms formulas, but leaves negative numbers', () => {
  expect(writeCsv([['=1+1', 'a,"b"', -1.5, undefined, '@x']])).toBe(`'=1+1,"a,""b""",-1.5,,'@x\r\n`);
});

test('numbers are plain, and NaN cannot be written', () => {
  expect([1e-7, -1e-9, 100, 1.5].map((value) => decimal(value))).toEqual(['0', '0', '100', '1.5']);
  expect(() => decimal(Number.NaN)).toThrow(RangeError);
  expect(() => toJson({ a: [Number.POSITIVE_INFINITY] })).toThrow(RangeError);
});

test('the parts list and the placement name each part', async () => {
  const result = quick({ connectors: 'sma-edge', loading: { values: ['1.8 pF'] } });
  const files = await exportFiles(result, ['bom']);
  expect(files['bom.csv']).toMatch(/\r\n"C1,C2,C3,C4",4,1.8pF,0402,.*\r\n"J1,J2,J3,J4",4,Cinch Johnson 142-0701-881/);
  const rows = files['placement.csv']
    .trim()
    .split('\r\n')
    .slice(1, 5)
    .map((row) => row.split(','));
  expect(rows.map(([ref, , , x, y, turn]) => [ref, Number(x), Number(y), turn])).toEqual(
    result.layout.capacitors.map(({ ref, gap }) => [
      ref,
      expect.closeTo((gap.x0 + gap.x1) / 2, 5),
      expect.closeTo((gap.y0 + gap.y1) / 2, 5),
      gap.y0 > 0 ? '90' : '270',
    ]),
  );
});

test('the parts list has a line for each different part, with the columns that assemblers ask for', async () => {
  const design = withParts(twoSections({ loading: { values: ['3.3 pF'] }, connectors: 'sma-edge' }), {
    maker: 'Maker',
    partNumber: 'PN-1',
  });
  const { 'bom.csv': bom } = await exportFiles(design, ['bom']);
  expect(bom).toMatch(/^Designator,Quantity,Value,Footprint,Description,Comment,Manufacturer,MPN\r\n/);
  expect(csvRows(bom).map((row) => [row.Designator, row.Quantity, row.Comment, row.Manufacturer, row.MPN])).toEqual([
    ['C1,C2,C3,C4', '4', '3.3pF PN-1', 'Maker', 'PN-1'],
    ['C5,C6', '2', '5.6pF PN-1', 'Maker', 'PN-1'],
    ['J1,J2,J3,J4', '4', '142-0701-881', 'Cinch Johnson', '142-0701-881'],
  ]);
});

test('a second design in the same process has the same bytes', async () => {
  expect(await exportFiles(quick())).toEqual(await exportFiles(quick()));
});
