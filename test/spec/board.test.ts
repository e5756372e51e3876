import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { parseSpec, SpecError, toReport } from '../../src/index.js';
import { FAB_PRESETS, SUBSTRATE_PRESETS } from '../../src/spec/presets/boards.js';
import { boardThicknessMm, pliesOf } from '../../src/spec/stack-up.js';
import { boardKeysOf } from '../../src/spec/write/board-keys.js';
import { quick, refusalOf, specOf } from '../helpers/designs.js';
import { slowTest } from '../helpers/tools.js';

const substrateOf = (substrate, more = {}) => specOf({ substrate, ...more }).substrate;
const thicknesses = (substrate) => pliesOf(substrateOf(substrate)).map(({ thicknessMm }) => thicknessMm);
const HYBRID = [
  { copper: '35 um' },
  { core: '0.508 mm', material: 'RO4350B', permittivity: 3.66, lossTangent: 0.0037 },
  { copper: '18 um' },
  { prepreg: '0.2 mm', material: 'FR-4', permittivity: 4.2, lossTangent: 0.02 },
  { copper: '18 um' },
  { core: '0.7 mm', material: 'FR-4', permittivity: 4.4, lossTangent: 0.02 },
  { copper: '35 um' },
];

describe('stack-ups', () => {
  test("four-layer presets carry their fab's stack", () => {
    expect(thicknesses('jlcpcb-7628')).toEqual([0.035, 0.2104, 0.0152, 1.065, 0.0152, 0.2104, 0.035]);
    expect(thicknesses('oshpark-4l')).toEqual([0.043, 0.1999, 0.0175, 0.9906, 0.0175, 0.1999, 0.043]);
    expect(substrateOf('jlcpcb-7628')).toMatchObject({ layers: 4, heightMm: 0.2104, nominalThicknessMm: 1.6 });
  });

  test('overrides keep the stack symmetric', () => {
    const preset = 'jlcpcb-7628';
    expect(thicknesses({ preset, height: '0.1 mm', copper: '2 oz' })).toEqual([
      0.07, 0.1, 0.0152, 1.065, 0.0152, 0.1, 0.07,
    ]);
    expect(thicknesses({ preset, thickness: '1.2 mm' })).toEqual([
      0.035, 0.2104, 0.0152, 0.6788, 0.0152, 0.2104, 0.035,
    ]);
    expect(thicknesses({ preset, layers: 2 })).toEqual([0.035, 0.2104, 0.035]);
    expect(substrateOf({ preset, layers: 2 }).nominalThicknessMm).toBeUndefined();
    expect(thicknesses({ preset: 'fr4-1.6', thickness: '1.2 mm' })).toEqual([0.035, 1.13, 0.035]);
  });

  test.each([3, 4, 6, 8])('%s layers and a thickness are enough', (layers) => {
    const substrate = substrateOf({ permittivity: 4, height: '0.2 mm', layers, thickness: '2 mm' });
    expect(pliesOf(substrate).filter(({ kind }) => kind === 'copper')).toHaveLength(layers);
    expect(boardThicknessMm(substrate)).toBeCloseTo(2, 5);
    expect(substrate.estimated).toContain('stack');
  });

  test("a spec's own stack gives the coupler's dielectric", () => {
    const substrate = substrateOf({ stack: HYBRID });
    expect(substrate).toMatchObject({ layers: 4, heightMm: 0.508, permittivity: 3.66, material: 'RO4350B' });
    expect(boardThicknessMm(substrate)).toBeCloseTo(1.514, 9);
    expect(pliesOf({ ...substrate, heightMm: 0.55 })[1]).toMatchObject({ kind: 'core', thicknessMm: 0.55 });
  });
});

describe('permittivity', () => {
  test("a preset's value is carried to the design frequency", () => {
    expect(substrateOf('fr4-1.6', { frequency: '1 GHz' })).toMatchObject({ permittivity: 4.4, lossTangent: 0.02 });
    // Far from the model's corners, it falls by (2/π)·tan δ·ln(f/f₀).
    const { permittivity, stated } = substrateOf('oshpark-2l');
    expect(permittivity).toBeCloseTo(4.5 * (1 - (2 / Math.PI) * 0.02 * Math.log(245)), 3);
    expect(stated).toEqual({ permittivity: 4.5, lossTangent: 0.02, frequencyHz: 1e7 });
  });

  test('a value from the spec holds at the design frequency, unless it says where', () => {
    expect(substrateOf({ preset: 'oshpark-2l', permittivity: 4.3 })).toMatchObject({
      permittivity: 4.3,
      lossTangent: 0.02,
    });
    expect(substrateOf({ preset: 'oshpark-2l', lossTangent: 0.015 }).lossTangent).toBe(0.015);
    expect(substrateOf({ preset: 'oshpark-2l', permittivity: 4.5, measuredAt: '10 MHz' }).permittivity).toBe(
      substrateOf('oshpark-2l').permittivity,
    );
  });

  test("tolerances are the maker's where the preset has them", () => {
    const tolerances = (substrate) => specOf({ substrate }).tolerance;
    expect(['ro4350b-0.508', 'ro4350b-0.254', 'jlcpcb-2l-0.8'].map((name) => tolerances(name).heightPercent)).toEqual([
      7.5, 10, 13.7,
    ]);
    expect(tolerances('rt6010-0.635').permittivityPercent).toBe(2.5);
    expect(tolerances({ permittivity: 3, height: '20 mil', heightTolerance: '±1 mil' }).heightPercent).toBe(5);
  });
});

describe('fabs', () => {
  test.each([
    [{}, 'silver'],
    [{ fab: 'oshpark-2l' }, 'enig'],
    [{ fab: 'jlcpcb-4l' }, 'hasl'],
    [{ substrate: 'oshpark-2l' }, 'enig'],
    [{ substrate: 'oshpark-2l', fab: 'generic' }, 'silver'],
    [{ substrate: 'alumina-0.635' }, 'none'],
    [{ fab: 'jlcpcb-2l', finish: 'OSP' }, 'osp'],
  ])('%j is finished in %s', (keys, finish) => {
    expect(specOf(keys).substrate).toMatchObject({ finish, mask: 'open' });
  });

  test("a fab's laminate keeps the generic drawing rules", () => {
    expect(specOf({ substrate: 'oshpark-4l' }).fab).toMatchObject({
      minTraceMm: 0.16,
      viaDrillMm: 0.3,
      maxSizeMm: [406.4, 558.8],
    });
  });

  test('heavy copper needs wider traces, unless the spec says how wide', () => {
    const fabOf = (copper, fab) => specOf({ substrate: { preset: 'fr4-1.6', copper }, fab }).fab;
    expect(fabOf('1 oz', 'jlcpcb-2l')).toMatchObject({ minTraceMm: 0.127, notes: [] });
    expect(fabOf('2 oz', 'jlcpcb-2l')).toMatchObject({
      minTraceMm: 0.16,
      minSpaceMm: 0.16,
      notes: [expect.stringMatching(/70 µm copper needs/)],
    });
    expect(fabOf('6 oz', 'jlcpcb-2l')).toMatchObject({ minTraceMm: 0.3048, minSpaceMm: 0.4572 });
    expect(fabOf('2 oz', { preset: 'jlcpcb-2l', minTrace: '0.14 mm' })).toMatchObject({
      minTraceMm: 0.14,
      minSpaceMm: 0.16,
    });
  });
});

test.each([
  [{ fab: 'oshpark-2l', finish: 'silver' }, /finish: .*does not sell silver; write `finish: enig`,/],
  [{ substrate: 'jlcpcb-7628', finish: 'tin' }, /finish: .*write `finish: hasl` or `finish: enig` or `finish: osp`/],
  [{ finish: 'gold' }, /finish: "gold" is not a choice/],
  [{ mask: 'yes' }, /mask: .*open, covered/],
  [{ fab: { maxSize: '400 mm' } }, /fab.maxSize: .*400 x 500 mm/],
  [{ fab: { maxSize: '400 x 500' } }, /fab.maxSize: .*400 x 500 mm/],
  [{ fab: { finishes: [] } }, /fab.finishes: is empty/],
  [{ substrate: { stack: HYBRID.slice(1) } }, /substrate.stack: needs foils and dielectrics in turn/],
  [{ substrate: { stack: [{}, ...HYBRID] } }, /substrate.stack.0: give exactly one/],
  [{ substrate: { stack: 'thick' } }, /substrate.stack: needs a list/],
  [{ substrate: { stack: HYBRID, layers: 6 } }, /substrate.layers: is 6, but the stack has 4 foils/],
  [{ substrate: { stack: HYBRID, thickness: '1 mm' } }, /substrate.thickness: .*1.514 mm/],
  [
    { substrate: { permittivity: 4, height: '0.2 mm', thickness: '1.6 mm' } },
    /substrate.thickness: .*substrate.layers/,
  ],
  [{ substrate: { preset: 'jlcpcb-7628', thickness: '0.5 mm' } }, /substrate.thickness: 0.5 mm is too thin/],
  [{ substrate: { preset: 'fr4-1.6', thickness: '0.05 mm' } }, /substrate.thickness: 0.05 mm is too thin/],
  [{ substrate: { preset: 'fr4-1.6', heightTolerance: '1 mm' } }, /substrate.heightTolerance: is out of range/],
])('%j is refused', (keys, message) => {
  expect(refusalOf(() => specOf(keys)).message).toMatch(message);
});

describe('a design', () => {
  const LARGE = { frequency: '28.4 MHz', substrate: 'jlcpcb-2l-1.6' };
  const warningsOf = (keys) => toReport(quick(keys)).warnings.join('\n');

  slowTest(
    "is refused if it is larger than its fab's panel, either way round, and warned of if it is just large",
    () => {
      const straight = { ...LARGE, arms: { fold: false, series: { angle: 30 }, shunt: { angle: 45 } } };
      expect(refusalOf(() => quick(straight)).message).toMatch(/fab.maxSize: the board is .* at most 670 × 600 mm/);
      for (const maxSize of ['550 x 750 mm', '750 x 550 mm', 'none'])
        expect(warningsOf({ ...LARGE, fab: { maxSize } })).toMatch(/many fabs make at most 400 × 500 mm/);
    },
  );

  test('cannot have 0.145 mm arms in 2 oz copper', () => {
    const keys = (copper) => ({
      frequency: '915 MHz',
      substrate: { preset: 'jlcpcb-2l-0.8', copper },
      fab: 'jlcpcb-2l',
      arms: { series: { width: '0.145 mm' } },
    });
    expect(quick(keys('1 oz')).dimensions.seriesWidthMm).toBeLessThan(0.16);
    expect(refusalOf(() => quick(keys('2 oz'))).message).toMatch(/0\.16 mm/);
  });

  test('is warned of a board that its fab does not list, and only then', () => {
    expect(warningsOf({ substrate: 'jlcpcb-7628', frequency: '1296 MHz', fab: 'oshpark-2l' })).toMatch(
      /does not list this board: JLCPCB .*; 4 layers \(it has 2 layers\)\./,
    );
    expect(warningsOf({ substrate: { preset: 'fr4-0.8', copper: '2 oz' }, fab: 'oshpark-2l' })).toMatch(
      /board: 70 µm copper .*; 0.8 mm thick/,
    );
    for (const [substrate, fab] of [
      ['jlcpcb-7628', 'jlcpcb-4l'],
      ['oshpark-4l', 'oshpark-4l'],
      ['fr4-1.6', 'oshpark-2l'],
      ['jlcpcb-2l-0.8', 'jlcpcb-2l'],
    ])
      expect(warningsOf({ substrate, fab, frequency: '1296 MHz' })).not.toMatch(/does not list|two layers/);
  });

  test('says what its finish costs, against only what the fab sells', () => {
    const costs = (keys) => toReport(quick(keys)).assumptions.find((line) => line.startsWith('Another finish'));
    expect(costs({ substrate: 'oshpark-4l', frequency: '1296 MHz' })).toMatch(
      /about: `mask: covered`, -0\.\d+ dB and [-+]\d\.\d+ %\. /,
    );
    expect(costs({ substrate: 'jlcpcb-2l-0.8', finish: 'osp' })).toMatch(
      /about: `finish: hasl`, \+0\.\d+ dB .*; `finish: enig`, \+0\.\d+ dB [^;]*; `mask: covered`/,
    );
    expect(warningsOf({ substrate: 'oshpark-4l', frequency: '1296 MHz' })).toMatch(
      /with `mask: covered` the coupler would lose/,
    );
  });

  test('is tuned for its mask', () => {
    const [open, covered] = ['open', 'covered'].map((mask) => toReport(quick({ mask, loading: 'none' })));
    expect(covered.drawn.series.lengthMm / open.drawn.series.lengthMm).toBeLessThan(0.992);
    expect(covered.predicted.meetsTarget).toBe(true);
  });
});

describe('pinned keys', () => {
  const between = (min, max, unit = '') => fc.double({ min, max, noNaN: true }).map((value) => `${value} ${unit}`);
  const some = (keys) => fc.record(keys, { requiredKeys: [] });
  const substrate = fc
    .tuple(
      fc.constantFrom(
        { permittivity: 3, height: '0.3 mm' },
        { stack: HYBRID },
        ...[...SUBSTRATE_PRESETS.keys()].map((preset) => ({ preset })),
      ),
      some({
        permittivity: between(1, 30),
        lossTangent: between(0, 0.1),
        measuredAt: between(0.1, 1e5, 'MHz'),
        height: between(2, 20, 'mil'),
        copper: between(0, 6, 'oz'),
        layers: fc.integer({ min: 2, max: 8 }),
        thickness: between(1, 3, 'mm'),
        heightTolerance: between(0, 0.4, 'mil'),
        material: fc.constantFrom('A: "b" #c', 'null', '1e3'),
      }),
    )
    .map(([base, more]) => ({ ...base, ...more }));
  const rest = some({
    fab: some({
      preset: fc.constantFrom(...FAB_PRESETS.keys()),
      minTrace: between(3, 9, 'mil'),
      maskThickness: between(5, 50, 'um'),
      maxSize: fc.constantFrom('none', '10 × 12 in', '100mm x 20cm'),
    }),
    finish: fc.constantFrom('enig', 'osp'),
    mask: fc.constantFrom('open', 'covered'),
  });

  test('give the very same board, with no preset', () => {
    fc.assert(
      fc.property(between(0.01, 100, 'GHz'), substrate, rest, (frequency, substrate, rest) => {
        let spec: ReturnType<typeof specOf>;
        try {
          spec = specOf({ frequency, substrate, ...rest });
        } catch (error) {
          fc.pre(!(error instanceof SpecError));
          throw error;
        }
        const text = stringify({ frequency, ...boardKeysOf(spec) });
        const again = parseSpec(text);
        expect(text).not.toMatch(/preset:/);
        expect([again.substrate, again.fab, again.tolerance]).toEqual([spec.substrate, spec.fab, spec.tolerance]);
      }),
      { seed: 10, numRuns: 80 },
    );
  });

  test('follow a permittivity that was changed after parsing', () => {
    const spec = specOf({ substrate: 'fr4-1.6' });
    const fitted = boardKeysOf({ ...spec, substrate: { ...spec.substrate, permittivity: 4.61 } });
    expect(specOf(fitted).substrate.permittivity).toBe(4.61);
  });
});

describe("the copper's cross-section", () => {
  const JLCPCB = { finishedCopperMm: 0.04064, topNarrowerMm: 0.01778 };
  const sectionOf = (substrate, more) => {
    const { finishedCopperMm, topNarrowerMm, etchMm } = substrateOf(substrate, more);
    return { finishedCopperMm, topNarrowerMm, etchMm };
  };

  test("is the fab's, where the fab publishes one", () => {
    expect(sectionOf('fr4-0.8', { fab: 'jlcpcb' })).toEqual(JLCPCB);
    expect(sectionOf('jlcpcb-7628')).toEqual(JLCPCB);
    expect(substrateOf('jlcpcb-7628').copperMm).toBe(0.035);
    expect([sectionOf('fr4-0.8'), sectionOf('jlcpcb-7628', { fab: 'generic' })]).toEqual([{}, {}]);
  });

  test('is a rectangle where the spec states its own copper, unless it says more', () => {
    const preset = 'jlcpcb-7628';
    expect(sectionOf({ preset, copper: '1 oz' })).toEqual({});
    expect(sectionOf({ preset, copper: '1 oz', topNarrower: '10 um' })).toEqual({ topNarrowerMm: 0.01 });
    expect(sectionOf({ preset, topNarrower: '0 um', etch: '-12 um' })).toEqual({
      finishedCopperMm: 0.04064,
      etchMm: -0.012,
    });
  });

  test('is kept in the pinned spec, and is in the report', () => {
    const built = quick({ substrate: { preset: 'jlcpcb-7628', etch: '-12 um' } });
    expect(specOf(boardKeysOf(built.spec)).substrate).toEqual(built.spec.substrate);
    expect(toReport(built).assumptions.join()).toMatch(
      /40.6 µm thick with its plating.*12 µm narrower than drawn.*17.8 µm/,
    );
  });

  test.each([
    [{ topNarrower: '80 um' }, /substrate.topNarrower.*45°.*at most/],
    [{ etch: '-0.17 mm' }, /substrate.etch.*etch away.*fab.minTrace/],
    [{ etch: '0.17 mm' }, /substrate.etch.*close.*fab.minSpace/],
  ])('refuses %o', (keys, message) => {
    expect(refusalOf(() => substrateOf({ preset: 'fr4-0.8', ...keys })).message).toMatch(message);
  });
});
