import { describe, expect, test } from 'vitest';
import { areaOf } from '../../src/geometry/shapes.js';
import { compare, design, SpecError, tolerance, toReport } from '../../src/index.js';
import { predict } from '../../src/simulation/predict.js';
import { BOARD_VARIABLES } from '../../src/simulation/yield/variation.js';
import { verify } from '../../src/studies/verify.js';
import { linearSpace } from '../../src/support/math/scalar.js';
import { sweepModel } from '../../src/synthesis/response.js';
import { quick, refusalOf, specOf } from '../helpers/designs.js';
import { slowTest } from '../helpers/tools.js';

describe('compare', () => {
  const spec = specOf({ frequency: '1 GHz', substrate: 'ro4003c-0.813', tuning: 'circuit' });

  test("gives the paper's Table 2, and keeps the row that cannot be made", () => {
    const { rows } = compare(spec, { anglesDeg: [15, 35, 60] });
    expect(rows.map((row) => [row.label, row.idealCapacitancePf.toFixed(2), row.makeable])).toEqual([
      ['Conventional', '0.00', true],
      ['15°', '7.42', false],
      ['35°', '6.29', true],
      ['60°', '3.84', true],
    ]);
    expect(rows[1]).toMatchObject({ areaMm2: null, reason: expect.stringMatching(/narrowest trace/) });
    expect(rows[0].areaRatio).toBe(1);
    expect(rows[2].areaRatio).toBeLessThan(rows[3].areaRatio);
    expect(rows[2].bandwidthPercent).toBeLessThan(rows[3].bandwidthPercent);
  });

  test('keeps a row that has no ideal circuit', () => {
    expect(compare(spec, { impedancesOhm: [45] }).rows[1]).toMatchObject({
      shuntAngleDeg: null,
      makeable: false,
      reason: expect.stringMatching(/above the quarter-wave arm's 50.00 ohm/),
    });
  });

  test('measures against the conventional hybrid of a build, and sets two sections beside their own', () => {
    const two = specOf({ frequency: '915 MHz', substrate: 'fr4-1.6', tuning: 'circuit', sections: 2 });
    const { rows } = compare(two, { anglesDeg: [30, 45] });
    expect(rows.map(({ label, makeable }) => makeable && label)).toEqual(['Conventional', 'Two-section', '30°', '45°']);
    const built = design(two);
    expect([rows[0].areaMm2, rows[1].areaMm2]).toEqual(
      [built.conventional, built.conventionalTwo].map(({ cell }) => areaOf(cell.extent)),
    );
    expect(rows[2].seriesLengthMm).toBeLessThan(rows[3].seriesLengthMm);
    expect(rows[3].areaMm2).toBeLessThan(rows[1].areaMm2 / 2);
    expect(rows[2].bandwidthPercent).toBeGreaterThan(2 * rows[0].bandwidthPercent);
  });

  test('refuses an empty or absurd family', () => {
    for (const anglesDeg of [[], [120], [Number.NaN], Array(17).fill(30)])
      expect(refusalOf(() => compare(spec, { anglesDeg }))).toBeInstanceOf(SpecError);
  });
});

describe('tolerance', () => {
  const nominal = design(specOf({ tolerance: { trials: 2000, height: '5 %' } }));
  const study = tolerance(nominal);
  const row = (name) => study.sensitivities.find(({ parameter }) => parameter === name);
  const changed = (changes) => ({
    ...nominal,
    spec: { ...nominal.spec, tolerance: { ...nominal.spec.tolerance, ...changes } },
  });

  test('ranks the sensitivities, which agree with building the changed coupler', () => {
    const sizes = study.sensitivities.map(({ largestChange }) => largestChange);
    expect(sizes).toEqual(sizes.toSorted((a, b) => b - a));
    const { spec, dimensions } = nominal;
    const shift = (changes) =>
      (100 *
        (toReport(design({ ...spec, fixed: dimensions, ...changes })).predicted.centreHz -
          toReport(nominal).predicted.centreHz)) /
      2.45e9;
    expect(row('All capacitors').centreShiftPercent).toBeCloseTo(
      shift({ fixed: { ...dimensions, capacitancePf: dimensions.capacitancePf + 0.05 } }),
      1,
    );
    expect(row('Height').centreShiftPercent).toBeCloseTo(
      shift({ substrate: { ...spec.substrate, heightMm: 0.508 * (1 + spec.tolerance.heightPercent / 100) } }),
      1,
    );
  });

  test('sees one capacitor skew the phase, which four equal ones cannot', () => {
    expect(row('C2 alone').phaseChangeDeg).toBeLessThan(-1.5);
    expect(row('C3 alone').phaseChangeDeg).toBeGreaterThan(1.5);
    expect(Math.abs(row('All capacitors').phaseChangeDeg)).toBeLessThan(0.3);
  });

  test('orders the loosest grade that yields, on a fast model that holds at the corners', () => {
    const yields = study.yields.map(({ yieldPercent }) => yieldPercent);
    expect(yields).toEqual(yields.toSorted((a, b) => b - a));
    expect([yields[0] >= 95, yields[1] >= 95, study.gradeToOrder]).toEqual([true, false, '±0.05 pF (W)']);
    expect(study.cornerCheck.worstError).toBeGreaterThan(0);
    expect(study.cornerCheck.worstError).toBeLessThan(0.01);
  });

  slowTest('repeats with its seed, and follows the limits and the grade in the spec', () => {
    const relaxed = tolerance(changed({ yieldPercent: 70, capacitor: { value: 10, unit: '%' } }));
    expect(relaxed.yields.slice(0, -1)).toEqual(study.yields);
    expect([relaxed.gradeToOrder, relaxed.grade]).toEqual(['±0.1 pF (B)', '±10 %']);
    const wide = tolerance(changed({ startHz: 2.2e9, seed: 2 }));
    expect(wide.yieldPercent).toBe(0);
    expect(wide.advice).toMatch(/Even with the tightest grade.*No other .* that was tried does better/);
  });

  test('needs no capacitors', () => {
    const printed = tolerance(quick({ loading: 'none', tolerance: { trials: 200 } }));
    expect([printed.gradeToOrder, printed.yieldPercent]).toEqual([null, 100]);
    expect(printed.sensitivities.map(({ parameter }) => parameter).sort()).toEqual(
      BOARD_VARIABLES.map(({ name }) => name).sort(),
    );
  });
});

describe('verify', () => {
  // Stands in for a simulator that disagrees: the field solver, with 0.15 nH more under each capacitor.
  const simulate = async ({ spec, dimensions }) =>
    sweepModel(
      predict({ ...spec, loading: { ...spec.loading, eslNh: 0.27 } }, dimensions).model,
      linearSpace(1.47e9, 3.43e9, 801),
    );
  const first = specOf();

  test('reports a miss', async () => {
    const { verification, warnings } = toReport(await verify(first, simulate, false));
    expect(verification).toMatchObject({ meetsTarget: false, refinements: 0 });
    expect(verification.centreDifferencePercent).toBeLessThan(-2);
    expect(warnings[0]).toMatch(/In openEMS this artwork misses/);
  });

  test('tells a miss through loss from a miss in tuning', async () => {
    const lossy = async ({ spec, dimensions }) =>
      sweepModel(
        predict({ ...spec, loading: { ...spec.loading, esrOhm: 1.3 } }, dimensions).model,
        linearSpace(1.47e9, 3.43e9, 801),
      );
    const { verification } = toReport(await verify(first, lossy, false));
    expect(verification).toMatchObject({ missed: [], missedThroughLoss: expect.arrayContaining(['S11 under -25 dB']) });
  });

  test('refines a closed-form spec on the field solver', async () => {
    const { predicted, verification } = toReport(await verify(specOf({ tuning: 'circuit' }), simulate, true));
    expect([predicted.model, verification.meetsTarget]).toEqual(['field', true]);
  });

  test('refines until the other simulator is on target', async () => {
    const { verification, capacitors } = toReport(await verify(first, simulate, true));
    expect(verification.meetsTarget).toBe(true);
    expect(verification.refinements).toBeGreaterThan(0);
    expect(capacitors[0].valuePf).toBeLessThan(2.1);
  });
});
