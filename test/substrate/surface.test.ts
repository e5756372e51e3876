import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { chargeWeights } from '../../src/simulation/field/kernels/static-kernels.js';
import { FINISHES } from '../../src/spec/board.js';
import { conductorsOf, plated } from '../../src/substrate/copper/conductor.js';
import { coatLoading } from '../../src/substrate/cross-section.js';
import { equivalentSheet, microstrip, widthFor } from '../../src/substrate/lines/microstrip.js';
import { mediumOf } from '../../src/substrate/medium.js';
import { complex, scale, squareRoot } from '../../src/support/math/complex.js';
import { atlcInOpenSpace } from '../helpers/atlc.js';
import { solvedLine } from '../helpers/solved-line.js';
import { folderWith, hasProgram } from '../helpers/tools.js';

const solderMask = { onLaminateMm: 0.035, onCopperMm: 0.0175, permittivity: 3.8, lossTangent: 0.025 };
const PERFECT = {
  permittivity: 4.4,
  heightMm: 0.21,
  copperMm: 0.035,
  lossTangent: 0,
  roughnessMm: 0,
  resistivityOhmM: 0,
  solderMask,
};
const COPPER = { ...PERFECT, resistivityOhmM: 1.72e-8 };
const COVERED = { ...PERFECT, mask: 'covered' };
const percentOff = (value, reference) => Math.abs(100 * (value / reference - 1));

describe('solder mask', () => {
  const expectBothModels = (widthMm, stack, reference) => {
    for (const line of [microstrip(widthMm, stack, 2e8), solvedLine(widthMm, stack, 2e8)]) {
      expect(percentOff(line.impedanceOhm, reference.impedanceOhm)).toBeLessThan(1);
      expect(percentOff(line.effectivePermittivity, reference.effectivePermittivity)).toBeLessThan(1);
    }
  };

  test.skipIf(!hasProgram('atlc'))('on a 0.21 mm trace meets atlc within 1 %', () => {
    const widthMm = 0.21;
    // biome-ignore format: a table
    const boxes = [[0.0175, 0.42], [0.0175, 1.26], [0.035, 3.78]];
    expectBothModels(widthMm, COVERED, atlcInOpenSpace(folderWith(), { ...COVERED, widthMm }, boxes));
  });

  // By atlcInOpenSpace too, with boxes of nine heights or more; these take minutes.
  // biome-ignore format: a table
  test.each([
    [4.4, 1.54, 0.21, 'open', 136.16, 2.832], [4.4, 1.54, 0.21, 'covered', 131.61, 3.0309],
    [4.4, 1.54, 3.01, 'open', 48.97, 3.3345], [4.4, 1.54, 3.01, 'covered', 48.6, 3.3806],
    [4.4, 0.21, 0.21, 'open', 66.38, 3.0135], [4.4, 0.21, 1.05, 'covered', 24.89, 3.7269],
    [3.66, 0.49, 0.21, 'covered', 97.75, 2.7545], [3.66, 0.49, 1.05, 'covered', 48.57, 2.9414],
  ])("εr %s, %s mm high, %s mm wide, %s, meets atlc's stored result", (permittivity, heightMm, widthMm, mask, impedanceOhm, effectivePermittivity) => {
    expectBothModels(widthMm, { ...PERFECT, permittivity, heightMm, mask }, { impedanceOhm, effectivePermittivity });
  });

  test('loads a trace of another width than the solver was matched at', () => {
    const gain = (lineOf) => lineOf(COVERED).effectivePermittivity / lineOf(PERFECT).effectivePermittivity - 1;
    const solved = gain((stack) => solvedLine(1.2, stack, 5e8, { matchedMm: 0.2 }));
    expect(
      percentOff(
        solved,
        gain((stack) => microstrip(1.2, stack, 5e8)),
      ),
    ).toBeLessThan(3);
  });

  test('is in the bare sheet that other simulators get', () => {
    const { edgeGrowthMm, permittivity, lossTangent } = equivalentSheet(0.3, COVERED);
    const sheet = microstrip(0.3 + 2 * edgeGrowthMm, { ...PERFECT, copperMm: 0, permittivity, lossTangent }, 1e8);
    const real = microstrip(0.3, COVERED, 1e8);
    for (const key of ['impedanceOhm', 'effectivePermittivity', 'dielectricLossNpPerMm'])
      expect(percentOff(sheet[key], real[key])).toBeLessThan(0.05);
  });

  test('is interpolated between widths without loss of accuracy', () => {
    for (const widthMm of [0.1, 0.25, 0.63, 1.6, 4]) {
      const [bare, covered] = [PERFECT, COVERED].map((stack) => microstrip(widthMm, stack, 1e6).effectivePermittivity);
      expect(covered / bare - 1).toBeCloseTo(coatLoading(widthMm, { ...PERFECT, coat: solderMask }).gain, 3);
    }
  });

  test("a cover gives the kernel the permittivity of both sides close to a charge, and air's changes nothing", () => {
    const [rates, slab] = [[1, 1e4, 1e5], { heightMm: 1, permittivity: 4.4 }];
    const [bare, air, mask] = [undefined, 1, 3.8].map((permittivity) =>
      chargeWeights(rates, { ...slab, cover: permittivity && { thicknessMm: 0.03, permittivity } }),
    );
    expect(mask[1] / bare[1]).toBeCloseTo((4.4 + 1) / (4.4 + 3.8), 3);
    expect(air[0] / bare[0]).toBeCloseTo(1, 9);
  });
});

describe('conductors', () => {
  test('a trace has its DC resistance at low frequencies, and equal resistance and reactance at high ones', () => {
    const { stripSquaresPerMm, at } = conductorsOf(0.2, COPPER);
    expect(percentOff(stripSquaresPerMm * at(1e5).strip.re, 1.72e-5 / (0.2 * 0.035))).toBeLessThan(0.1);
    expect(at(1e9).strip.re).toBeCloseTo(0.00824, 5);
    expect(at(1e9).strip.im).toBeCloseTo(0.00824, 5);
  });

  test('roughness adds loss and no delay', () => {
    const [smooth, rough] = [0, 0.003].map((roughnessMm) => microstrip(0.2, { ...COPPER, roughnessMm }, 5e9));
    expect(rough.wavelengthMm).toBe(smooth.wavelengthMm);
    expect(rough.conductorLossNpPerMm / smooth.conductorLossNpPerMm).toBeGreaterThan(1.9);
  });

  // The solver finds the current's spread itself; the closed form has it from Wheeler's rule.
  test.each([
    [1.53, 0.2, 1e8, 'osp'],
    [0.21, 0.2, 1e7, 'osp'],
    [0.21, 0.2, 1e9, 'enig'],
    [1.53, 3, 1e9, 'hasl'],
  ])(
    '%s mm high, %s mm wide at %s Hz in %s: both models add the same delay and loss',
    (heightMm, widthMm, hz, finish) => {
      const stacks = [
        { ...PERFECT, heightMm },
        { ...COPPER, heightMm, finish },
      ];
      const [ideal, real] = stacks.map((stack) => microstrip(widthMm, stack, hz));
      const [solvedIdeal, solved] = stacks.map((stack) => solvedLine(widthMm, stack, hz));
      const added = (a, b) => a.effectivePermittivity / b.effectivePermittivity - 1;
      expect(added(real, ideal)).toBeGreaterThan(0.001);
      expect(percentOff(added(solved, solvedIdeal), added(real, ideal))).toBeLessThan(15);
      expect(percentOff(solved.lossNpPerMm - solvedIdeal.lossNpPerMm, real.conductorLossNpPerMm)).toBeLessThan(15);
    },
  );

  test('a plating many skin depths thick hides the copper', () => {
    const solder = squareRoot(scale(complex(0, 2 * Math.PI * 1e11 * 4e-7 * Math.PI), 1.3e-7));
    expect(percentOff(plated(complex(0.08, 0.08), 'hasl', 1e11).re, solder.re)).toBeLessThan(0.01);
  });

  test('nickel is not on the ground plane, under mask, or on a perfect conductor', () => {
    const loss = (stack) => microstrip(0.3, stack, 2.45e9).conductorLossNpPerMm;
    const ground = (finish) => mediumOf({ ...COPPER, finish }, 0.3).groundImpedanceAt(2.45e9);
    expect(loss({ ...COPPER, finish: 'enig' }) / loss(COPPER)).toBeGreaterThan(2);
    expect(ground('enig')).toEqual(ground('osp'));
    expect(loss({ ...COPPER, mask: 'covered', finish: 'enig' })).toBe(loss({ ...COPPER, mask: 'covered' }));
    expect(microstrip(0.3, { ...PERFECT, finish: 'enig' }, 1e9)).toEqual(microstrip(0.3, PERFECT, 1e9));
    expect(mediumOf({ ...PERFECT, finish: 'enig' }, 0.3).surfaceImpedanceAt(1e9)).toEqual(complex(0));
  });
});

test('any board that a spec allows gives a passive line and a finite medium', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const spread = (min, max) => fc.integer({ min: 0, max: 1000 }).map((n) => min * (max / min) ** (n / 1000));
  const stacks = fc.record({
    permittivity: between(1, 30),
    heightMm: spread(0.01, 10),
    copperMm: fc.oneof(fc.constant(0), spread(1e-4, 0.21)),
    lossTangent: between(0, 0.1),
    roughnessMm: between(0, 0.02),
    resistivityOhmM: fc.oneof(fc.constant(0), spread(1e-9, 1e-6)),
    permittivityAtHz: fc.constant(1e9),
    finish: fc.constantFrom(...FINISHES),
    mask: fc.constantFrom('open', 'covered'),
    solderMask: fc.record({
      onLaminateMm: spread(0.001, 0.2),
      onCopperMm: spread(0.001, 0.2),
      permittivity: between(1, 30),
      lossTangent: between(0, 0.1),
    }),
  });
  fc.assert(
    fc.property(stacks, spread(0.05, 20), spread(1e7, 3e9), (stack, ratio, hz) => {
      const line = microstrip(ratio * stack.heightMm, stack, hz);
      const medium = mediumOf(stack, line.widthMm);
      const values = [...Object.values(line), medium.lossTangentAt(hz), medium.surfaceImpedanceAt(hz).re];
      expect(values.every((value) => Number.isFinite(value) && value >= 0)).toBe(true);
      expect(chargeWeights([0.1, 1, 10], medium.slabAt(hz)).every(Number.isFinite)).toBe(true);
      expect(
        percentOff(microstrip(widthFor(line.impedanceOhm, stack, hz), stack, hz).impedanceOhm, line.impedanceOhm),
      ).toBeLessThan(1e-4);
    }),
    { seed: 10, numRuns: 25 },
  );
});
