import { describe, expect, test } from 'vitest';
import { DesignError, design, toReport } from '../../src/index.js';
import { quick, refusalOf, specOf } from '../helpers/designs.js';

/** Stated, so that they do not give way. */
const USUAL_ARMS = { series: { angle: 30 }, shunt: { angle: 45 } };

const build = (keys) => toReport(design(specOf(keys)));

function expectOnTarget({ predicted: p, frequencyHz }, splitDb = 0) {
  expect(Math.abs(p.centreHz / frequencyHz - 1)).toBeLessThan(0.005);
  expect(Math.max(p.s11Db, p.s41Db)).toBeLessThan(-27);
  expect(Math.abs(p.s21Db - p.s31Db - splitDb)).toBeLessThan(0.2);
}

describe('the default design', () => {
  const report = build({});

  test('has a 5.5 % band in 28 % of the area, with a part that can be bought', () => {
    expectOnTarget(report);
    expect(report.predicted.model).toBe('field');
    expect(report.predicted.bandwidthPercent).toBeGreaterThan(5.5);
    expect(report.area.ratio).toBeLessThan(0.28);
    expect(report.capacitors.map(({ valuePf, eslNh }) => [valuePf, eslNh])).toEqual(Array(4).fill([2.1, 0.119]));
    expect(report.warnings).toEqual([]);
  });

  test('says what moved and why', () => {
    expect(report.moves.find(({ dimension }) => dimension === 'capacitancePf')).toMatchObject({
      textbook: 2.5099,
      drawn: 2.1,
      reason: expect.stringMatching(/inductance/),
    });
    expect(Math.abs(report.drawn.shunt.widthMm / report.microstrip.shunt.widthMm - 1)).toBeLessThan(0.15);
  });

  test('analysed with every dimension pinned, is the same coupler', () => {
    const { series, shunt } = report.drawn;
    const mm = (value) => `${value} mm`;
    const fixed = {
      seriesWidth: mm(series.widthMm),
      seriesLength: mm(series.lengthMm),
      shuntWidth: mm(shunt.widthMm),
      shuntLength: mm(shunt.lengthMm),
    };
    expect(build({ fixed: { ...fixed, capacitance: '2.1 pF' } }).predicted).toEqual(report.predicted);
    const detuned = build({ fixed: { ...fixed, capacitance: '2.7 pF' } });
    expect(detuned.predicted.centreHz).toBeLessThan(2.25e9);
    expect(detuned.warnings[0]).toMatch(/misses its target.*pinned/);
  });
});

test('with tuning off, the textbook values are drawn and their failure is reported', () => {
  const { drawn, microstrip, capacitors, ideal, predicted, warnings } = build({ tuning: 'none' });
  expect(drawn.shunt.lengthMm).toBeCloseTo(microstrip.shunt.lengthMm, 3);
  expect(capacitors[0].valuePf).toBeCloseTo(ideal.capacitancePf, 3);
  expect(predicted.centreHz).toBeLessThan(0.92 * 2.45e9);
  expect(predicted.meetsTarget).toBe(false);
  expect(warnings[0]).toMatch(/tuning is off/);
});

test('the circuit model tunes, and says that it is closed-form', () => {
  const report = toReport(quick());
  expectOnTarget(report);
  expect(report.predicted.model).toBe('circuit');
  expect(report.warnings[0]).toMatch(/closed-form/);
});

describe.each(['circuit', 'field'])('tuning: %s', (tuning) => {
  test('retunes the copper around a stock value', () => {
    const report = build({ tuning, loading: { values: ['1 pF', '1.6 pF', '3.3 pF'] } });
    expectOnTarget(report);
    expect(report.capacitors[0].valuePf).toBe(1.6);
  });

  test('honours a pinned length and a pinned capacitor', () => {
    const report = build({ tuning, fixed: { seriesLength: '6.4321 mm', capacitance: '1.8 pF' } });
    expectOnTarget(report);
    expect([report.drawn.series.lengthMm, report.capacitors[0].valuePf]).toEqual([6.4321, 1.8]);
  });

  test('keeps widths that were asked for, by a printed trim', () => {
    const report = build({
      tuning,
      frequency: '1 GHz',
      arms: { series: { width: '0.3 mm' }, shunt: { width: '0.3 mm' } },
      loading: { values: ['5.6 pF'] },
    });
    expectOnTarget(report);
    expect([report.drawn.series.widthMm, report.drawn.shunt.widthMm]).toEqual([0.3, 0.3]);
    expect(report.drawn.padExtensionMm).toBeGreaterThan(0);
  });

  test('meets an unequal split, and reports against it', () => {
    const report = build({ tuning, coupling: 6, substrate: 'ro4003c-0.813' });
    expectOnTarget(report, 4.744);
    expect(Math.abs(report.predicted.imbalanceDb)).toBeLessThan(0.2);
  });

  test('gives its best figures when the pins make the target impossible', () => {
    const error = refusalOf(() =>
      build({
        tuning,
        fixed: { seriesLength: '9 mm', shuntLength: '6 mm', seriesWidth: '0.5 mm', shuntWidth: '0.5 mm' },
      }),
    );
    expect(error).toBeInstanceOf(DesignError);
    expect(error.message).toMatch(/best found has S11 -\d.*\nfixed: .*could not move.*\nremedy: put `fixed: {}`/);
  });
});

test('an inside capacitor buys bandwidth', () => {
  const report = build({ loading: { placement: 'inside' } });
  expectOnTarget(report);
  expect(report.predicted.bandwidthPercent).toBeGreaterThan(7);
  expect(report.capacitors[1].gap.yMm[1]).toBeLessThan(report.ports[1].yMm);
});

test('stubs go inside the ring where they fit, and outside where they do not', () => {
  const keys = { frequency: '5.8 GHz', substrate: 'ro4350b-0.254', loading: 'stub' };
  const [short, long] = [30, 65].map((angle) =>
    design(specOf({ ...keys, arms: { series: { angle }, shunt: { angle: angle + 10 } } })),
  );
  expect([short, long].map(({ spec }) => spec.loading.placement)).toEqual(['outside', 'inside']);
  for (const result of [short, long]) {
    expectOnTarget(toReport(result));
    expect([result.layout.vias, result.layout.capacitors]).toEqual([[], []]);
  }
});

// biome-ignore format: a table
test.each([
  ['a trace too thin', { arms: { shunt: { angle: 15 } } }, /^arms.shunt.angle: .*narrowest trace is 0.16 mm.*\nremedy: put `arms: { shunt: { angle: 26.2 deg } }`/],
  ['a feed too thin', { substrate: 'gaas' }, /substrate: a 50.0 ohm feed is 0.07\d* mm wide[\s\S]*`fab: { minTrace: 0.05 mm/],
  ['a board too thick', { frequency: '10 GHz', substrate: 'fr4-1.6' }, /^substrate.height: 1.53 mm is too thick.*\nremedy: put `substrate: fr4-0.8`/],
  ['arms too short for their pads', { frequency: '6 GHz', tuning: 'none', loading: { package: '0805', placement: 'inside' } }, /^arms.series: .*too short[\s\S]*\nremedy: put .*`loading: /],
  ['a pinned arm too short', { fixed: { seriesLength: '1 mm' } }, /^fixed.seriesLength: .*need 1.966 mm between centres\nremedy: put `fixed: /],
  ['a capacitor near self-resonance', { arms: USUAL_ARMS, loading: { esl: '5 nH', placement: 'outside' } }, /^loading: .*self-resonance at .*\nremedy: put `loading: /],
  ['a stock that will not do', { loading: { values: ['10 pF'] } }, /loading.values: these arms need 1.9\d pF.*\nremedy: put `loading: /],
  ['a port inside the coupler', { fixed: { feedLength: '0.5 mm' } }, /^fixed.feedLength: .*\nremedy: put `fixed: { feedLength: 1.\d+ mm }`/],
  ['lands closer than the fab can etch', { loading: { package: '0201' }, fab: { minSpace: '0.2 mm' } }, /^fab.minSpace: [^;]*\nremedy: put `loading: { package: "0402"/],
])('refuses %s, with a remedy', (_, keys, message) => {
  const error = refusalOf(() => quick(keys));
  expect(error).toBeInstanceOf(DesignError);
  expect(error.message).toMatch(message);
});

test('a refusal does not blame the stock when no value would do, and suggests stubs once', () => {
  const { problems } = refusalOf(() =>
    build({
      frequency: '10 GHz',
      substrate: 'ro4350b-0.254',
      arms: USUAL_ARMS,
      loading: { package: '0805', placement: 'outside' },
    }),
  );
  expect(problems.map(({ field }) => field)).not.toContain('loading.values');
  expect(problems.filter(({ message }) => message.includes('type: stub'))).toHaveLength(1);
});

test('the limit that a refusal offers can be built', () => {
  const offer = (keys) => refusalOf(() => quick(keys)).problems[0].bound;
  const shunt = (impedance) => ({ fab: 'oshpark-2l', arms: { shunt: { impedance } } });
  expect(quick(shunt(offer(shunt(150)))).dimensions.shuntWidthMm).toBeGreaterThanOrEqual(0.1524);
  for (const key of ['seriesLength', 'feedLength']) {
    const pinned = (length) => ({
      tuning: 'none',
      arms: USUAL_ARMS,
      loading: { package: '0402', placement: 'outside' },
      fixed: { [key]: length },
    });
    expect(() => quick(pinned(offer(pinned('0.9 mm'))))).not.toThrow();
  }
  expect(quick({ arms: { shunt: { angle: 26.2 } } }).dimensions.shuntWidthMm).toBeGreaterThanOrEqual(0.16);
  expect(() => quick({ arms: { shunt: { angle: 26 } } })).toThrow(/narrowest trace/);
});

// biome-ignore format: a table
test.each([
  [{ substrate: 'fr4-1.6' }, /electrically thick \(0.026 wavelengths.*Expect the centre within/],
  [{ loading: { values: 'exact' } }, /not a standard capacitor value/],
  [{ loading: { type: 'none', package: '0603' } }, /Ignored with loading.type none: loading.package/],
  [{ substrate: 'ro4350b-0.254', connectors: 'sma-edge' }, /made for a 0.79 mm board.*shim/],
  [{ substrate: 'rt5880-0.254', impedance: 20, loading: 'none' }, /outside 0.1 to 10 substrate heights/],
  [{ sweep: { stop: '9 GHz' } }, /above 7.35 GHz is only indicative/],
])('warns about %j', (keys, message) => {
  expect(toReport(quick(keys)).warnings.join('\n')).toMatch(message);
});
