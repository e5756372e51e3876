import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { design, measure, parseSpec } from '../../../src/index.js';
import { figuresOf } from '../../../src/simulation/figures.js';
import { closeNetwork, networkOf, partsOn } from '../../../src/simulation/models/models.js';
import { readBuild } from '../../../src/studies/measure/build/built.js';
import { calibrationFault } from '../../../src/studies/measure/files/calibration.js';
import { commonSpan } from '../../../src/studies/measure/files/checks.js';
import { solveWithLabels } from '../../../src/studies/measure/files/labels.js';
import { isOfBoard, readSweeps } from '../../../src/studies/measure/files/sweeps.js';
import { benchOf, pathBetween } from '../../../src/studies/measure/files/traces.js';
import { AS_DESIGNED, solveBoard, stationAt } from '../../../src/studies/measure/fit/board-model.js';
import { readCoupon } from '../../../src/studies/measure/fit/coupon.js';
import { covarianceOf, refine, stationsOf } from '../../../src/studies/measure/fit/fit.js';
import { priorsOf } from '../../../src/studies/measure/fit/priors.js';
import { microstrip } from '../../../src/substrate/lines/microstrip.js';
import { bilinear, complex, multiply, polar, scale } from '../../../src/support/math/complex.js';
import { linearSpace } from '../../../src/support/math/scalar.js';
import { runHere } from '../../../src/support/work/work.js';
import { distanceBetween, fromModes, sweepModel, toModes } from '../../../src/synthesis/response.js';
import { specOf } from '../../helpers/designs.js';
import { ADAPTERS, fourPort, nanoVna, observe, twoPort } from './analyser.js';

const F0 = 2.45e9;
const first = design(specOf({ substrate: 'ro4350b-0.254' }));
const built = { ...readBuild(first), coupon: { widthMm: first.dimensions.feedWidthMm, shortMm: 20, longMm: 70 } };
const model = runHere(solveBoard(built, AS_DESIGNED, ''));
const GRID = linearSpace(0.7 * F0, 1.3 * F0, 61);
const sweepOf = (offsets, hzs = GRID) =>
  sweepModel((hz) => stationAt(model, hz)({ ...AS_DESIGNED, ...offsets }, built.parts), hzs);

function fitted(files) {
  const all = readSweeps(files);
  const [sweeps, warnings] = [all.filter(isOfBoard), []];
  const bench = benchOf(sweeps, commonSpan(all, F0, warnings), { frequencyHz: F0, impedanceOhm: 50 });
  const coupon = readCoupon(built, all, warnings);
  const posed = {
    bench,
    f0: F0,
    stations: stationsOf(model, bench),
    parts: built.parts,
    priors: priorsOf(built),
    coupon,
  };
  const { problem, solution, warning } = solveWithLabels(posed, sweeps);
  return { sweeps, problem, warning, warnings, solution: refine(problem, solution, [1, 1]) };
}

const within = (reach) => fc.integer({ min: -100, max: 100 }).map((step) => (reach * step) / 100);
const boards = fc.record({
  permittivity: within(0.08),
  height: within(0.07),
  etchMm: within(0.02),
  eslNh: within(0.15),
  capacitancePf: within(0.05),
});
const delays = fc
  .tuple(fc.constantFrom(0, 60, 700, 2500), fc.array(fc.nat(40), { minLength: 4, maxLength: 4 }))
  .map(([common, own]) => own.map((ps) => common + ps));

test('any board, behind any adapters, is found within the stated uncertainty, in whatever order its ports are', () => {
  const orders = fc.shuffledSubarray([1, 2, 3, 4], { minLength: 4 });
  fc.assert(
    fc.property(boards, delays, orders, fc.boolean(), (board, delaysPs, order, oneWay) => {
      const points = observe(sweepOf(board), { ...ADAPTERS, delaysPs, noise: 0.003 });
      const files = oneWay
        ? [1, 2, 3].map((n) => twoPort(points, order[0], order[n], { name: `P1P${n + 1}.s2p`, oneWay }))
        : [fourPort(points, order)];
      const { problem, solution, warning } = fitted(files);
      const inOrder = [1, 2].every((n) => pathBetween(order[0], order[n]) === pathBetween(1, n + 1));
      expect(warning ?? '').toMatch(inOrder ? /^$/ : /swapped/);
      expect(solution.misfit).toBeLessThan(0.004);
      const covariance = covarianceOf(problem, solution);
      const errors = problem.priors.map(({ key }) => solution.offsets[key] - (board[key] ?? 0));
      const deviations = errors.map((_, k) => Math.sqrt(covariance[k][k]));
      for (const [k, { key }] of problem.priors.entries())
        expect(Math.abs(errors[k]), key).toBeLessThan(2 * deviations[k]);
      // An error bar as wide as the range of boards would hold any answer. What the values do together is known closely.
      const [found, truth] = [solution.offsets, board].map((offsets) => sweepOf(offsets));
      expect(Math.max(...found.map((point, n) => distanceBetween(point, truth[n])))).toBeLessThan(0.005);
      const deviationOf = (key) => deviations[problem.priors.findIndex((prior) => prior.key === key)];
      expect(deviationOf('eslNh')).toBeLessThan(0.05);
      expect(deviationOf('permittivity')).toBeLessThan(0.08);
      const actualPorts = oneWay ? [1, 2, 3].flatMap((n) => [order[0], order[n]]) : order;
      actualPorts.forEach((port, end) => {
        expect(Math.abs(solution.adapters.radians[end] / (2e-12 * Math.PI * F0) - delaysPs[port - 1])).toBeLessThan(1);
      });
    }),
    { seed: 1, numRuns: 5, endOnFailure: true },
  );
});

const OFF = { permittivity: 0.08, eslNh: 0.15 };
const seen = (hzs, options) => observe(sweepOf(OFF, hzs), { ...ADAPTERS, noise: 0.002, ...options });

test('two files that have each other’s names are put right, on three different grids', () => {
  const logarithmic = linearSpace(Math.log(1.6e9), Math.log(3.3e9), 77).map(Math.exp);
  const { warning, solution } = fitted([
    twoPort(seen(GRID), 1, 4, { name: 'P1P2.s2p' }),
    twoPort(seen(logarithmic), 1, 3),
    twoPort(seen(linearSpace(2e9, 3e9, 31)), 1, 2, { name: 'P1P4.s2p' }),
    twoPort(seen(GRID), 2, 3),
  ]);
  expect(warning).toMatch(/P1P2.s2p and P1P4.s2p are swapped/);
  expect(solution.misfit).toBeLessThan(0.004);
});

test('adapters that turn the phase to −90° are not taken for a swap', () => {
  const { warning, solution } = fitted(nanoVna(seen(GRID, { delaysPs: [50, 254, 50, 50] })));
  expect([warning, solution.misfit < 0.004]).toEqual([undefined, true]);
});

test('files in 75 Ω, with 75 Ω on the idle ports, fit as well', () => {
  const in75 = sweepOf(OFF).map(({ frequencyHz, ...s }) => ({
    frequencyHz,
    ...fromModes(toModes(s).map((mode) => bilinear(scale(bilinear(mode), 1.5)))),
  }));
  const { problem, solution } = fitted([2, 3, 4].map((port) => twoPort(observe(in75), 1, port, { ohm: 75 })));
  expect([problem.bench.impedanceOhm, solution.misfit < 0.002]).toEqual([75, true]);
});

test("an analyser's uncorrected tracking is called out, and a corrected one is not", () => {
  const rippled = seen(GRID).map(({ hz, s }) => ({
    hz,
    s: s.map((row) => row.map((value) => scale(value, 0.8 + 0.15 * Math.sin(hz / 1e8)))),
  }));
  const faults = [rippled, seen(GRID)].map((points) => {
    const sweeps = readSweeps(nanoVna(points));
    return calibrationFault(
      sweeps,
      benchOf(sweeps, commonSpan(sweeps, F0, []), { frequencyHz: F0, impedanceOhm: 50 }),
      F0,
      true,
    );
  });
  expect(faults).toEqual([expect.stringMatching(/uncalibrated: the total power/), undefined]);
});

describe('the coupon', () => {
  const stack = { ...built.spec.substrate, permittivity: 3.66 * Math.exp(OFF.permittivity) };
  const lineOf = (name, lengthMm) => {
    const sweep = GRID.map((frequencyHz) => {
      const {
        wavelengthMm,
        conductorLossNpPerMm: a,
        dielectricLossNpPerMm: b,
      } = microstrip(built.coupon.widthMm, stack, frequencyHz);
      const s21 = multiply(complex(Math.exp(-(a + b) * lengthMm)), polar(1, (-2 * Math.PI * lengthMm) / wavelengthMm));
      return { frequencyHz, s11: complex(0), s21, s31: complex(0), s41: complex(0) };
    });
    return twoPort(observe(sweep, { ...ADAPTERS, noise: 0.002 }), 1, 2, { name, oneWay: true });
  };

  test('gives the permittivity, even with its lines swapped', () => {
    const { problem, solution, warnings } = fitted([
      ...nanoVna(seen(GRID)),
      lineOf('line.s2p', 20),
      lineOf('thru.s2p', 70),
    ]);
    const deviation = Math.sqrt(covarianceOf(problem, solution)[0][0]);
    expect(Math.abs(problem.coupon.figures.permittivity / stack.permittivity - 1)).toBeLessThan(0.003);
    expect(deviation).toBeLessThan(0.015);
    expect(Math.abs(solution.offsets.permittivity - OFF.permittivity)).toBeLessThan(2 * deviation);
    expect(warnings).toEqual([expect.stringMatching(/the two were swapped/)]);
  });
});

test('a fitted etch is carried into the second board, and the capacitor that is named mends the first', () => {
  const stack = { ...first.spec.substrate, permittivity: 3.5 };
  const made = ({ spec, values, layout }, valuePf, etchMm = -0.04) =>
    closeNetwork(
      networkOf(spec, values, { stack, etchMm, bandHz: [0.6 * F0, 1.4 * F0] }),
      partsOn(spec, layout.cell).map((part) => ({
        ...part,
        valuePf: valuePf ?? part.valuePf,
        eslNh: built.parts[0].eslNh + 0.15,
      })),
    );
  const { measured, rework, next } = measure(
    first,
    nanoVna(observe(sweepModel(made(first), GRID), { ...ADAPTERS, noise: 0.002 })),
  );
  expect(measured.s11Db).toBeGreaterThan(-20);

  const mended = figuresOf(first.spec, made(first, rework.parts[0].valuePf));
  expect(mended.s11Db).toBeLessThan(measured.s11Db - 3);
  expect(Math.abs(rework.predicted.centreHz / mended.centreHz - 1)).toBeLessThan(0.003);

  const second = design(parseSpec(next.spec));
  const { centreHz, s11Db, s41Db, imbalanceDb } = figuresOf(second.spec, made(second));
  expect(second.spec.fixed).toEqual({});
  expect(Math.abs(second.spec.substrate.etchMm + 0.04)).toBeLessThan(0.01);
  expect(second.dimensions.seriesWidthMm).toBe(first.dimensions.seriesWidthMm);
  expect(Math.abs(centreHz / F0 - 1)).toBeLessThan(0.005);
  expect(Math.max(s11Db, s41Db)).toBeLessThan(-28);
  expect(Math.abs(imbalanceDb)).toBeLessThan(0.1);
  expect(Math.abs(next.predicted.imbalanceDb - imbalanceDb)).toBeLessThan(0.05);
  // It is tuned for that etch, and misses without it.
  expect(figuresOf(second.spec, made(second, undefined, 0)).centreHz / F0).toBeGreaterThan(1.015);
});

test('a wrong part is named, and its error is carried into neither the rework nor the second board', () => {
  const { warnings, rework, next } = measure(first, [fourPort(observe(sweepOf({ capacitancePf: -0.4 }), ADAPTERS))], {
    tryNext: false,
  });
  expect(warnings).toContainEqual(expect.stringMatching(/Check which value was mounted/));
  expect([rework.change, rework.parts[0].valuePf]).toEqual([true, built.parts[0].valuePf]);
  expect(parseSpec(next.spec).loading.eslNh).toBeCloseTo(built.parts[0].eslNh, 1);
});
