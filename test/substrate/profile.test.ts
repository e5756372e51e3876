import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { circuitModelOf, networkOf, withCapacitors } from '../../src/simulation/models/models.js';
import { edgeModelOf } from '../../src/substrate/copper/edges.js';
import { sheetCharges } from '../../src/substrate/copper/sheet-line.js';
import { imagesOf } from '../../src/substrate/images.js';
import { microstrip } from '../../src/substrate/lines/microstrip.js';
import { argument, divide } from '../../src/support/math/complex.js';
import { distanceBetween, toModes } from '../../src/synthesis/response.js';
import { atlc, atlcInOpenSpace } from '../helpers/atlc.js';
import { quick, SHAPES } from '../helpers/designs.js';
import { solvedLine } from '../helpers/solved-line.js';
import { folderWith, hasProgram, IN_CI } from '../helpers/tools.js';

// biome-ignore format: a table
const STACK = {
  permittivity: 4.4, heightMm: 0.2, copperMm: 0.04, lossTangent: 0, roughnessMm: 0, resistivityOhmM: 0, solderMask: { permittivity: 3.8 },
};
const percentOff = (value, wanted) => Math.abs(100 * (value / wanted - 1));
const withAtlc = test.skipIf(!IN_CI || !hasProgram('atlc'));

describe('a 0.16 mm trace with sloping sides', () => {
  // How much narrower its top is, and atlc's impedance and effective permittivity.
  // biome-ignore format: a table
  const ATLC = [[0, 72.18, 2.9352], [0.02, 73.33, 2.963], [0.04, 74.08, 2.9805]];

  test.each(ATLC)('%s mm narrower at the top meets atlc in both models', (topNarrowerMm, ohm, permittivity) => {
    for (const lineOf of [solvedLine, microstrip]) {
      const line = lineOf(0.16, { ...STACK, topNarrowerMm }, 2e8);
      expect(percentOff(line.impedanceOhm, ohm)).toBeLessThan(0.5);
      expect(percentOff(line.effectivePermittivity, permittivity)).toBeLessThan(0.7);
    }
  });

  withAtlc.each(ATLC)("%s mm narrower at the top has atlc's stored result", (topNarrowerMm, ohm, permittivity) => {
    // biome-ignore format: a table
    const boxes = [[0.01, 0.24], [0.02, 1.2], [0.04, 3.6]];
    const line = atlcInOpenSpace(folderWith(), { ...STACK, topNarrowerMm, widthMm: 0.16 }, boxes);
    expect(percentOff(line.impedanceOhm, ohm)).toBeLessThan(0.05);
    expect(percentOff(line.effectivePermittivity, permittivity)).toBeLessThan(0.05);
  });
});

describe('endless legs, 0.16 mm wide', () => {
  /** In nH/mm, from the cells that the solver gives them. */
  function inductance(copperMm, spaceMm) {
    const slab = { heightMm: 0.72, permittivity: 1, copperMm };
    const edge = { cellMm: 0.0256, halved: false, spaceMm };
    const shiftMm = edgeModelOf(slab).currentShiftMm(edge);
    const row = Array.from({ length: 81 }, (_, n) => ({
      atMm: (n - 40) * (0.16 + spaceMm),
      share: (-1) ** n * (n % 80 === 0 ? 0.5 : 1),
    }));
    return 0.2 / sheetCharges([0, 0.08 - edge.cellMm, 0.08 + shiftMm], imagesOf(slab), row).reduce((a, b) => a + b);
  }

  test('have µ0/4 where they are thin and their own width apart, as conformal mapping has it', () => {
    expect(percentOff(inductance(0, 0.16), 0.1 * Math.PI)).toBeLessThan(0.1);
  });

  withAtlc.each([0.12, 0.16, 0.32])(
    'in 70 µm copper, %s mm apart, have the inductance of one between walls in atlc',
    (spaceMm) => {
      const line = { ...STACK, heightMm: 0.72, copperMm: 0.07, widthMm: 0.16 };
      const [coarse, fine] = [0.005, 0.0025].map(
        (pixelMm) => atlc(folderWith(), line, pixelMm, 0.5, spaceMm / 2).inductance / 1e3,
      );
      expect(percentOff(inductance(0.07, spaceMm), 2 * fine - coarse)).toBeLessThan(1);
    },
  );
});

describe('a folded coupler', () => {
  const { spec, values } = quick(SHAPES.folded);
  const field = (changes, options = {}) =>
    withCapacitors(
      spec,
      values,
      networkOf(spec, values, { stack: { ...spec.substrate, ...changes }, refinement: 0.5, ...options }),
    )(915e6);
  const circuit = (changes) => circuitModelOf({ ...spec, substrate: { ...spec.substrate, ...changes } }, values)(915e6);
  /** The sum of the modes' turns from one response to another. */
  const turn = (from, to) =>
    toModes(to).reduce((total, mode, n) => total + argument(divide(mode, toModes(from)[n])), 0);

  test.each([field, circuit])('moves smoothly with the finished thickness, in model %#', (model) => {
    const responses = [0.028, 0.032, 0.036, 0.04, 0.044, 0.048].map((finishedCopperMm) => model({ finishedCopperMm }));
    const steps = responses.slice(1).map((response, n) => turn(responses[n], response));
    for (const [n, step] of steps.slice(1).entries()) expect(percentOff(step, steps[n])).toBeLessThan(12);
    expect(steps[0]).toBeGreaterThan(0);
  });

  test("takes the board's etch as it takes a tolerance's, and the closed form follows", () => {
    for (const etchMm of [-0.03, 0.03]) {
      expect(distanceBetween(field({ etchMm }), field({}, { etchMm }))).toBeLessThan(0.003);
      const [solved, closed] = [field, circuit].map((model) => turn(model({}), model({ etchMm })));
      expect(percentOff(closed, solved)).toBeLessThan(50);
    }
  });
});

test('an etched line is the line that is drawn that much wider', () => {
  for (const lineOf of [solvedLine, microstrip]) {
    const [etched, drawn] = [lineOf(0.3, { ...STACK, etchMm: -0.04 }, 1e9), lineOf(0.26, STACK, 1e9)];
    expect(percentOff(etched.impedanceOhm, drawn.impedanceOhm)).toBeLessThan(0.1);
  }
});

test('every edge has a finite, positive loss, however narrow its cell is beside a sloping side', () => {
  const micrometres = (min, max) => fc.integer({ min, max }).map((um) => um / 1000);
  fc.assert(
    fc.property(
      micrometres(1, 210),
      fc.integer({ min: 0, max: 20 }),
      micrometres(3, 60),
      fc.boolean(),
      (copperMm, tenths, cellMm, halved) => {
        const edges = edgeModelOf({ heightMm: 0.21, permittivity: 4.4, copperMm }, (tenths * copperMm) / 10);
        for (const spaceMm of [0.1, Infinity]) {
          const edge = { cellMm, halved, spaceMm };
          expect(edges.crowding(edge)).toBeGreaterThan(0);
          expect(Number.isFinite(edges.crowding(edge) + edges.chargeShiftMm(edge) + edges.currentShiftMm(edge))).toBe(
            true,
          );
        }
      },
    ),
    { seed: 20, numRuns: IN_CI ? 150 : 8, examples: [[0.041, 4, 0.01, false]] },
  );
});

test('any cross-section that a spec allows solves to a passive line', () => {
  const spread = (min, max) => fc.integer({ min: 0, max: 1000 }).map((n) => min * (max / min) ** (n / 1000));
  const stacks = fc.record({
    permittivity: spread(1, 30),
    heightMm: spread(0.05, 5),
    copperMm: fc.oneof(fc.constant(0), spread(1e-4, 0.21)),
    mask: fc.constantFrom('open', 'covered'),
  });
  fc.assert(
    fc.property(stacks, spread(0.1, 5), spread(0.01, 2), (keys, widthMm, taper) => {
      const topNarrowerMm = taper * keys.copperMm;
      const stack = { ...STACK, ...keys, topNarrowerMm, solderMask: undefined };
      const [solved, closed] = [solvedLine, microstrip].map((lineOf) => lineOf(widthMm, stack, 5e8));
      expect(solvedLine(widthMm, { ...stack, resistivityOhmM: 1.72e-8 }, 5e8).lossNpPerMm).toBeGreaterThan(0);
      expect(percentOff(solved.impedanceOhm, closed.impedanceOhm)).toBeLessThan(10);
    }),
    { seed: 20, numRuns: IN_CI ? 150 : 15 },
  );
});
