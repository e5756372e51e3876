import { describe, expect, test } from 'vitest';
import { design, exportFiles, measure, parseSpec, tolerance, toReport } from '../../src/index.js';
import { specOf, templateText } from '../helpers/designs.js';
import { sampled } from '../helpers/tools.js';

test.each(
  sampled([
    // This one loses over 1 dB, which a build for a frequency alone does not judge.
    { substrate: 'jlcpcb-7628', connectors: 'sma-edge' },
    { frequency: '1.8 GHz', sections: 2 },
    // Radiation takes this one's phase past the default limit.
    { frequency: '5.5 GHz', substrate: 'rt5880-1.575', loading: 'none' },
    { limits: { returnLoss: '24 dB' } },
  ]),
)('a build of %j passes `measure` on its own prediction', async (keys) => {
  const built = design(specOf(keys));
  const files = await exportFiles(built, ['touchstone']);
  const name = keys.connectors ? 'board.s4p' : 'response.s4p';
  const { verdict } = measure(files['report.json'], [{ name, content: files[name] }], { tryNext: false });
  expect([built.verdict.passed, verdict.met]).toEqual([true, true]);
  expect(verdict.limits.some(({ key }) => key === 'loss')).toBe(built.verdict.limits.some(({ key }) => key === 'loss'));
  expect(toReport(built).predicted.bands.limits === null).toBe(verdict.limits.some(({ limit }) => limit === 5));
});

test("a test board's yield is the same in `build` and `tolerance`, which says why if it prints another", () => {
  const built = design(parseSpec(`${templateText('fr4-2450')}tolerance: { yield: 82 % }`));
  const { yields, advice } = tolerance(built);
  expect(Math.abs(built.estimates.yieldPercent - yields[0].yieldPercent)).toBeLessThan(1);
  expect(advice).not.toMatch(/own estimate/);
  const spread = { ...built.estimates.spread, yieldPercent: 79 };
  expect(tolerance({ ...built, estimates: { ...built.estimates, spread } }).advice).toMatch(
    /own estimate is 79 %, from fewer boards/,
  );
});

describe('where parts for hand assembly cost yield', () => {
  const keys = { frequency: '5.8 GHz', substrate: 'ro4350b-0.254', connectors: 'sma-edge' };
  const warningsOf = (more) => toReport(design(specOf({ ...keys, ...more }))).warnings.join();

  test('the warning names `assembly`, with the yield that it gives', () => {
    const machine = toReport(design(specOf({ ...keys, assembly: 'machine' })));
    expect(warningsOf()).toContain(`with \`assembly: machine\` it is ${Math.floor(machine.yield.percent)} %`);
    expect(machine.warnings.join()).not.toMatch(/assembly/);
  });

  test('but not where the spec names the package', () =>
    expect(warningsOf({ loading: { package: '0603' } })).toMatch(/^(?!.*assembly).*The yield is about/));
});
