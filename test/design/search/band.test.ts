import { describe, expect, test } from 'vitest';
import { DesignError, design, exportFiles, parseSpec, toReport } from '../../../src/index.js';
import { refusalOf } from '../../helpers/designs.js';
import { sampled, slowTest } from '../../helpers/tools.js';

const build = (keys) => design(parseSpec(JSON.stringify(keys)));
const ISM = { band: '902-928 MHz', substrate: 'fr4-0.8' };
const db = ({ re, im }) => 20 * Math.log10(Math.hypot(re, im));

/** The worst figures, read from the sweep and not from the report. */
function worstIn({ response }, startHz, stopHz) {
  const inside = response.filter(({ frequencyHz }) => frequencyHz >= startHz && frequencyHz <= stopHz);
  expect(inside.length).toBeGreaterThan(5);
  const most = (figure) => Math.max(...inside.map(figure));
  const cosine = ({ s21, s31 }) => (s21.re * s31.re + s21.im * s31.im) / 10 ** ((db(s21) + db(s31)) / 20);
  return {
    leakDb: most(({ s11, s41 }) => Math.max(db(s11), db(s41))),
    splitDb: [-most(({ s21, s31 }) => db(s31) - db(s21)), most(({ s21, s31 }) => db(s21) - db(s31))],
    phaseDeg: most((point) => Math.abs((Math.asin(cosine(point)) * 180) / Math.PI)),
  };
}

function expectToHold(result, startHz, stopHz, { leak = 20, imbalance = 0.5, phase = 3, split = 0 } = {}) {
  const { leakDb, splitDb, phaseDeg } = worstIn(result, startHz, stopHz);
  expect(leakDb).toBeLessThanOrEqual(-leak);
  expect(Math.max(...splitDb.map((value) => Math.abs(value - split)))).toBeLessThanOrEqual(imbalance);
  expect(phaseDeg).toBeLessThanOrEqual(phase);
}

describe('a band and a substrate, with no yield asked for', () => {
  const result = build({ ...ISM, limits: { yield: '0 %' }, assembly: 'fine' });
  const report = toReport(result);

  test('give a small folded coupler that holds the limits with 1 % to spare', () => {
    expectToHold(result, 0.991 * 902e6, 1.009 * 928e6);
    expect(report.band).toMatchObject({ met: true, startHz: 902e6, stopHz: 928e6 });
    expect(report.predicted.model).toBe('field');
    expect(report.area.ratio).toBeLessThan(0.03);
    // Release 0.2 made it 43.8 mm².
    expect(report.area.couplerMm2).toBeLessThan(1.1 * 43.8);
    expect(report.choices[0]).toMatch(/^Chose one section, folded/);
  });

  test('are built again, unchanged, from spec.yaml', async () => {
    const again = design(parseSpec((await exportFiles(result, ['dxf']))['spec.yaml']));
    expect(again.layout.signal).toEqual(result.layout.signal);
    expect(toReport(again).band.met).toBe(true);
  });
});

describe('on the closed form', () => {
  const quickly = (keys) => build({ ...ISM, tuning: 'circuit', ...keys });

  test('what the spec states is kept', () => {
    const { spec, dimensions } = quickly({
      arms: { fold: false, series: { width: '0.4 mm' } },
      loading: { package: '0603', placement: 'outside' },
    });
    expect(spec.loading).toMatchObject({ type: 'chip', package: '0603', placement: 'outside' });
    expect(dimensions.seriesWidthMm).toBe(0.4);
    expect(dimensions.seriesLegs).toBeUndefined();
  });

  test('a wide band gets two sections, with two values that are sold', () => {
    const result = quickly({ band: '820-1000 MHz' });
    expectToHold(result, 820e6, 1000e6);
    expect(result.spec.sections).toBe(2);
    const values = result.layout.capacitors.map(({ valuePf }) => valuePf);
    expect([values.length, new Set(values).size]).toEqual([6, 2]);
    for (const pf of values) expect(10 * pf).toBeCloseTo(Math.round(10 * pf), 9);
  });

  test('an unequal split is held about its own ratio', () => {
    expectToHold(quickly({ coupling: '6 dB' }), 902e6, 928e6, { split: 10 * Math.log10(10 ** 0.6 - 1) });
  });

  slowTest('a tighter limit on loss and a power both cost area', () => {
    const [plain, lean, strong] = [{}, { limits: { loss: '0.42 dB' } }, { power: '20 W' }].map((keys) =>
      toReport(quickly(keys)),
    );
    expect(lean.band.worst.lossDb).toBeLessThanOrEqual(0.42);
    expect(strong.power.maxW).toBeGreaterThanOrEqual(20);
    expect(plain.power.maxW).toBeLessThan(20);
    for (const { area } of [lean, strong]) expect(area.couplerMm2).toBeGreaterThan(plain.area.couplerMm2);
  });

  test('a band that one section cannot hold is refused with its figures, and the change that does', () => {
    const error = refusalOf(() => quickly({ band: '820-1000 MHz', sections: 1 }));
    expect(error).toBeInstanceOf(DesignError);
    expect(error.message).toMatch(/\d dB/);
    expect(error.message).toMatch(/sections: 2/);
  });
});

describe('two sections with no band', () => {
  test.each([
    ['chips', { frequency: '1.8 GHz', substrate: 'ro4003c-0.508' }, 20],
    ['stubs', { frequency: '5.5 GHz', substrate: 'ro4350b-0.254', loading: 'stub' }, 15],
    ['no loads', { frequency: '3.5 GHz', substrate: 'ro4350b-0.508', loading: 'none' }, 25],
    ['folded arms', { frequency: '915 MHz', substrate: 'fr4-0.8', arms: { fold: true } }, 20],
  ])('and %s hold the limits over several times the band of one', (_, keys, percent) => {
    const result = build({ ...keys, sections: 2, tuning: 'circuit', limits: { yield: '0 %' } });
    const { startHz, stopHz } = toReport(result).band;
    expect((100 * (stopHz - startHz)) / result.spec.frequencyHz).toBeGreaterThan(percent);
    expectToHold(result, startHz, stopHz);
  });

  test.each(
    sampled([
      [{ frequency: '915 MHz', substrate: 'fr4-0.8' }, 15],
      [{ frequency: '2.45 GHz', substrate: 'ro4350b-0.508' }, 8],
      [{ frequency: '1.8 GHz', substrate: 'ro4003c-0.508', tuning: 'circuit' }, 15],
      [{ frequency: '3.5 GHz', substrate: 'ro4350b-0.508', loading: 'none', tuning: 'circuit' }, 15],
    ]),
  )('%j get a band about the frequency, and a yield for those limits over it', (keys, percent) => {
    const result = build({ ...keys, sections: 2 });
    const { band, frequencyHz, limits, yield: own, spread } = toReport(result);
    expect(band.startHz + band.stopHz).toBe(2 * frequencyHz);
    expect((100 * (band.stopHz - band.startHz)) / frequencyHz).toBeGreaterThan(percent);
    expectToHold(result, band.startHz, band.stopHz);
    expect([own.within, spread.within]).toEqual(
      Array(2).fill({ ...limits, startHz: band.startHz, stopHz: band.stopHz }),
    );
    expect(own.percent).toBeGreaterThan(85);
  });
});
