import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { previewAtOnce } from '../../../src/apps/web/engine/preview.js';
import { finalSheet, previewSheet } from '../../../src/apps/web/engine/sheet.js';
import { conventionalHybrid } from '../../../src/design/pipeline/conventional.js';
import { compare, DesignError, design, parseSpec, smallest, toReport } from '../../../src/index.js';
import { attempt } from '../../../src/support/errors.js';
import { refusalOf, specOf } from '../../helpers/designs.js';
import { branchline, folderWith, IN_CI } from '../../helpers/tools.js';
import { textOf, withLines } from './spec-text.js';

const parse = (keys) => parseSpec(textOf({ tuning: 'circuit', ...keys }));
const AT_915 = { frequency: '915 MHz', substrate: 'fr4-0.8' };

test('the exit code, the report, the text and the page agree on whether a design passed, and a refusal has a cause', () => {
  const some = (...values) => fc.option(fc.constantFrom(...values), { nil: undefined, freq: 2 });
  const specs = fc.record({
    at: fc.constantFrom({ frequency: '915 MHz' }, { frequency: '2.45 GHz' }, { band: '2400-2483.5 MHz', sections: 1 }),
    substrate: fc.constantFrom('fr4-0.8', 'ro4350b-0.508'),
    tuning: fc.constantFrom('circuit', 'circuit', 'none'),
    limits: some('{ returnLoss: 45 dB }', '{ loss: 0.05 dB }', '{ outline: 9 x 30 mm }', '{ returnLoss: 3 dB }'),
    power: some('1 W', '900 W'),
    arms: fc.constant('{ fold: false }'),
    loading: fc.constantFrom('{ package: "0402", placement: outside }', 'none'),
  });
  const outcomes = fc.sample(specs, { seed: 19, numRuns: IN_CI ? 24 : 8 }).map(({ at, ...keys }) => {
    const text = textOf(JSON.parse(JSON.stringify({ ...at, ...keys })));
    const folder = folderWith({ 'a.yaml': text });
    const { status, stdout, stderr } = branchline(folder, ['build', 'a.yaml', '-o', 'out', '--formats', 'report']);
    const result = attempt(() => design(parseSpec(text)));
    if (result instanceof DesignError) {
      expect([status, stdout], text).toEqual([3, '']);
      expect(result.problems[0], text).toMatchObject({ field: expect.stringMatching(/\w/), cause: expect.any(String) });
      return 'refused';
    }
    const { verdict, predicted, band } = JSON.parse(readFileSync(join(folder, 'out/report.json'), 'utf8'));
    const { passed } = verdict;
    const sheet = finalSheet(result);
    const html = readFileSync(join(folder, 'out/report.html'), 'utf8');
    // Artwork with nothing to tune is only analysed, and is written whatever its verdict.
    expect([status, passed || keys.tuning === 'none'], text).toEqual([0, true]);
    expect(
      [
        sheet.verdict === 'fail',
        sheet.tiles.some((tile) => tile.verdict === 'fail'),
        /Do not fabricate/.test(html),
        /Do not\s+fabricate/.test(stderr),
      ],
      text,
    ).toEqual(Array(4).fill(!passed));
    if (passed) expect([band?.met ?? true, stdout.includes('FAIL')], text).toEqual([true, false]);
    else expect(predicted.meetsTarget, text).toBe(false);
    return passed ? 'passed' : 'failed';
  });
  expect(new Set(outcomes)).toEqual(new Set(['passed', 'failed', 'refused']));
});

describe('smallest', () => {
  test("holds the spec's limits, or is refused with a limit that it does hold", () => {
    const keys = { ...AT_915, tuning: 'circuit', limits: '{ returnLoss: 40 dB, isolation: 40 dB }' };
    const { problems } = refusalOf(() => smallest(parse(keys)));
    expect(problems[0]).toMatchObject({ field: expect.stringMatching(/^limits\./), cause: 'bandwidth' });
    const relaxed = toReport(smallest(parseSpec(withLines(textOf(keys), problems.at(-1).specLines))));
    expect([relaxed.band.met, relaxed.verdict.passed]).toEqual([true, true]);

    const { band, predicted } = toReport(smallest(parse({ ...AT_915, limits: '{ returnLoss: 36 dB }' })));
    expect([band.met, -predicted.s11Db >= 36]).toEqual([true, true]);
  });

  test('names the power where that binds, and counts the structures that it tuned', () => {
    const { search, power } = toReport(smallest(parse({ ...AT_915, power: '20 W', loading: '{ package: "0402" }' })));
    expect(power.maxW).toBeGreaterThanOrEqual(20);
    expect(search.limitedBy).toContain('power');
    expect(search.limitedBy).not.toContain('geometry');
    // Straight and folded, with the chips inside and outside.
    const keys = { band: '902-928 MHz', substrate: 'fr4-0.8', sections: 1, loading: '{ package: "0402" }' };
    expect(toReport(smallest(parse(keys))).search.candidates).toBe(4);
  });
});

describe('a band with a power', () => {
  const keys = { band: '902-928 MHz', substrate: 'fr4-0.8', sections: 1, arms: '{ fold: false }', tuning: 'circuit' };

  test.each(IN_CI ? [95, 120] : [120])('of %d W builds, or is refused for it with a board that takes it', (watts) => {
    const text = textOf({ ...keys, power: `${watts} W` });
    const result = attempt(() => design(parseSpec(text)));
    if (!(result instanceof DesignError)) return expect(toReport(result).power.maxW).toBeGreaterThanOrEqual(watts);
    expect(result.problems.map(({ cause }) => cause)).toContain('power');
    const { specLines } = result.problems.at(-1);
    expect(specLines[0]).toMatch(/^substrate: /);
    expect(toReport(design(parseSpec(withLines(text, specLines)))).power.maxW).toBeGreaterThanOrEqual(watts);
  });
});

describe('the conventional hybrid', () => {
  test('is the same whatever was asked for before it, and has no connectors', () => {
    const board = { substrate: 'fr4-1.6', frequency: '2.41 GHz', tuning: 'circuit' };
    const [first, second] = [{ connectors: 'sma-edge' }, {}].map((keys) =>
      conventionalHybrid(specOf({ ...board, ...keys }), 1),
    );
    expect(first).toEqual(second);
    expect(first.cell).toEqual(design(specOf({ ...board, loading: 'none' })).layout.cell);
  });

  test('is named in a warning where it cannot be tuned', () => {
    const spec = specOf({
      frequency: '1 GHz',
      substrate: 'ro4350b-0.254',
      coupling: '10 dB',
      sections: 2,
      tuning: 'none',
      fab: { minTrace: '0.01 mm' },
    });
    expect(conventionalHybrid({ ...spec, fab: { ...spec.fab, minTraceMm: 0.5 } }, 2).tuned).toBe(false);
    const { warnings } = compare({ ...spec, fab: { ...spec.fab, minTraceMm: 0.5 } }, { anglesDeg: [45] });
    expect(warnings.join()).toMatch(/two sections cannot be tuned/);
  });
});

test.each([
  { frequency: '2.45 GHz', substrate: 'ro4350b-0.508', coupling: '6 dB' },
  { frequency: '10.4 GHz', substrate: 'fr4-0.8' },
  { frequency: '24 GHz', substrate: 'ro3003-0.127' },
])('the page previews a spec whose defaults have to be changed: %j', (keys) => {
  const { tiles, spots } = previewSheet(previewAtOnce(parseSpec(textOf(keys))));
  expect(tiles.map(({ value }) => value).join()).not.toMatch(/NaN/);
  expect(spots.flat().every(Number.isFinite)).toBe(true);
});
