import { describe, expect, test } from 'vitest';
import { DesignError, design, exportFiles, parseSpec, smallest, tolerance, toReport } from '../../../src/index.js';
import { refusalOf } from '../../helpers/designs.js';
import { slowTest } from '../../helpers/tools.js';
import { textOf, withLines } from './spec-text.js';

const L1 = { band: '1559-1610 MHz', substrate: 'ro4003c-0.508' };
const build = (keys) => design(parseSpec(textOf(keys)));
const quickly = (keys) => build({ ...L1, tuning: 'circuit', ...keys });

describe('a band with no yield stated', () => {
  const built = build(L1);
  const { band, area, frontier, loading, warnings } = toReport(built);

  test('gets a design that nine boards in ten hold, in parts that a machine places', () => {
    expect(band.yieldPercent).toBeGreaterThanOrEqual(90);
    expect(band.yieldAfterReworkPercent).toBeGreaterThan(band.yieldPercent);
    expect([loading.package, warnings.filter((text) => /yield/.test(text))]).toEqual(['0402', []]);
    // Release 0.2 took 30.2 mm² for a yield of 55 %.
    expect(area.couplerMm2).toBeLessThan(2.5 * 30.2);
  });

  test('is shown among smaller designs of lower yield and larger ones of higher yield', () => {
    for (const key of ['areaMm2', 'yieldPercent']) {
      const figures = frontier.map((point) => point[key]);
      expect(figures).toEqual(figures.toSorted((a, b) => a - b));
    }
    const chosen = frontier.filter((point) => point.chosen);
    expect(chosen).toMatchObject([{ areaMm2: area.couplerMm2, yieldPercent: band.yieldPercent }]);
    expect(frontier[0].yieldPercent).toBeLessThan(75);
    expect(frontier.find(({ yieldPercent }) => yieldPercent >= 90)).toBe(chosen[0]);
  });

  test("each point's spec builds it, with the same yield", () => {
    for (const { spec, areaMm2, yieldPercent } of frontier) {
      const again = toReport(design(parseSpec(spec)));
      expect([again.area.couplerMm2, again.band.met]).toEqual([areaMm2, true]);
      expect(Math.abs(again.band.yieldPercent - yieldPercent)).toBeLessThan(0.2);
    }
  });

  slowTest('`tolerance` finds the same yield on the fine mesh', () => {
    expect(Math.abs(tolerance(built).yieldPercent - band.yieldPercent)).toBeLessThan(3);
  });
});

describe('a stated yield', () => {
  test('costs area, and `smallest` takes it as a flag', () => {
    const [none, high] = ['0 %', '98 %'].map((percent) => toReport(quickly({ limits: `{ yield: ${percent} }` })));
    expect(high.band.yieldPercent).toBeGreaterThanOrEqual(98);
    expect(high.area.couplerMm2).toBeGreaterThan(1.2 * none.area.couplerMm2);
    const { band, search } = toReport(
      smallest(parseSpec(textOf({ ...L1, tuning: 'circuit' })), { minYieldPercent: 98 }),
    );
    expect(band.yieldPercent).toBeGreaterThanOrEqual(98);
    expect(search.limitedBy).toContain('yield');
  });

  const TIGHT = { ...L1, tuning: 'circuit', sections: 1, loading: '{ package: "0402" }', arms: '{ fold: false }' };
  const WIDE_SPREAD = 'esl: 0.5 nH, height: 20 %';

  test('under `limits` is refused where it cannot be had, with a change that builds', () => {
    const text = textOf({ ...TIGHT, limits: '{ yield: 99 % }', tolerance: `{ ${WIDE_SPREAD} }` });
    const error = refusalOf(() => design(parseSpec(text)));
    expect(error).toBeInstanceOf(DesignError);
    expect(error.problems[0]).toMatchObject({ field: 'limits.yield', cause: 'yield' });
    expect(toReport(design(parseSpec(withLines(text, error.problems.at(-1).specLines)))).verdict.passed).toBe(true);
  });

  test('under `tolerance` only warns', () => {
    const { warnings } = toReport(build({ ...TIGHT, tolerance: `{ yield: 99 %, ${WIDE_SPREAD} }` }));
    expect(warnings).toContainEqual(expect.stringMatching(/short of the 99 % of tolerance.yield/));
  });

  slowTest('under `tolerance` steers the search', () => {
    const { spread, warnings } = toReport(
      build({
        ...{ band: '1559-1610 MHz', substrate: 'jlcpcb-7628', fab: 'jlcpcb' },
        tolerance: '{ returnLoss: 20, isolation: 20, yield: 99 % }',
      }),
    );
    const isWarned = warnings.some((text) => /of tolerance.yield/.test(text));
    expect(spread.yieldPercent).toBeGreaterThan(97);
    expect(isWarned).toBe(spread.yieldPercent < 99);
  });
});

describe('what is made and assembled', () => {
  test.each([
    [{}, ['0402']],
    [{ assembly: 'fine' }, ['0201']],
    [{ assembly: 'hand' }, ['0603', '0805']],
    [{ connectors: 'sma-edge' }, ['0603', '0805']],
    [{ assembly: 'hand', loading: '{ package: "0201" }' }, ['0201']],
  ])('%j chooses among %j', (keys, packages) => {
    const { loading } = toReport(
      quickly({ band: '902-928 MHz', substrate: 'fr4-0.8', limits: '{ yield: 0 % }', ...keys }),
    );
    expect(packages).toContain(loading.package);
  });

  test("folded legs keep to the fab's rules for coils", () => {
    const keys = { band: '902-928 MHz', substrate: 'jlcpcb-2l-0.8', fab: 'jlcpcb', limits: '{ yield: 0 % }' };
    const { spec, values, choices } = quickly(keys);
    expect([values.shuntLegs > 1, spec.substrate.mask]).toEqual([true, 'covered']);
    expect(Math.min(values.seriesWidthMm, values.shuntWidthMm, values.legGapMm)).toBeGreaterThanOrEqual(0.15);
    expect(choices.join()).toContain('`mask: covered`');
    const bare = quickly({ ...keys, mask: 'open', finish: 'enig', arms: '{ fold: true }' }).values;
    expect(Math.min(bare.seriesWidthMm, bare.shuntWidthMm, bare.legGapMm)).toBeGreaterThanOrEqual(0.25);
    expect(quickly({ ...keys, mask: 'open', finish: 'hasl' }).values.shuntLegs ?? 1).toBe(1);
  });

  test('an etch tolerance that cuts a trace says so', () => {
    const keys = { frequency: '1.575 GHz', substrate: 'fr4-0.8', fab: '{ minTrace: 0.1 mm }', tuning: 'circuit' };
    const built = build({
      ...keys,
      arms: '{ series: { width: 0.11 mm }, fold: false }',
      tolerance: '{ etch: 0.1 mm }',
    });
    const message = /tolerance.etch: ±0.1 mm would cut a trace, which is 0.11 mm wide/;
    expect(toReport(built).warnings.join()).toMatch(message);
    expect(refusalOf(() => tolerance(built)).message).toMatch(message);
  });
});

describe('a footprint', () => {
  const keys = { band: '902-928 MHz', substrate: 'fr4-1.6', tuning: 'circuit', sections: 1 };
  const within = (box, more) => ({ ...keys, limits: `{ footprint: ${box}, yield: 0 % }`, ...more });

  test('that is too small for the clearance is met with a pour, which the pinned spec keeps', async () => {
    const built = build(within('12 x 12 mm'));
    const { area, surroundings, choices } = toReport(built);
    expect(Math.max(...area.footprintSizeMm)).toBeLessThanOrEqual(12);
    expect(choices.at(-1)).toContain(`\`pour: ${surroundings.pourGapMm} mm\``);
    expect(toReport(design(parseSpec((await exportFiles(built, ['dxf']))['spec.yaml']))).area).toEqual(area);
  });

  test('that has room for it is met without', () => {
    const { area, surroundings } = toReport(build(within('16 x 22 mm')));
    expect(surroundings?.pourGapMm).toBeUndefined();
    expect(area.footprintSizeMm.toSorted((a, b) => a - b).map((mm, n) => mm <= [16, 22][n])).toEqual([true, true]);
  });

  test('is refused where the spec wants no pour, with a footprint that builds', () => {
    const text = textOf(within('12 x 12 mm', { pour: 'none', loading: '{ package: "0402" }', arms: '{ fold: true }' }));
    const { problems } = refusalOf(() => design(parseSpec(text)));
    expect(problems).toContainEqual(expect.objectContaining({ field: 'limits.footprint', cause: 'size' }));
    expect(toReport(design(parseSpec(withLines(text, problems.at(-1).specLines)))).verdict.passed).toBe(true);
  });
});
