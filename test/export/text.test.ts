import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeCsv } from '../../src/export/csv.js';
import { decimal, toJson } from '../../src/format.js';
import { exportFiles, SpecError } from '../../src/index.js';
import { quick, refusalOf, specOf } from '../support/designs.js';
import { folderWith, hasPython, python } from '../support/tools.js';

const HOSTILE = `=1+1 "a" 'b' <script>alert(1)</script> *%\\ ) | """ µ`;

test.each([
  'a"b',
  "a'b",
  'a\nb',
  'a<b',
  'a*',
  '100%',
  '=A1',
  '../up',
  'a/b',
  'a\\b',
  '-o',
  '.',
  'a.',
  'CON',
  '',
  'x'.repeat(65),
])('the name %j is refused', (name) => {
  const error = refusalOf(() => specOf({ name }));
  expect(error).toBeInstanceOf(SpecError);
  expect(error.message).toMatch(/name: .*cannot name files.*such as/);
});

test.each(['a\nb', 'a\u001b[2J', 'a\u2028b'])('the material %j is refused', (material) => {
  expect(refusalOf(() => specOf({ substrate: { preset: 'fr4-1.6', material } })).message).toMatch(
    /substrate.material: .*one line/,
  );
});

const hostile = () =>
  exportFiles(
    quick({
      name: 'My 2.4 GHz+',
      substrate: { preset: 'ro4350b-0.508', material: HOSTILE, source: HOSTILE },
      fab: { name: HOSTILE },
    }),
  );

test('free text reaches only the formats that can quote it, and stays text there', async () => {
  const files = await hostile();
  const holding = Object.keys(files).filter((path) => Buffer.from(files[path]).includes('alert(1)'));
  expect(holding.sort()).toEqual([
    'em/setup.md',
    'gerber/My 2.4 GHz+.gbrjob',
    'kicad/My 2.4 GHz+.kicad_pcb',
    'report.html',
    'report.json',
  ]);
  expect(files['report.html']).not.toContain('<script');
  expect(files['report.html']).toContain('&lt;script&gt;alert(1)');
  expect(files['em/setup.md']).toContain('\\<script\\>alert(1)\\</script\\> \\*%\\\\ ) \\|');
  expect(JSON.parse(files['report.json']).substrate.material).toBe(HOSTILE);
  expect(JSON.parse(files['gerber/My 2.4 GHz+.gbrjob']).MaterialStackup[3].Material).toBe(HOSTILE);
  expect(files['em/model.cir']).toContain('.SUBCKT My_2_4_GHz_ p1');
});

test.skipIf(!hasPython('pcbnew', 'kicad'))('KiCad opens a board with such text in it', async () => {
  const { stored, parts } = python('check_kicad.py', join(folderWith(await hostile()), 'kicad/My 2.4 GHz+.kicad_pcb'));
  expect([stored.counts, parts.HY1]).toEqual([[0, 0, 0], 'My 2.4 GHz+']);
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
  expect(files['bom.csv']).toMatch(/\r\n"C1,C2,C3,C4",4,1.8pF,0402,.*\r\n"J1,J2,J3,J4",4,Samtec/);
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

test('a second design in the same process has the same bytes', async () => {
  expect(await exportFiles(quick())).toEqual(await exportFiles(quick()));
});
