import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { design } from '../../src/index.js';
import { specOf } from '../helpers/designs.js';
import { nodalSolve, worstDifference } from '../helpers/nodal.js';
import { exported, hasProgram, hasPython, python, runTool, sampled } from '../helpers/tools.js';

test.skipIf(!hasPython('skrf', 'python3-scikit-rf'))('scikit-rf reads both Touchstone files', async () => {
  const result = design(specOf({ impedance: 75, substrate: 'rt5880-0.787', tuning: 'circuit' }));
  const folder = await exported(result, ['touchstone']);
  const [drawn, ideal] = python(
    'read_touchstone.py',
    '--each',
    ...['response', 'ideal'].map((name) => join(folder, `${name}.s4p`)),
  );
  const column = ({ re, im }, point, port, order) =>
    order.map((row) => ({ re: re[point][row][port], im: im[point][row][port] }));
  expect(drawn.z0).toEqual([75, 75, 75, 75]);
  expect([drawn.frequencies.length, drawn.frequencies[200]]).toEqual([401, expect.closeTo(2.45e9, 0)]);
  // From each port, the ports in the order: itself, through, coupled, isolated.
  [
    [0, 1, 2, 3],
    [1, 0, 3, 2],
    [2, 3, 0, 1],
    [3, 2, 1, 0],
  ].forEach((order, port) => {
    expect(worstDifference(result.response[77], column(drawn, 77, port, order))).toBeLessThan(1e-6);
  });
  const [s11, s21, s31, s41] = column(ideal, 77, 0, [0, 1, 2, 3]);
  expect(worstDifference({ s11, s21, s31, s41 }, nodalSolve(result.plan.ideal, ideal.frequencies[77]))).toBeLessThan(
    1e-6,
  );
});

test.skipIf(!hasProgram('ngspice')).each(
  sampled([
    ['the default', {}],
    ['thick FR-4', { substrate: 'fr4-1.6' }],
    ['inside', { loading: { placement: 'inside' } }],
    ['stubs', { frequency: '5.8 GHz', substrate: 'ro4350b-0.254', loading: 'stub' }],
    ['conventional', { loading: 'none' }],
    ['6 dB', { coupling: 6, substrate: 'ro4003c-0.813' }],
    ['untuned', { tuning: 'none' }],
    ['folded', { frequency: '433.92 MHz', substrate: 'fr4-0.8', arms: { fold: true } }],
    ['two sections', { sections: 2, loading: { placement: 'inside' }, tuning: 'circuit' }],
    ['two bare sections', { frequency: '3.5 GHz', sections: 2, loading: 'none' }],
  ]),
)('ngspice follows the prediction within 0.05 over ±5 %: %s', async (_, keys) => {
  const f0 = specOf(keys).frequencyHz;
  const result = design(specOf({ ...keys, sweep: { start: `${0.95 * f0} Hz`, stop: `${1.05 * f0} Hz`, points: 21 } }));
  const folder = join(await exported(result, ['em']), 'em');
  const bench = `bench
.include model.cir
V1 source 0 DC 0 AC 2
R1 source 1 50
R2 2 0 50
R3 3 0 50
R4 4 0 50
X1 1 2 3 4 sample
.control
ac lin 21 ${0.95 * f0} ${1.05 * f0}
wrdata out.txt v(1) v(2) v(3) v(4)
quit
.endc
.end
`;
  writeFileSync(join(folder, 'bench.cir'), bench);
  runTool('ngspice', ['-b', 'bench.cir'], { cwd: folder });
  const rows = readFileSync(join(folder, 'out.txt'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number));
  expect(rows).toHaveLength(21);
  const errors = rows.map((row, n) =>
    worstDifference(
      result.response[n],
      [0, 1, 2, 3].map((port) => ({ re: row[3 * port + 1] - (port === 0 ? 1 : 0), im: row[3 * port + 2] })),
    ),
  );
  expect(Math.max(...errors)).toBeLessThan(0.05);
});
