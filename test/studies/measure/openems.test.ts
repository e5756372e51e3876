import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { design, measure, parseSpec, toReport } from '../../../src/index.js';
import { complex } from '../../../src/support/math/complex.js';
import { ADAPTERS, nanoVna, observe } from './analyser.js';

const { spec, simulated, first, second } = JSON.parse(readFileSync('test/reference/measure/off-board.json', 'utf8'));

test('a board in openEMS, 8 % off in permittivity and 0.15 nH in ESL, foretells a second board there', () => {
  const sweep = first.sweep.map(([frequencyHz, ...parts]) => {
    const [s11, s21, s31, s41] = [0, 2, 4, 6].map((at) => complex(parts[at], parts[at + 1]));
    return { frequencyHz, s11, s21, s31, s41 };
  });
  const built = design(parseSpec({ ...spec, fixed: first.fixed, tuning: 'circuit' }));
  const { measured, withoutAdapters, fit, verdict, rework, next } = measure(
    built,
    nanoVna(observe(sweep, { ...ADAPTERS, noise: 0.005 })),
    { tryNext: false },
  );
  expect(Math.abs(measured.centreHz / first.centreHz - 1)).toBeLessThan(0.003);
  expect(Math.abs(withoutAdapters.phaseDeg - 90)).toBeLessThan(0.7);
  expect([verdict.met, fit.quality, rework.change, rework.met]).toEqual([false, 'good', true, true]);
  for (const key of ['permittivity', 'eslNh'])
    expect(Math.abs(fit[key].value - simulated[key]), key).toBeLessThan(fit[key].plusMinus);
  expect([fit.permittivity.determined, fit.eslNh.determined]).toEqual([false, true]);

  const foretold = toReport(design(parseSpec({ ...parse(next.spec), fixed: second.fixed }))).predicted;
  expect(Math.abs(foretold.centreHz / second.centreHz - 1)).toBeLessThan(0.003);
  expect(Math.max(foretold.s11Db, foretold.s41Db)).toBeLessThan(-25);
});
