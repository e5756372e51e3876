import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { design, exportFiles, measure, parseSpec, tolerance, toReport } from '../../src/index.js';
import { responseCharts } from '../../src/output/report/drawing/charts.js';
import { wholeBoard } from '../../src/simulation/field/whole-board.js';
import { networkOf } from '../../src/simulation/models/models.js';
import { terminated } from '../../src/simulation/termination/three-port.js';
import { seenFrom } from '../../src/simulation/yield/variation.js';
import { verify } from '../../src/studies/verify.js';
import { quick, refusalOf, specOf } from '../helpers/designs.js';
import { csvRows } from '../helpers/layouts.js';
import { folderWith, hasPython, once, python, sampled } from '../helpers/tools.js';

const skrf = hasPython('skrf', 'python3-scikit-rf');
const sweepOver = (start, stop) => `sweep: { start: ${start} MHz, stop: ${stop} MHz, points: 41 }`;

// Release 0.3 passed the first three with 19.2 dB, 16.7 dB and under 20 dB between the outputs, and refused the last.
describe.each(
  sampled([
    `band: 10000-10500 MHz, substrate: ro4350b-0.254, ${sweepOver(10000, 10500)}`,
    `band: 2400-2483.5 MHz, substrate: fr4-1.6, power: 10 W, mismatch: 2, fab: jlcpcb, connectors: sma-edge, ${sweepOver(2400, 2483.5)}`,
    'frequency: 915 MHz, substrate: fr4-0.8, sections: 2, arms: { fold: true }, pour: 0.2 mm, tuning: circuit, fab: jlcpcb, finish: enig',
    `band: 430-440 MHz, substrate: fr4-1.6, power: 10 W, mismatch: 3, ${sweepOver(430, 440)}`,
  ]),
)('with a load, %s', (keys) => {
  const built = once(() => design(parseSpec(`{ ${keys}, termination: on-board }`)));
  const report = once(() => toReport(built()));
  const files = once(() => exportFiles(built(), ['touchstone', 'bom']));

  test.skipIf(!skrf)("passes by the three-port's figures, as scikit-rf reads them", async () => {
    const [{ band, limits, verdict, board }, folder] = [report(), folderWith(await files())];
    const worstIn = (name) => python('three_port.py', join(folder, name), `${band.startHz}`, `${band.stopHz}`);
    expect(verdict.passed).toBe(true);
    const { points, ...judged } = worstIn(board.connector ? 'board.s3p' : 'response.s3p');
    expect(points).toBeGreaterThan(40);
    for (const [key, value] of Object.entries(judged)) expect(band.worst[key], key).toBeCloseTo(value, 0.5);
    const own = worstIn('response.s3p');
    expect(Math.min(own.returnLossDb - limits.returnLossDb, own.isolationDb - limits.isolationDb)).toBeGreaterThan(0);
    expect(own.imbalanceDb).toBeLessThan(limits.imbalanceDb);
    expect(own.phaseErrorDeg).toBeLessThan(limits.phaseDeg);
    expect(own.lossDb).toBeLessThan(limits.lossDb);
  });

  test('orders resistors that make 50 ohm together, and take the watts', async () => {
    const { termination } = report();
    const row = csvRows((await files())['bom.csv']).find(({ Designator }) => Designator.startsWith('R'));
    expect(Number.parseFloat(row.Value) / row.Quantity).toBeCloseTo(50, 0);
    expect([+row.Quantity, row.MPN]).toEqual([termination.count, termination.partNumber]);
    expect(termination.ratingW).toBeGreaterThanOrEqual(termination.watts);
    expect(termination.predicted.loadReturnLossDb).toBeGreaterThan(27);
  });
});

describe('a poor load', () => {
  const keys = { substrate: 'fr4-0.8', band: '2420-2480 MHz', arms: { fold: false }, loading: 'none' };
  const sound = once(() => design(specOf(keys)));
  const withResistance = (resistanceOhm, more = {}) =>
    design({ ...sound().spec, fixed: sound().values, termination: { partNumber: 'X0402', resistanceOhm, ...more } });

  test('fails copper that passes with a perfect one, and has no yield', () => {
    const { verdict, band, yield: own } = toReport(withResistance(90));
    expect([sound().verdict.passed, verdict.passed, own.percent]).toEqual([true, false, 0]);
    // The outputs see half of a reflection of 40 / 140, which is 16.9 dB, with the coupler's own leak and loss.
    expect(Math.abs(band.worst.isolationDb - 16.9)).toBeLessThan(1.5);
  });

  test('costs the yield that the full study finds', () => {
    const poor = withResistance(64);
    const { yieldPercent } = tolerance({ ...poor, spec: { ...poor.spec, limits: { yieldPercent: 0 } } });
    expect(yieldPercent).toBeLessThan(sound().estimates.yieldPercent - 10);
    expect(Math.abs(poor.estimates.yieldPercent - yieldPercent)).toBeLessThan(4);
  });

  test('is in the plots', () => {
    const [{ curves }] = responseCharts(withResistance(90));
    const deepest = (name) => Math.min(...curves.find(({ label }) => label === name).points.map(([, db]) => db));
    expect(deepest('|S22|, |S33|')).toBeGreaterThan(-19);
    expect(deepest('|S11|')).toBeLessThan(-25);
  });

  test("is counted in another simulator's verdict", async () => {
    const { verification } = await verify(withResistance(90).spec, async ({ response }) => response, false);
    expect(verification.missed).toEqual(['return loss of 20 dB', 'isolation of 20 dB']);
  });

  describe('in a measurement', () => {
    const fileOf = async (board, name) => ({ name, content: (await exportFiles(board, ['touchstone']))[name] });
    const fitOf = async (build, board, name = 'response.s3p') =>
      measure(build, [await fileOf(board, name)], { tryNext: false });

    test('is no fault of the laminate, where it was designed', async () => {
      const board = withResistance(70);
      const { fit, measured, predicted, verdict } = await fitOf(board, board);
      expect(fit.misfitAsDesigned).toBeLessThan(0.001);
      expect(fit.permittivity.value).toBeCloseTo(fit.permittivity.nominal, 2);
      expect(measured.centreHz / predicted.centreHz).toBeCloseTo(1, 4);
      expect(verdict.limits[0].measured).toBeCloseTo(board.verdict.band.worst.returnLossDb, 1);
    });

    test('is found, where another was mounted', async () => {
      const build = withResistance(50);
      const { stubMm, neckMm } = build.layout.termination;
      const { fit } = await fitOf(build, withResistance(62, { stubMm, neckMm }));
      expect(fit.resistorOhm.value).toBeCloseTo(62, 0);
      expect(fit.permittivity.value).toBeCloseTo(fit.permittivity.nominal, 1.5);
    });

    test('is left out where port 4 was measured', async () => {
      const board = withResistance(70);
      const { fit } = await fitOf(board, board, 'response.s4p');
      expect([fit.misfitAsDesigned < 0.001, fit.resistorOhm]).toEqual([true, undefined]);
    });
  });
});

test('a test board with a load fits its own prediction, from one file or from three', async () => {
  const board = design(
    specOf({ substrate: 'fr4-1.6', connectors: 'sma-edge', assembly: 'machine', termination: { stub: '0 mm' } }),
  );
  const files = await exportFiles(board, ['touchstone']);
  for (const names of [['board.s3p'], ['P1P2', 'P1P3', 'P2P3'].map((pair) => `two-port/${pair}.s2p`)]) {
    const { fit, verdict, warnings } = measure(
      board,
      names.map((name) => ({ name, content: files[name] })),
      { tryNext: false },
    );
    expect(fit.misfitAsDesigned).toBeLessThan(0.001);
    expect(fit.permittivity.value).toBeCloseTo(fit.permittivity.nominal, 2);
    expect([verdict.met, warnings]).toEqual([true, []]);
  }
});

describe('a named resistor is simulated as its number says', () => {
  test('100 ohm on a 50 ohm port is refused, and two of them pass', () => {
    const { problems } = refusalOf(() => quick({ termination: { part: 'CRCW0603100RFKEA' } }));
    expect(problems[0]).toMatchObject({
      field: 'termination',
      message: expect.stringMatching(/9\.\d dB.*100 ohm.*`count: 2`/),
    });
    expect(quick({ termination: { part: 'CRCW0603100RFKEA', count: 2 } }).verdict.meetsTarget).toBe(true);
  });

  test('50 ohm on a 75 ohm port is refused; pinned, it fails, and is listed as 50R', async () => {
    const [keys, part] = [{ impedance: 75, loading: 'none' }, 'RCP0603W50R0GEB'];
    expect(refusalOf(() => quick({ ...keys, termination: { part } })).message).toMatch(
      /It is 50 ohm, and the ports are 75 ohm/,
    );
    const { spec, values } = quick(keys);
    const pinned = design({ ...spec, fixed: values, termination: { partNumber: part } });
    expect([pinned.verdict.passed, toReport(pinned).predicted.outputMatchDb]).toEqual([false, expect.closeTo(-20, 0)]);
    expect(csvRows((await exportFiles(pinned, ['bom']))['bom.csv'])[0].Value).toBe('50R');
  });

  test('a number that tells nothing takes `resistance`, and without it gets a warning', () => {
    const [stated, silent] = [{ resistance: '56 ohm' }, {}].map((keys) =>
      toReport(quick({ termination: { part: 'X0402', ...keys } })),
    );
    expect([stated.termination.ohm, silent.termination.ohm]).toEqual([56, 50]);
    expect(stated.warnings.join()).not.toMatch(/does not tell its value/);
    expect(silent.warnings.join()).toMatch(/does not tell its value.*`resistance: /);
  });
});

test('the footprint holds the load, and `limits.footprint` is held against that', () => {
  const built = quick({ termination: { package: '1206' } });
  const [[widthMm], [bareMm]] = [built, quick()].map((each) => toReport(each).area.footprintSizeMm);
  const { ports, vias } = built.layout;
  expect(widthMm).toBeGreaterThan(ports[1].xMm - Math.min(...vias.map(({ x }) => x)));
  const pinned = { ...built.spec, fixed: built.values, limits: { footprintMm: [bareMm + 2, bareMm + 2] } };
  expect(design(pinned).verdict.limits.find(({ key }) => key === 'footprint').met).toBe(false);
});

test('with unequal parts, the three-port is reciprocal from whichever output it is worked out', () => {
  const { spec, values } = quick({ frequency: '1.8 GHz', sections: 2 });
  const network = networkOf(spec, values, { refinement: 0.5 });
  const close = wholeBoard(network).join(network.at(spec.frequencyHz));
  const reactances = fc.array(fc.integer({ min: -90, max: -20 }), { minLength: 6, maxLength: 6 });
  fc.assert(
    fc.property(reactances, (ohms) => {
      const [first, second, third] = [0, 1, 2].map((port) =>
        close(seenFrom(port, ohms).map((im) => ({ re: 0.2, im }))),
      );
      const same = ({ re, im }) => ({ re: expect.closeTo(re, 9), im: expect.closeTo(im, 9) });
      expect([second.s21, third.s31, third.s41]).toEqual([first.s21, first.s31, second.s41].map(same));
      expect(terminated(first, { re: 0, im: 0 }, [second, third]).s33).toEqual(same(third.s11));
    }),
    { seed: 28, numRuns: 10 },
  );
});
