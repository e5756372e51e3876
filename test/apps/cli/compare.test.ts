import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { compare, comparisonFiles } from '../../../src/index.js';
import { comparisonSummary } from '../../../src/output/report/studies/compare-report.js';
import { specOf } from '../../helpers/designs.js';
import { snapshot } from '../../helpers/programs.js';
import { branchline, folderWith, sampled, slowTest } from '../../helpers/tools.js';

const PAPER = { frequency: '1 GHz', substrate: 'ro4003c-0.813', tuning: 'none' };
const COLUMNS = ['ShuntImpedanceOhm', 'SeriesImpedanceOhm', 'ShuntAngleDeg', 'SeriesAngleDeg'];

test.each([
  [
    1,
    { impedancesOhm: [55, 70.7, 90, 100] },
    /\n55 Ω +55.00 +55.00 +65.38 +40.00 +4.77 .*\nPaper, table 1 +55 +55 +65.38 +40 +4.77 /,
  ],
  [
    2,
    { anglesDeg: [15, 25, 35, 45, 60, 75, 80] },
    /\n75° +51.76 +36.60 +75.00 +75.00 +1.99 .*\nPaper, table 2 +51.76 +36.6 +75 +75 +2 /,
  ],
])("the paper's table %i stands under our own values, which agree with it", (table, family, lines) => {
  const comparison = compare(specOf(PAPER), family);
  const files = comparisonFiles(comparison);
  const { rows } = JSON.parse(files['compare.json']);
  const printed = rows.slice(1, -1);
  expect(rows.map(({ paperTable }) => paperTable)).toEqual([null, ...printed.map(() => table), null]);
  for (const row of printed) {
    const pairs = COLUMNS.map((key) => [row[`paper${key}`], row[`s${key.slice(1)}`]]);
    for (const [theirs, ours] of [...pairs, [row.paperCapacitancePf, row.idealCapacitancePf]])
      expect(Math.abs(ours - theirs)).toBeLessThan(0.015);
  }
  const text = comparisonSummary(comparison).join('\n');
  expect(text).toMatch(lines);
  expect(text.split('\n').filter((line) => line.length > 80)).toEqual([]);
  expect(files['compare.html'].split(`Paper, table ${table}`)).toHaveLength(printed.length + 1);
  expect(files['compare.csv']).toMatch(/,paperTable,paperShuntImpedanceOhm,/);
});

test.each(sampled([{ frequency: '1.1 GHz' }, { coupling: '6 dB' }, { impedance: 40 }]))(
  "with %j the designs are not the paper's",
  (keys) => {
    const files = comparisonFiles(compare(specOf({ ...PAPER, ...keys }), { anglesDeg: [45] }));
    expect(Object.values(files).join()).not.toMatch(/paperTable|Paper, table/);
  },
);

test('a conventional hybrid that cannot be tuned is said to be so, wherever it is the reference', () => {
  const said = (keys) => {
    const comparison = compare(specOf({ substrate: 'fr4-1.6', tuning: 'none', ...keys }), { anglesDeg: [45] });
    const { 'compare.json': json, 'compare.html': page } = comparisonFiles(comparison);
    return [json, page, comparisonSummary(comparison).join(' ')].map((text) => /untuned\s+textbook/.test(text));
  };
  // Arms of 7 Ω are wider than they are long.
  expect(said({ impedance: 10 })).toEqual([true, true, true]);
  expect(said({})).toEqual([false, false, false]);
});

slowTest("a test board's comparison is the same on one, two and three threads", () => {
  const folder = folderWith();
  const [one, ...others] = ['1', '2', '3'].map((threads) => {
    const args = ['compare', resolve('templates/fr4-2450.yaml'), '--angles', '45', '-o', threads];
    expect(branchline(folder, args, { BRANCHLINE_THREADS: threads }).status).toBe(0);
    return snapshot(join(folder, threads));
  });
  expect(others).toEqual([one, one]);
  const { rows } = JSON.parse(readFileSync(join(folder, '1/compare.json'), 'utf8'));
  expect(rows.map(({ makeable }) => makeable)).toEqual([true, true]);
});
