import { expect, test } from 'vitest';
import { design, toReport } from '../../src/index.js';
import { verificationSummary } from '../../src/output/report/summary.js';
import { networkOf, withCapacitors } from '../../src/simulation/models/models.js';
import { plainMediumOf } from '../../src/simulation/models/plain-medium.js';
import { verify } from '../../src/studies/verify.js';
import { linearSpace } from '../../src/support/math/scalar.js';
import { sweepModel } from '../../src/synthesis/response.js';
import { specOf } from '../helpers/designs.js';

/** Stands in for openEMS: the field solver on openEMS's plainer board, whose copper acts `stretch` times as long. */
const simulator =
  (stretch) =>
  async ({ spec, values }) => {
    const span = [0.6, 1.4].map((share) => share * spec.frequencyHz);
    const options = { bandHz: span.map((hz) => hz * stretch), medium: plainMediumOf(spec, values) };
    const model = withCapacitors(spec, values, networkOf(spec, values, options));
    return sweepModel((hz) => model(hz * stretch), linearSpace(...span, 401));
  };

const BAND = {
  band: '2.4-2.5 GHz',
  limits: { yield: '0 %' },
  sections: 1,
  arms: { fold: false },
  loading: { type: 'chip', package: '0402', placement: 'outside' },
};

test('a coupler for a band is judged by its limits there, and refined for them', async () => {
  const reports = [];
  for (const refine of [false, true]) reports.push(toReport(await verify(specOf(BAND), simulator(1.03), refine)));
  const [missed, refined] = reports;
  expect(missed.verification).toMatchObject({
    meetsTarget: false,
    band: { startHz: 2.4e9, stopHz: 2.5e9, met: false },
  });
  expect(missed.verification.missed).toContain('return loss of 20 dB');
  expect(verificationSummary(missed).join(' ').replaceAll('\n', ' ')).toMatch(
    /Return loss.*FAIL.*up to 0.4 % from solid copper/,
  );
  expect(refined.verification.refinements).toBeGreaterThan(0);
  expect(refined.verification.band.worst.returnLossDb).toBeGreaterThan(19.5);
  expect(refined.verification.meetsTarget).toBe(true);
});

test("refining does not tune away the delay of the real metal, where the simulator's differs", async () => {
  const spec = specOf({ frequency: '1 GHz', substrate: 'ro4350b-0.254', loading: 'none', finish: 'enig' });
  const { verification } = toReport(await verify(spec, simulator(1), true));
  expect(Math.abs(verification.metalShiftPercent)).toBeGreaterThan(0.5);
  expect(verification.centreDifferencePercent).toBeCloseTo(verification.metalShiftPercent, 1);
  expect(verification).toMatchObject({ refinements: 0, meetsTarget: true });
});

test("a shift within openEMS's own error on folded arms is not held against the design, or tuned for", async () => {
  const spec = specOf({
    band: '2400-2483.5 MHz',
    sections: 1,
    arms: { fold: true },
    limits: { yield: '0 %' },
  });
  // It is judged with half a decibel to spare, which that shift uses up.
  const built = design(spec);
  const limits = { ...built.spec.limits, returnLossDb: built.verdict.band.worst.returnLossDb - 0.5 };
  const build = async () => ({ ...built, spec: { ...built.spec, limits } });
  const report = toReport(await verify(spec, simulator(1 / 1.0105), true, { build }));
  expect(report.verification.centreDifferencePercent).toBeGreaterThan(1.05);
  expect(report.verification.band.worst.returnLossDb).toBeLessThan(report.band.worst.returnLossDb - 1);
  expect(report.verification).toMatchObject({ refinements: 0, meetsTarget: true, expectedCentreErrorPercent: 1.1 });
  expect(verificationSummary(report).join(' ')).toMatch(/near/);
});
