import { expect, test } from 'vitest';
import { SpecError } from '../../../src/support/errors.js';
import { seededRandom } from '../../../src/support/math/random.js';
import { readTouchstone } from '../../../src/support/touchstone/read.js';
import { distance, ENCODINGS, madeUp } from './write.js';

function outcome(source, name) {
  try {
    return { data: readTouchstone(source, name) };
  } catch (error) {
    if (!(error instanceof SpecError)) throw error;
    return { problem: error.problems[0] };
  }
}

test('a file in any dialect and encoding gives the numbers that were written', () => {
  const random = seededRandom(1);
  for (let trial = 0; trial < 600; trial++) {
    const { text, name, expected } = madeUp(random);
    const { data, problem } = outcome(ENCODINGS[trial % ENCODINGS.length](text), name);
    expect(problem, text).toBeUndefined();
    expect({ ...data, s: [] }, text).toEqual({ ...expected, s: [], comments: ['25 °C'] });
    expect(distance(data.s, expected.s), text).toBeLessThan(1e-10);
  }
});

test('a file cut anywhere names its last line, or gives only true points', () => {
  const random = seededRandom(2);
  let refused = 0;
  for (let trial = 0; trial < 1500; trial++) {
    const { text, name, expected } = madeUp(random);
    const cut = text.slice(0, Math.floor(random() * text.length));
    const { data, problem } = outcome(cut, name.replace('txt', `s${expected.ports}p`));
    if (problem) {
      refused++;
      expect(problem.line, cut).toBe(cut.trimEnd().split('\n').length);
    } else if (data.s.length >= 5 || /\n$/.test(cut)) {
      // With fewer points, nothing shows how long the last number should have been.
      const truth = data.frequenciesHz.map((hz) => expected.s[expected.frequenciesHz.indexOf(hz)]);
      expect(distance(data.s, truth), cut).toBeLessThan(1e-10);
    }
  }
  expect(refused).toBeGreaterThan(1000);
});

test('a damaged file gives finite, well-formed data or a refusal with its line', () => {
  const random = seededRandom(3);
  const below = (count) => Math.floor(random() * count);
  // biome-ignore format: a list
  const junk = [
    '', ' ', '\n', '\0', ',', '.', '-', 'e', '!', '#', '[', ']', ' nan ', ' -inf ', 'e999', 'e300', ' 0x10 ', ' R 0 ', '\ud800',
    ' R (1+2j) ', '\n[Number of Ports] 3\n', '\n[Number of Ports] 999999999\n', '\n[Reference]\n', '\n[Noise Data]\n',
    '\n[End]\n', '\n[Matrix Format] Upper\n', '\n! Port Impedance 0 0\n', '\n! Port Impedance 40 1 40 1\n', '\n1 2 3 4 5\n',
  ];
  const counts = { read: 0, refused: 0 };
  for (let trial = 0; trial < 2000; trial++) {
    let { text, name } = madeUp(random);
    for (let edits = 1 + below(3); edits > 0; edits--) {
      const at = random() < 0.3 ? text.indexOf('\n', below(text.length)) : below(text.length);
      const insert = random() < 0.2 ? text.substr(below(text.length), below(200)) : junk[below(junk.length)];
      text = text.slice(0, at) + insert + text.slice(at + [0, 0, 1, below(80)][below(4)]);
    }
    const { data, problem } = outcome(trial % 50 ? text : Uint8Array.from(text, () => below(256)), name);
    counts[data ? 'read' : 'refused']++;
    if (problem) {
      expect(problem.line, text).toBeGreaterThan(0);
      expect(problem.message, text).toMatch(/^[^\n]{10,160}; [^\n]+$/);
      expect(problem.message, text).not.toMatch(/undefined|NaN/);
      continue;
    }
    const { ports, frequenciesHz, s, referenceOhm } = data;
    const numbers = [...frequenciesHz, ...referenceOhm, ...s.flat(2).flatMap(({ re, im }) => [re, im])];
    expect(numbers.filter(Number.isFinite).length, text).toBe(ports + frequenciesHz.length * (1 + 2 * ports ** 2));
    expect(frequenciesHz.every((hz, index) => hz > (frequenciesHz[index - 1] ?? -1))).toBe(true);
  }
  expect(Math.min(counts.read, counts.refused)).toBeGreaterThan(100);
});
