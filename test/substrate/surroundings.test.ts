import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { microstrip } from '../../src/substrate/lines/microstrip.js';
import { matchedFeed, surroundedLine } from '../../src/substrate/lines/surroundings.js';
import { atlcInOpenSpace } from '../helpers/atlc.js';
import { specOf } from '../helpers/designs.js';
import { solvedLine } from '../helpers/solved-line.js';
import { folderWith, hasProgram, IN_CI } from '../helpers/tools.js';

// biome-ignore format: a table
const STACK = {
  permittivity: 4.4, heightMm: 0.72, copperMm: 0.04, lossTangent: 0, roughnessMm: 0, resistivityOhmM: 0, solderMask: { permittivity: 3.8 },
};
const percentOff = (value, wanted) => Math.abs(100 * (value / wanted - 1));

// The width, the surroundings, and atlc's impedance and effective permittivity.
describe.each([
  [1, { pourGapMm: 0.32 }, 49.09, 2.8325],
  [1.2, { lidHeightMm: 1.2 }, 47.77, 2.8774],
  [1, { pourGapMm: 0.32, lidHeightMm: 1.6 }, 47.8, 2.7717],
])('a %s mm line with %o', (widthMm, around, ohm, permittivity) => {
  test('is within 1 % of atlc in both models', () => {
    for (const line of [surroundedLine(widthMm, STACK, around, 2)(2e8), solvedLine(widthMm, STACK, 2e8, around)]) {
      expect(percentOff(line.impedanceOhm, ohm)).toBeLessThan(1);
      expect(percentOff(line.effectivePermittivity, permittivity)).toBeLessThan(1);
    }
  });

  test.skipIf(!IN_CI || !hasProgram('atlc'))("has atlc's stored result", () => {
    // biome-ignore format: a table
    const boxes = [[0.04, 2.4], [0.04, 4.8], [0.04, 7.2]];
    const line = atlcInOpenSpace(folderWith(), { ...STACK, ...around, widthMm }, boxes);
    expect(percentOff(line.impedanceOhm, ohm)).toBeLessThan(0.05);
    expect(percentOff(line.effectivePermittivity, permittivity)).toBeLessThan(0.05);
  });
});

test("a lid as far above a thin line as its ground is below gives stripline's impedance, by Cohn's exact formula", () => {
  const stack = { ...STACK, heightMm: 1, copperMm: 0 };
  const mean = (a, b) => (Math.abs(a - b) < 1e-12 ? a : mean((a + b) / 2, Math.sqrt(a * b)));
  for (const widthMm of [0.3, 1.5, 4]) {
    const k = Math.tanh((Math.PI * widthMm) / 4);
    const inAirOhm = ((376.73 / 4) * mean(1, Math.sqrt(1 - k * k))) / mean(1, k);
    const around = { lidHeightMm: 1 };
    for (const line of [surroundedLine(widthMm, stack, around, 2)(1e8), solvedLine(widthMm, stack, 1e8, around)]) {
      expect(percentOff(line.impedanceOhm, inAirOhm / Math.sqrt(2.7))).toBeLessThan(1);
      expect(percentOff(line.effectivePermittivity, 2.7)).toBeLessThan(1);
    }
  }
});

test('any pour or lid narrows the matched feed, and far ones leave it as microstrip', () => {
  const spread = (min, max) => fc.integer({ min: 0, max: 1000 }).map((n) => min * (max / min) ** (n / 1000));
  const substrates = fc.constantFrom('fr4-1.6', 'ro3010-0.635', 'ro3003-0.127', 'jlcpcb-7628');
  fc.assert(
    fc.property(
      substrates,
      fc.option(spread(0.1, 20), { nil: undefined }),
      spread(0.3, 200),
      (substrate, pourGapMm, lidHeightMm) => {
        const spec = specOf({ frequency: '1 GHz', substrate });
        const [near, far] = [
          { pourGapMm, lidHeightMm },
          { pourGapMm: 20, lidHeightMm: 200 },
        ].map((around) => matchedFeed({ ...spec, ...around }));
        expect(near.impedanceOhm).toBeCloseTo(50, 3);
        expect(near.widthMm).toBeLessThan(1.001 * far.widthMm);
        expect(percentOff(microstrip(far.widthMm, spec.substrate, 1e9).impedanceOhm, 50)).toBeLessThan(0.1);
      },
    ),
    { seed: 22, numRuns: IN_CI ? 100 : 10 },
  );
});
