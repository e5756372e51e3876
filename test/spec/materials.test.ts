import { describe, expect, test } from 'vitest';
import { design, toReport } from '../../src/index.js';
import { outcomeOf } from '../../src/output/report/outcome.js';
import { quick, refusalOf, specOf } from '../helpers/designs.js';

describe('a material that is known by name', () => {
  test.each([
    ['FR4', { lossTangent: 0.02, roughnessMm: 0.002, thermalConductivityWPerMK: 0.3, heightTolerancePercent: 10 }],
    ['FR-4 Tg150', { lossTangent: 0.02 }],
    ['Rogers RO4350B', { lossTangent: 0.0037, roughnessMm: 0.0032, thermalConductivityWPerMK: 0.69 }],
    ['RT/duroid 5880', { lossTangent: 0.0009 }],
    ['Alumina', { lossTangent: 0.0001, thermalConductivityWPerMK: 35 }],
  ])('%s gives its own missing values', (material, values) =>
    expect(specOf({ substrate: { material, height: '1.5 mm', permittivity: 4.7 } }).substrate).toMatchObject({
      ...{ material, heightMm: 1.5, permittivity: 4.7, layers: 2 },
      ...values,
    }),
  );

  test('gives its permittivity too, and yields to what is stated', () => {
    const { substrate } = specOf({ substrate: { material: 'RO4003C', height: '0.5 mm', lossTangent: 0 } });
    expect(substrate).toMatchObject({ permittivity: 3.55, lossTangent: 0, estimated: ['copper'] });
  });

  test.each(['FR408HR', 'RO4350B LoPro', 'Isola 370HR', 'FR-4 or PTFE'])('is not %s', (material) =>
    expect(specOf({ substrate: { material, height: '1 mm', permittivity: 4 } }).substrate.lossTangent).toBe(0),
  );

  test('FR4 with no loss tangent takes 35 W at 3.1 GHz, not 200 W', () => {
    const substrate = { material: 'FR4', height: '1.5 mm', permittivity: 4.7 };
    const { problems } = refusalOf(() =>
      design(specOf({ frequency: '3.1 GHz', substrate, loading: 'none', power: '200 W' })),
    );
    expect(problems[0]).toMatchObject({ field: 'power', bound: '35 W' });
  });
});

describe('any other material', () => {
  const substrate = { permittivity: 3.5, height: '0.5 mm' };
  const whole = { ...substrate, lossTangent: 0.003, roughness: '1 um', thermalConductivity: 0.5 };

  test('with no loss tangent says in its headline that it is lossless, and what rests on that', () => {
    const report = toReport(quick({ substrate, power: '2 W', limits: { loss: '0.8 dB' } }));
    expect(outcomeOf(report)).toEqual({ tone: 'caution', title: expect.stringMatching(/on a lossless laminate$/) });
    expect(report.warnings.join()).toMatch(
      /loss, the power rating and the yield are best cases.*limit on loss and the 2 W/,
    );
  });

  test.each([
    ['lossTangent', /loss tangent is not known/],
    ['roughness', /roughness is not known/],
    ['thermalConductivity', /thermal conductivity is not known/],
  ])('is warned of a missing %s where power is stated', (key, warning) => {
    const about = (keys) =>
      toReport(quick({ substrate: keys, power: '2 W' })).warnings.filter((text) => /not known/.test(text));
    expect(about({ ...whole, [key]: undefined })).toEqual([expect.stringMatching(warning)]);
    expect(about({ ...whole, [key]: key === 'lossTangent' ? 0 : whole[key] })).toEqual([]);
  });
});
