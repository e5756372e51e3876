import { expect, test } from 'vitest';
import { design, parseSpec, toReport } from '../../src/index.js';
import { hammerstadJensen } from '../../src/substrate/hammerstad-jensen.js';
import { legInductanceNhPerMm } from '../../src/substrate/legs.js';
import { atlc } from '../support/atlc.js';
import { folderWith, hasProgram, IN_CI } from '../support/tools.js';

const LEGS = { count: 1000, pitchMm: 0.32, widthMm: 0.16, copperMm: 0.07, heightMm: 0.72 };
const percentOff = (value, wanted) => Math.abs(100 * (value / wanted - 1));

test("one leg has Hammerstad and Jensen's inductance", () => {
  const { impedanceOhm } = hammerstadJensen(0.16, { permittivity: 1, heightMm: 0.72, copperMm: 0.035 });
  expect(
    percentOff(legInductanceNhPerMm({ ...LEGS, count: 1, copperMm: 0.035 }), impedanceOhm / 299.792458),
  ).toBeLessThan(0.5);
});

test('many thin legs as wide as their gaps have μ0/4, as conformal mapping has it', () => {
  expect(percentOff(legInductanceNhPerMm({ ...LEGS, copperMm: 0 }), 0.1 * Math.PI)).toBeLessThan(0.3);
});

test('the inductance runs smoothly to that of a sheet as the copper thins', () => {
  const [sheet, ...thin] = [0, 1e-13, 1e-7, 2e-5, 1e-4].map((copperMm) =>
    legInductanceNhPerMm({ ...LEGS, count: 6, copperMm }),
  );
  for (const inductance of thin) expect(percentOff(inductance, sheet)).toBeLessThan(0.5);
});

test.skipIf(!IN_CI || !hasProgram('atlc'))(
  'many thick legs have the inductance of one between two walls in atlc',
  () => {
    const line = { ...LEGS, permittivity: 4.4, mask: 'open', solderMask: { permittivity: 3.8 } };
    const [coarse, fine] = [0.005, 0.0025].map(
      (pixelMm) => atlc(folderWith(), line, pixelMm, 0.5, 0.08).inductance / 1e3,
    );
    expect(percentOff(legInductanceNhPerMm(LEGS), 2 * fine - coarse)).toBeLessThan(1);
  },
);

test('the report counts the thickness of close legs, and warns where it is large', () => {
  const reportOf = (copper, fold = true) => {
    const arms = { fold, series: { width: '0.2 mm' }, shunt: { width: '0.2 mm' } };
    const keys = { frequency: '915 MHz', substrate: { preset: 'fr4-0.8', copper }, arms };
    const { spread, warnings, assumptions } = toReport(
      design(parseSpec({ ...keys, ...(fold && { fixed: { legGap: '0.17 mm' } }) })),
    );
    const cause = spread.causes.find((each) => each.cause.includes("legs' thickness"));
    const told = [warnings, assumptions].map((list) => /close legs.*% lower/.test(list.join('\n')));
    return { percent: cause?.centrePercent, told };
  };
  const [light, heavy] = ['1 oz', '2 oz'].map((copper) => reportOf(copper));
  expect([light.told, heavy.told]).toEqual([
    [false, true],
    [true, false],
  ]);
  expect(heavy.percent).toBeGreaterThan(2 * light.percent);
  expect(reportOf('2 oz', false)).toEqual({ percent: undefined, told: [false, false] });
});
