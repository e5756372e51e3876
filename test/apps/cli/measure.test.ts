import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseSpec } from '../../../src/index.js';
import { closeNetwork, networkOf } from '../../../src/simulation/models/models.js';
import { readBuild } from '../../../src/studies/measure/build/built.js';
import { linearSpace } from '../../../src/support/math/scalar.js';
import { sweepModel } from '../../../src/synthesis/response.js';
import { branchline, folderWith, slowTest } from '../../helpers/tools.js';
import { ADAPTERS, keysightCsv, nanoVna, observe } from '../../studies/measure/analyser.js';

const report = readFileSync('test/reference/released/ism-2450/report.json', 'utf8');
const { spec, values, parts } = readBuild(report);
const board = closeNetwork(networkOf(spec, values, { bandHz: [1.8e9, 3.1e9] }), parts);
const points = observe(sweepModel(board, linearSpace(1.8e9, 3.1e9, 101)), { ...ADAPTERS, noise: 0.002 });
const [through, coupled, isolated] = nanoVna(points).map(({ content }) => content);
const FILES = {
  'bom.csv': 'Reference,Value\nC1,2 pF\n',
  'old/report.json': report,
  's21.s2p': through,
  'a&b.s2p': coupled,
  'P1P4.s2p': isolated,
};

slowTest(
  "a first release's folder is measured in place, and a board that fails is still a finished measurement",
  () => {
    const folder = folderWith(FILES);
    const { status, stdout, stderr } = branchline(folder, [
      'measure',
      'old',
      's21.s2p',
      '1-3=a&b.s2p',
      'P1P4.s2p',
      '--json',
    ]);
    const read = (name) => readFileSync(join(folder, 'old', name), 'utf8');
    expect([status, stdout, read('report.json')]).toEqual([0, read('measure.json'), report]);
    expect(readdirSync(join(folder, 'old')).sort()).toEqual([
      '.branchline.json',
      'measure.html',
      'measure.json',
      'next.yaml',
      'report.json',
    ]);
    expect(stderr).toMatch(/warning: This build took the capacitors' ESL as 0.35 nH/);

    const { measured, predicted, verdict, fit, rework } = JSON.parse(stdout);
    expect(Object.keys(measured)).toEqual(expect.arrayContaining(Object.keys(JSON.parse(report).predicted)));
    expect(Math.abs(predicted.centreHz / 2.45e9 - 1)).toBeLessThan(0.01);
    expect(measured.centreHz / 2.45e9).toBeGreaterThan(1.03);
    expect([verdict.met, fit.quality, rework.parts[0].valuePf, rework.met]).toEqual([false, 'good', 2.1, true]);
    expect(read('measure.html')).toContain('a&amp;b.s2p');
    expect(parseSpec(read('next.yaml'))).toMatchObject({ name: 'ism-2450-next', loading: { package: '0402' } });
  },
);

slowTest('CSV files come from a folder, or as s41=FILE', () => {
  const [s11, s21, s31, s41] = keysightCsv(points).map(({ content }) => content);
  const folder = folderWith({ ...FILES, 'csv/s11.csv': s11, 'csv/s21.csv': s21, 'csv/S31.CSV': s31, 'last.csv': s41 });
  const { status, stdout } = branchline(folder, ['measure', 'old', 'csv', 's41=last.csv', '--trust-fit', '--json']);
  const { files, fit, verdict } = JSON.parse(stdout);
  expect([status, fit.quality, verdict.unmeasured]).toEqual([0, 'good', []]);
  expect(files.flatMap(({ traces }) => traces).sort()).toEqual(['S11', 'S21', 'S31', 'S41']);
});

test.each([
  [['old', 's21=bom.csv'], /bom.csv: the file has no numbers under a line of headings/],
  [['nowhere', 's21.s2p'], /build: cannot read nowhere/],
  [['s21.s2p', 'P1P4.s2p'], /build: it is not JSON/],
  [['old/report.json', 's21.s2p', 'a&b.s2p'], /a&b.s2p: its name does not say/],
])('measure %j exits 2, and writes nothing', (args, message) => {
  const folder = folderWith(FILES);
  const { status, stdout, stderr } = branchline(folder, ['measure', ...args, '--json']);
  expect([status, JSON.parse(stdout).exitCode, readdirSync(join(folder, 'old'))]).toEqual([2, 2, ['report.json']]);
  expect(stderr).toMatch(message);
});
