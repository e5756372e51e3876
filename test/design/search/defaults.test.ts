import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DesignError, design, parseSpec, toReport } from '../../../src/index.js';
import { attempt } from '../../../src/support/errors.js';
import { refusalOf } from '../../helpers/designs.js';
import { IN_CI } from '../../helpers/tools.js';
import { textOf, withLines } from './spec-text.js';

const EXAMPLE = { frequency: '2.45 GHz', substrate: 'ro4350b-0.508', tuning: 'circuit' };
const build = (keys) => design(parseSpec(textOf({ ...EXAMPLE, ...keys })));

/** Builds the spec with each remedy as its message prints it, and gives their lines. */
function followRemedies(text, error) {
  expect(error).toBeInstanceOf(DesignError);
  const remedies = error.problems.filter(({ specLines }) => specLines);
  expect(error.message.includes('no remedy was found')).toBe(remedies.length === 0);
  for (const { field, message } of error.problems)
    if (field) expect(message).not.toMatch(/; (use|relax|allow|ask|widen)/);
  return remedies.map(({ message, specLines }) => {
    const printed = [...message.matchAll(/`([^`]+)`/g)].map((match) => match[1]);
    expect(printed).toEqual(specLines);
    const { area } = toReport(design(parseSpec(withLines(text, printed))));
    expect(Math.abs(area.couplerMm2 - Number(message.match(/(\d+) mm²/)[1]))).toBeLessThanOrEqual(0.501);
    return printed.join('\n');
  });
}

function remediesFor(keys) {
  const text = textOf(keys);
  return followRemedies(
    text,
    refusalOf(() => design(parseSpec(text))),
  );
}

describe('defaults are changed', () => {
  test('not at all where the default design builds', () => {
    const { spec, choices } = build({});
    expect([spec.arms.shunt.angleDeg, spec.loading.package, choices]).toEqual([45, '0402', undefined]);
  });

  test('by the one arm that is too thin, with a note that builds the same coupler', () => {
    const { spec, choices, dimensions } = build({ coupling: '6 dB' });
    expect([spec.arms.series.angleDeg, spec.loading.package]).toEqual([30, '0402']);
    expect(choices[0]).toMatch(/default design was refused .*shunt arm is 0.121 mm wide/);
    const lines = [...choices[0].split('as if the spec said')[1].matchAll(/`(.*?)`/g)].map(([, line]) => line);
    const again = design(parseSpec(withLines(textOf({ ...EXAMPLE, coupling: '6 dB' }), lines)));
    expect([again.dimensions, again.choices]).toEqual([dimensions, undefined]);
  });

  test('to stubs, and not to a capacitor that is little more than its tolerance', () => {
    const { predicted, capacitors, spread } = toReport(
      build({ frequency: '10.4 GHz', substrate: 'ro4350b-0.254', tuning: 'field' }),
    );
    expect([predicted.model, capacitors]).toEqual(['field', []]);
    expect(Math.max(predicted.s11Db, predicted.s41Db)).toBeLessThan(-25);
    expect(spread.yieldPercent).toBeGreaterThan(95);
  });

  test('but what the spec states is kept', () => {
    const stated = { arms: '{ series: { angle: 35 deg } }', loading: '{ package: "0603", placement: inside }' };
    const { spec, choices } = build({ frequency: '915 MHz', coupling: '6 dB', ...stated });
    expect(choices).toHaveLength(1);
    expect([spec.arms.series.angleDeg, spec.loading.package, spec.loading.placement]).toEqual([35, '0603', 'inside']);
    expect(() => build({ coupling: '6 dB', arms: '{ shunt: { angle: 45 deg } }' })).toThrow(/narrowest trace/);
  });

  test('to fit an outline, and to take a power', () => {
    const fitted = toReport(
      build({
        frequency: '915 MHz',
        substrate: 'fr4-0.8',
        limits: '{ outline: 15 x 15 mm }',
        loading: '{ package: "0402" }',
      }),
    );
    expect(Math.max(...fitted.area.couplerSizeMm)).toBeLessThanOrEqual(15);
    expect(toReport(build({ coupling: '6 dB', power: '20 W' })).power.maxW).toBeGreaterThanOrEqual(20);
  });
});

describe('a remedy that is printed builds', () => {
  test('for any refused spec', () => {
    const some = (...values) => fc.option(fc.constantFrom(...values), { nil: undefined, freq: 2 });
    const specs = fc.record({
      frequency: fc.constantFrom('64 MHz', '433 MHz', '2.45 GHz', '5.8 GHz', '10.4 GHz', '24 GHz'),
      substrate: fc.constantFrom(
        'fr4-1.6',
        'fr4-0.8',
        'ro4350b-0.254',
        'oshpark-4l',
        'ro3010-0.635',
        '{ permittivity: 10, height: 1.5 mm }',
      ),
      coupling: some('6 dB', '10 dB'),
      arms: some('{ shunt: { angle: 15 deg } }', '{ series: { impedance: 30 ohm } }', '{ series: { width: 0.05 mm } }'),
      loading: some('stub', '{ package: "0805", placement: inside }', '{ values: [100 pF] }', '{ package: "0201" }'),
      fab: some('oshpark-2l', '{ minSpace: 0.25 mm }'),
      fixed: some('{ feedLength: 0.2 mm }', '{ shuntLength: 0.5 mm }'),
      power: some('1 W', '150 W'),
    });
    const texts = fc
      .sample(specs, { seed: 13, numRuns: IN_CI ? 8 : 3 })
      .map((keys) => textOf({ ...JSON.parse(JSON.stringify(keys)), tuning: 'circuit' }));
    const refused = texts
      .map((text) => [text, attempt(() => design(parseSpec(text)))])
      .filter(([, result]) => result instanceof DesignError);
    expect(refused.length).toBeGreaterThanOrEqual(texts.length / 2);
    const without = refused.filter(([text, error]) => followRemedies(text, error).length === 0).map(([text]) => text);
    // No board in the presets makes a 10 dB coupler at 24 GHz within that fab's rules.
    expect(without.filter((text) => !/24 GHz.*10 dB/s.test(text))).toEqual([]);
  });

  test('on the field solver, for a board that is too thick', () => {
    expect(remediesFor({ frequency: '5.8 GHz', substrate: 'fr4-1.6' })[0]).toMatch(/^substrate: fr4-(0.8|1.0)/);
  });

  test("where a fab's nickel is the loss", () => {
    const stated = {
      arms: '{ series: { angle: 30 deg }, shunt: { angle: 45 deg } }',
      loading: '{ package: "0402", placement: outside }',
    };
    const remedies = remediesFor({
      frequency: '145 MHz',
      substrate: 'oshpark-4l',
      tuning: 'circuit',
      limits: '{ loss: 1 dB }',
      ...stated,
    });
    expect(remedies.join()).toMatch(/mask: covered/);
  });

  test('for a band: two sections where the spec forbade them, or else the limit relaxed', () => {
    const keys = {
      substrate: 'fr4-1.6',
      tuning: 'circuit',
      arms: '{ fold: false }',
      loading: '{ package: "0402", placement: outside }',
    };
    expect(remediesFor({ ...keys, band: '850-1000 MHz', sections: 1 })).toEqual(['sections: 2']);
    expect(remediesFor({ ...keys, band: '902-928 MHz', sections: 1, limits: '{ loss: 0.1 dB }' })[0]).toMatch(
      /^limits: { loss: 0.[234]\d* dB }$/,
    );
  });

  test('and where none does, the refusal says so', () => {
    expect(remediesFor({ ...EXAMPLE, frequency: '100 GHz' })).toEqual([]);
  });
});
