import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { characterise, likelyFixtures } from '../../src/parts/capacitors/makers-files/measured.js';
import { DesignError } from '../../src/support/errors.js';
import { seededRandom } from '../../src/support/math/random.js';
import { readTouchstone } from '../../src/support/touchstone/read.js';
import { outsideData } from '../helpers/data.js';

// The made-up parts use their own arithmetic, on [re, im], and Wheeler's 1977 microstrip.
const plus = (a, b) => [a[0] + b[0], a[1] + b[1]];
const minus = (a, b) => [a[0] - b[0], a[1] - b[1]];
const times = (a, b) => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
const over = (a, b) => times(a, [b[0], -b[1]]).map((part) => part / (b[0] ** 2 + b[1] ** 2));

function wheeler({ heightMm: h, widthMm: w }, er, t = 0.0175) {
  const growth = (t / Math.PI) * Math.log((4 * Math.E) / Math.hypot(t / h, 1 / Math.PI / (w / t + 1.1)));
  const u = (4 * h) / (w + (growth * (1 + 1 / er)) / 2);
  const k = ((14 + 8 / er) / 11) * u;
  return (42.4 / Math.sqrt(er + 1)) * Math.log(1 + u * (k + Math.sqrt(k ** 2 + ((1 + 1 / er) / 2) * Math.PI ** 2)));
}

/** A series R-L-C, and in series with it a tank of `tank.nh` that resonates at `tank.hz`. */
const chip =
  (pf, nh, ohm, tank = undefined) =>
  (hz) => {
    const w = 2e-9 * Math.PI * hz;
    const z = [ohm, w * nh - 1e3 / (w * pf)];
    return tank ? plus(z, over([0, w * tank.nh], [1 - (hz / tank.hz) ** 2, hz / tank.hz / tank.q])) : z;
  };

function measure(impedanceAt, options = {}) {
  const { fixture, mount = 'series', ohm = 50, noise = 0, from = 1e8, to = 8e9, points = 401, head = '' } = options;
  const random = seededRandom(options.seed ?? 1);
  const reflection = (z) => over(minus(z, [ohm, 0]), plus(z, [ohm, 0]));
  const rows = Array.from({ length: points }, (_, point) => {
    const hz = from + ((to - from) * point) / (points - 1);
    const z = impedanceAt(hz);
    // Each half of the network, with its plane of symmetry open and then shorted.
    const halves = mount === 'series' ? [[1e15, 0], times(z, [0.5, 0])] : [times(z, [2, 0]), [0, 0]];
    const [even, odd] = halves.map((load) => {
      if (!fixture) return reflection(load);
      const z0 = wheeler(fixture, fixture.permittivity);
      const tangent = Math.tan((Math.PI * hz * fixture.lengthMm * wheeler(fixture, 1)) / z0 / 299.792458e9);
      return reflection(over(plus(load, [0, z0 * tangent]), plus([1, 0], times(load, [0, tangent / z0]))));
    });
    const [s11, s21] = [plus(even, odd), minus(even, odd)].map((twice) => times(twice, [0.5, 0]));
    const s = { 'one port': [reflection(z)] }[mount] ?? (options.oneWay ? [s11, s21] : [s11, s21, s21, s11]);
    const numbers = s.flat().map((value) => (value + noise * (random() + random() - 1) * 2.45).toFixed(9));
    return [hz, ...numbers, ...(options.oneWay ? [0, 0, 0, 0] : [])].join(' ');
  });
  return readTouchstone(`! ${head}\n# Hz S RI R ${ohm}\n${rows.join('\n')}\n`, '');
}

const ATC = { permittivity: 3.66, heightMm: 13.3 * 0.0254, widthMm: 29 * 0.0254, lengthMm: 1.6 };
const LONG = { permittivity: 4.4, heightMm: 0.8, widthMm: 1, lengthMm: 4 };
const near = (value, target, within) => expect(Math.abs(value - target)).toBeLessThan(within);

describe('a made-up part', () => {
  test('comes back from any fixture, reference and frequency', () => {
    const random = seededRandom(5);
    const between = (low, high) => low * (high / low) ** random();
    for (let trial = 0; trial < 60; trial++) {
      const heightMm = between(0.2, 1);
      const widthMm = heightMm * between(1, 3);
      const fixture = { permittivity: between(2.2, 6), heightMm, widthMm, lengthMm: between(0.6, 3) };
      const [pf, nh, esr] = [between(0.5, 60), between(0.04, 0.4), between(0.05, 0.5)];
      const data = measure(chip(pf, nh, esr), { fixture, ohm: [50, 75, 25][trial % 3], oneWay: trial % 4 === 0 });
      const part = characterise('a.s2p', data, Math.min(6e9, between(2e9, 6e9) / pf), fixture);
      near(part.eslNh, nh, 0.02);
      near(part.fittedPf / pf, 1, 0.003);
      near(part.esrOhm, esr, 0.02);
      expect(part.parallelResonancesHz).toEqual([]);
    }
  });

  test('is not moved by noise, which raises no resonance', () => {
    // A thin board, as noisy data are fitted up to 8 GHz and the made-up line has no dispersion.
    for (let seed = 0; seed < 20; seed++) {
      const data = measure(chip(2.2, 0.17, 0.2), { fixture: ATC, noise: 0.003, seed });
      const part = characterise('a.s2p', data, 1e9 + seed * 1e8, ATC);
      near(part.eslNh, 0.17, 0.01);
      near(part.esrOhm, 0.2, 0.12);
      expect(part.eslUncertaintyNh).toBeGreaterThan(0.002);
      expect(part.parallelResonancesHz).toEqual([]);
    }
  });

  test.each(['series', 'shunt', 'one port'])(
    'as a bare impedance in %s loses only the inductance of a line',
    (mount) => {
      const data = measure(chip(1, 0.6, 0.15), { mount, ohm: 75 });
      const [whole, less] = [undefined, ATC].map((fixture) => characterise('a', data, 2.45e9, fixture));
      near(whole.eslNh, 0.6, 0.001);
      near(whole.esrOhm, 0.15, 0.001);
      near(whole.shuntPf, 0, 0.001);
      near(less.eslNh, 0.6 - (wheeler(ATC, 1) * 1.6) / 299.8, 0.01);
      near(less.totalEslNh, 0.6, 0.001);
      expect(likelyFixtures(data, '0402').map(({ fixture }) => fixture?.lengthMm)).toEqual([24 * 0.0254, 1, undefined]);
    },
  );

  test.each([
    [30, 0, 401],
    [30, 0.002, 401],
    [300, 0, 101],
    [8, 0, 20001],
  ])('shows its parallel resonance of Q %d, with noise %d, on %d points', (q, noise, points) => {
    const z = chip(3.3, 0.1, 0.15, { nh: 0.05, hz: 3e9, q });
    const data = measure(z, { fixture: ATC, noise, points });
    const { parallelResonancesHz } = characterise('a', data, 1e9, ATC);
    expect(parallelResonancesHz.length).toBe(1);
    near(parallelResonancesHz[0], 3e9, 0.05e9);
  });

  test.each([0.5e9, 2e9, 2.7e9, 3.4e9])('has the true reactance at %d Hz beside a resonance', (hz) => {
    const z = chip(3.3, 0.1, 0.15, { nh: 0.05, hz: 3e9, q: 30 });
    const part = characterise('a', measure(z, { fixture: ATC }), hz, ATC);
    near(chip(part.valuePf, part.eslNh, 0)(hz)[1], z(hz)[1], 0.01 * 2e-9 * Math.PI * hz);
    near(part.esrOhm, z(hz)[0], 0.03);
  });

  test('suggests its fixture by its capacitance to ground', () => {
    const likeliest = (fixture) => likelyFixtures(measure(chip(2, 0.1, 0.1), { fixture }), '0603')[0].fixture;
    expect(likeliest(ATC)).toEqual(ATC);
    near(likeliest({ ...ATC, lengthMm: 4 }).lengthMm, 4, 0.15);
  });

  // biome-ignore format: a table
  test.each([
    ['x.s2p', 'Murata Part Number: GQM1875C2E2R2BB12', { partNumber: 'GQM1875C2E2R2BB12', maker: 'Murata', valuePf: 2.2, package: '0603', volts: 250 }],
    ['a/gjm1555c1h2r2wb01_series.s2p', '', { partNumber: 'GJM1555C1H2R2WB01', valuePf: 2.2, package: '0402', volts: 50 }],
    ['251R15S2R2BV4E.s2p', '', { maker: 'Johanson', package: '0805', volts: 250 }],
    ['600L2R2BT200T.s2p', '', { maker: 'ATC', package: '0402', volts: 200 }],
    ['CBR04C229B5GAC.s2p', '', { maker: 'KEMET', valuePf: 2.2, package: '0402' }],
    ['x.s2p', 'Würth 0402, 2,2 pF, P/N: 885392005', { partNumber: '885392005', maker: 'Wurth Elektronik', valuePf: 2.2 }],
    ['600S4R7.s2p', '', { valuePf: 2.1 }],
    ['=<b>"x",y.s2p', '', { partNumber: 'b-x-y', maker: '', valuePf: 2.1 }],
  ])('is named by %s and "%s"', (file, head, expected) => {
    expect(characterise(file, measure(chip(2.13, 0.3, 0.1), { head }), 2e9, undefined)).toMatchObject(expected);
  });

  const capacitor = chip(2, 0.3, 0.1);
  test.each([
    ['an inductor', measure((hz) => [0.3, hz * 2e-8], { fixture: ATC }), /not behave as a capacitor/],
    ['a resistor', measure(() => [50, 0], { fixture: ATC }), /not behave as a capacitor/],
    ['a line', measure(() => [0, 0], { fixture: ATC, noise: 0.001 }), /not behave as a capacitor/],
    ['a perfect through', measure(() => [0, 0]), /not behave as a capacitor/],
    ['an open', measure(() => [1e15, 0]), /not behave as a capacitor/],
    ['a shunt part with a line', measure(capacitor, { mount: 'shunt', fixture: LONG }), /of the part in series/],
    ['data far below', measure(capacitor, { to: 1e9 }), /100 MHz to 1 GHz, too far from 2 GHz/],
    ['data far above', measure(capacitor, { from: 1e10, to: 2e10 }), /too far from 2 GHz/],
    ['three points', measure(capacitor, { points: 3 }), /too few frequencies/],
    ['four ports', { ...measure(capacitor), ports: 4 }, /has 4 ports/],
  ])('is not %s', (_, data, message) => {
    for (const fixture of [undefined, ATC]) {
      expect(() => characterise('a.s2p', data, 2e9, fixture)).toThrow(DesignError);
      expect(() => characterise('a.s2p', data, 2e9, fixture)).toThrow(/^loading.part.files: a.s2p /);
      expect(() => characterise('a.s2p', data, 2e9, fixture)).toThrow(message);
    }
  });

  test('is refused with a fixture longer than its data can hold', () => {
    expect(() => characterise('a', measure(capacitor), 2e9, LONG)).toThrow(/check loading.part.fixture/);
  });
});

const folder = outsideData('capacitors/atc600s');

describe.skipIf(!folder)("ATC's 600S", () => {
  // The first peak of resistance, in GHz, read from a plot of each file by scikit-rf.
  // biome-ignore format: a table
  const FIRST_PEAK = { 1.5: 14.6, 1.8: 12.9, 2.2: 11.2, 2.7: 10.9, 3.3: 9.6, 4.7: 8.3, 6.8: 6, 10: 5.8, 22: 3.8, 47: 2.7 };

  test.each(folder ? readdirSync(folder).filter((file) => !file.includes('1R0')) : [])('%s', (file) => {
    const data = readTouchstone(readFileSync(join(folder, file)), file);
    const part = characterise('renamed.s2p', data, 1e9, ATC);
    expect(part).toMatchObject({ partNumber: file.slice(0, -4), maker: 'ATC', package: '0603' });
    near(part.parallelResonancesHz[0] / 1e9, FIRST_PEAK[part.valuePf], 0.15);
    expect(likelyFixtures(data, '0603')[0].fixture).toEqual(ATC);
    // Wherever its reactance is from 15 to 300 Ω.
    for (let ohm = 15; ohm <= 300; ohm *= 1.2) {
      const hz = Math.max(5e7, 1e12 / (2 * Math.PI * ohm * part.valuePf));
      const { eslNh, esrOhm } = characterise(file, data, hz, ATC);
      near(eslNh, 0.13, 0.05);
      near(esrOhm, 0.22, 0.19);
    }
  });
});
