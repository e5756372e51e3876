import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readTouchstone, renormalise, TOUCHSTONE_LIMITS } from '../../../src/support/touchstone/read.js';
import { outsideData } from '../../helpers/data.js';
import { folderWith, hasPython, python } from '../../helpers/tools.js';
import { distance } from './write.js';

const real = (...points) => points.map((matrix) => matrix.map((row) => row.map((re) => ({ re, im: 0 }))));
const ROW = '11 0 21 0 12 0 22 0';

test('a two-port row runs down the columns, and a larger one along the rows', () => {
  // biome-ignore format: matrices
  const [two, three] = [[[11, 12], [21, 22]], [[11, 12, 13], [21, 22, 23], [31, 32, 33]]];
  expect(readTouchstone(`#\n1 ${ROW}`, 'a.s2p').s).toEqual(real(two));
  expect(readTouchstone('#\n1 11 0 12 0 13 0\n21 0 22 0 23 0\n31 0 32 0 33 0', '').s).toEqual(real(three));
});

test('takes the liberties that programs take', () => {
  const data = readTouchstone('#mhz db r 50 75\n# GHz\n+1.D1;-inf;0;0;0;0;0;0;0', 'a.s2p');
  expect(data).toMatchObject({ frequenciesHz: [1e7], referenceOhm: [50, 75] });
  expect(data.s[0][0]).toEqual(real([[0, 1]])[0][0]);
  expect(readTouchstone('# Hz RI\n1 1 0\n2 2 0\n2 9 0\n3 3 0', 'a.s1p').s).toEqual(real([[1]], [[2]], [[3]]));
});

test.each([
  ['', /line 1: the file ends with no data/],
  ['<html>', /line 1: expected an option line/],
  ['PK\x03\x04\0', /not text/],
  [`# GHz Y RI\n1 ${ROW}`, /line 1: the file holds Y parameters/],
  [`# GHz S XY\n1 ${ROW}`, /line 1: "xy" is no unit/],
  [`# GHz S MA R\n1 ${ROW}`, /line 1: R has no impedance after it, and no "! Port Impedance"/],
  [`# R\n1 ${ROW}\n! Port Impedance 50 0 50 0\n2 ${ROW}`, /1 of 2 frequencies have port impedances/],
  [`# R\n1 ${ROW}\n! Port Impedance 50 0 0 0`, /line 3: a reference impedance of 0/],
  [`# R -50\n1 ${ROW}`, /line 1: a reference impedance of -50/],
  [`#\n-1 ${ROW}`, /line 2: a frequency of -1000000000 Hz/],
  [`#\n1 ${ROW}\n2 11 0 21 0\n`, /line 3: this frequency has 4 numbers, and 2-port data need 8/],
  [`#\n1 ${ROW}\n2 11 0 21 0\n3 ${ROW}`, /line 3: this frequency has 4 numbers/],
  [`#\n1 ${ROW}\n2 ${ROW}\n1 1 1 1 1\n2 1 1`, /line 5: a line of noise data/],
  [`#\n1 ${ROW}\n2 nan 0 21 0 12 0 22 0`, /line 3: "nan" is not a number/],
  ['#\n1 1 0\n2 1 0\n3 1 0', /line 2: the name says 2-port data, but these are 1-port/],
  [`#\n1 ${ROW}\n2 ${ROW}\n1 ${ROW}\n2 ${ROW}`, /line 4: the frequencies repeat/],
  [`# DB\n1 9999 0 21 0 12 0 22 0`, /line 2: 9999 0 is too large/],
  [`#\n[Number of Frequencies] 2\n1 ${ROW}`, /line 3: the data end after 1 of 2/],
  [`#\n[Number of Ports] 2\n[Reference] 50\n[Network Data]\n1 ${ROW}`, /line 3: 1 reference impedances for 2 ports/],
])('refuses %j', (text, message) => expect(() => readTouchstone(text, 'a.s2p')).toThrow(message));

test('holds its limits', () => {
  const { fileBytes, points, ports } = TOUCHSTONE_LIMITS;
  const sweep = (count) => `# Hz\n${Array.from({ length: count }, (_, index) => `${index} 1 0\n`).join('')}`;
  expect(readTouchstone(sweep(points), 'a.s1p').s.length).toBe(points);
  expect(() => readTouchstone(sweep(points + 1), 'a.s1p')).toThrow(/over the limit of 100003/);
  expect(() => readTouchstone(new Uint8Array(fileBytes + 1), 'a.s1p')).toThrow(/over the limit of 32 MiB/);
  expect(() => readTouchstone('#\n1 1 0', `a.s${ports + 1}p`)).toThrow(/over the limit of 16/);
});

describe('references', () => {
  const resistor = (ohm, a, b) => {
    const through = (2 * Math.sqrt(a * b)) / (ohm + a + b);
    // biome-ignore format: a matrix
    return [[(ohm + b - a) / (ohm + a + b), through], [through, (ohm + a - b) / (ohm + a + b)]];
  };

  test.each([0, 30])('a series resistor of %d Ω is the same part from any ports', (ohm) => {
    const data = { ports: 2, frequenciesHz: [1], s: real(resistor(ohm, 20, 75)), referenceOhm: [20, 75], comments: [] };
    const moved = renormalise(data, 50);
    expect(moved.referenceOhm).toEqual([50, 50]);
    expect(distance(moved.s, real(resistor(ohm, 50, 50)))).toBeLessThan(1e-12);
  });

  test.each([
    ['under each frequency', (rows, notes) => rows.flatMap((row, n) => [row, '! Gamma ! 0 1 0 1', notes[n]]), [20, 30]],
    ['above each frequency', (rows, notes) => rows.flatMap((row, n) => [notes[n], row]), [20, 30]],
    ['once, under the option line', (rows, notes) => [notes[0], ...rows], [20, 20]],
  ])('a bare R takes the port impedances %s', (_, arrange, ohms) => {
    const rows = ohms.map((ohm, n) => `${n + 1} ${resistor(30, ohm, 75).flat().join(' 0 ')} 0`);
    const notes = ohms.map((ohm) => `! Port Impedance${ohm} 0 75 0`);
    const data = renormalise(readTouchstone(['# GHZ S RI R', ...arrange(rows, notes)].join('\n'), 'a.s2p'), 50);
    expect(distance(data.s, real(resistor(30, 50, 50), resistor(30, 50, 50)))).toBeLessThan(1e-12);
  });

  test('a complex one comes back in 50 Ω', () => {
    // No reflection means a load of 50 − 50j to power waves, and of 50 + 50j to travelling waves.
    const power = readTouchstone('# RI R (50+50j)\n1 0 0', 'a.s1p');
    const travelling = readTouchstone('# RI\n1 0 0\n! Port Impedance50 50', 'a.s1p');
    expect(distance(power.s, [[[{ re: 0.2, im: -0.4 }]]])).toBeLessThan(1e-12);
    expect(distance(travelling.s, [[[{ re: 0.2, im: 0.4 }]]])).toBeLessThan(1e-12);
  });
});

const folder = outsideData('touchstone');

describe.skipIf(!folder)("other people's files", () => {
  const read = (path) => readTouchstone(readFileSync(join(folder, path)), path);
  const REFUSED = {
    'no data': ['comments.s3p', 'ex_1.ts'],
    'Z parameters': ['ex_2.ts', 'ex_7.ts', 'ex_9.s1p', 'ex_10.ts'],
    'H parameters': ['ex_11.s2p', 'ex_12.ts'],
    'G parameters': ['ex_12_g.ts'],
    'mixed-mode': ['ex_16.ts'],
  };
  const causeOf = (path) => Object.keys(REFUSED).find((cause) => REFUSED[cause].some((name) => path.endsWith(name)));
  const paths = folder ? readdirSync(folder, { recursive: true }).filter((path) => /\.(s\dp|ts)$/i.test(path)) : [];

  test('those of no use are refused with the cause', () => {
    expect(paths.filter(causeOf).length).toBe(10);
    for (const path of paths.filter(causeOf)) expect(() => read(path)).toThrow(causeOf(path));
  });

  test.skipIf(!hasPython('skrf', 'python3-scikit-rf'))("the rest give scikit-rf's numbers", () => {
    // Debian's scikit-rf 0.15 misreads these, or cannot read them.
    const beyond = /\.ts$|ansys_terminal|simple_touchstone|double_option|unordered/;
    const chosen = paths.filter((path) => !causeOf(path) && !beyond.test(path));
    const ascii = (path) => readFileSync(join(folder, path), 'latin1').replace(/[\x80-\xff]/g, '');
    const copies = folderWith(Object.fromEntries(chosen.map((path) => [path, ascii(path)])));
    const results = python('read_touchstone.py', '--each', ...chosen.map((path) => join(copies, path)));
    expect(chosen.length).toBeGreaterThan(40);
    chosen.forEach((path, index) => {
      const [ours, { frequencies, z0, re, im }] = [read(path), results[index]];
      const s = re.map((matrix, p) => matrix.map((row, i) => row.map((value, j) => ({ re: value, im: im[p][i][j] }))));
      expect(distance(ours.s, s), path).toBeLessThan(1e-9);
      expect(ours.referenceOhm, path).toEqual(z0);
      expect(Math.max(...frequencies.map((hz, p) => Math.abs(hz - ours.frequenciesHz[p]))), path).toBeLessThan(1e-3);
    });
  });

  test("HFSS's file reads the same with a bare R on its option line", () => {
    const text = readFileSync(join(folder, 'skrf/hfss_twoport.s2p'), 'latin1').replace(/^# GHZ S MA/m, '$& R');
    expect(text).toContain('# GHZ S MA R');
    expect(readTouchstone(text, 'a.s2p').s).toEqual(read('skrf/hfss_twoport.s2p').s);
  });

  test("version 2's examples give what they print", () => {
    expect(read('skrf/spec/ex_6.ts').s[0][3]).toEqual(read('skrf/spec/ex_14.s4p').s[0][3]);
    expect(read('skrf/spec/ex_6.ts').s[0][0]).toEqual(read('skrf/spec/ex_5.ts').s[0][0]);
    expect(read('skrf/spec/ex_17.ts').s).toEqual(read('skrf/spec/ex_18.s2p').s);
    expect(read('skrf/spec/ex_3.ts').s[1][1][0].re).toBe(221);
    expect(read('skrf/spec/ex_4.ts').s[0][1][2].re).toBe(23);
    expect(read('skrf/spec/ex_4.ts').referenceOhm).toEqual([50, 75, 0.01, 0.01]);
    expect(read('skrf/spec/ansys.ts')).toMatchObject({ frequenciesHz: [0], referenceOhm: [1, 50, 50] });
    expect(read('nanovna-saver/scikit_unordered.s2p').frequenciesHz.length).toBe(101);
  });
});
