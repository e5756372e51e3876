import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyseIdeal, design, exportFiles, parseSpec, synthesise, toReport } from '../../src/index.js';
import { loadWattsOf } from '../../src/parts/resistors/choice.js';
import { worstCase } from '../../src/simulation/power/mismatch.js';
import { toMatrix } from '../../src/synthesis/response.js';
import { quick, specOf } from '../helpers/designs.js';
import { slowTest } from '../helpers/tools.js';

const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const over = (top, [c, d]) => times(top, [c / (c * c + d * d), -d / (c * c + d * d)]);
const less = ([a, b], [c, d]) => [a - c, b - d];
const squared = ([a, b]) => a * a + b * b;

/** The node voltages of the ideal circuit, with a wave of 1 V into port 1 and each port ended in its own reflection. */
function solveNodes(circuit, hz, reflections) {
  const { middle, impedanceOhm: z0 } = circuit;
  const count = middle ? 6 : 4;
  const rows = Array.from({ length: count }, () => Array.from({ length: count + 1 }, () => [0, 0]));
  for (const [node, row] of rows.entries()) {
    const [re, im] = reflections[node] ?? [1, 0];
    row[node] = over([1 - re, -im], [z0 * (1 + re), z0 * im]);
    row[node][1] += 2e-12 * Math.PI * hz * (node < 4 ? circuit : middle).capacitancePf;
  }
  rows[0][count] = [2 / z0, 0];
  const arms = middle
    ? { series: ['04', '41', '35', '52'], shunt: ['03', '12'], middle: ['45'] }
    : { series: ['01', '32'], shunt: ['03', '12'] };
  const lines = Object.entries(arms).flatMap(([arm, pairs]) =>
    pairs.map(([a, b]) => ({
      ...{ arm, a: Number(a), b: Number(b), z: circuit[arm].impedanceOhm },
      theta: (circuit[arm].angleDeg * Math.PI * hz) / (180 * circuit.frequencyHz),
    })),
  );
  for (const { a, b, z, theta } of lines) {
    for (const node of [a, b]) {
      rows[node][node][1] -= 1 / (z * Math.tan(theta));
      rows[node][a + b - node][1] += 1 / (z * Math.sin(theta));
    }
  }
  for (let k = 0; k < count; k++) {
    rows[k] = rows[k].map((value, _, row) => over(value, row[k]));
    for (let i = 0; i < count; i++)
      if (i !== k) rows[i] = rows[i].map((value, j, row) => less(value, times(row[k], rows[k][j])));
  }
  return { volts: rows.map((row) => row[count]), lines };
}

/** The greatest of each figure that `measure` gives, over a grid of both outputs' phases. */
function sweep(circuit, frequenciesHz, vswr, measure, steps = 36) {
  const size = (vswr - 1) / (vswr + 1);
  const circle = Array.from({ length: vswr > 1 ? steps : 1 }, (_, n) =>
    [Math.cos, Math.sin].map((part) => size * part((2 * Math.PI * (n + 0.3)) / steps)),
  );
  return frequenciesHz
    .flatMap((hz) =>
      circle.flatMap((two) => circle.map((three) => measure(solveNodes(circuit, hz, [[0, 0], two, three, [0, 0]])))),
    )
    .reduce((most, each) => most.map((value, n) => Math.max(value, each[n])));
}

const bandOf = ({ tolerance, band: { startHz, stopHz } = tolerance }) => [startHz, (startHz + stopHz) / 2, stopHz];
const limit = ({ power }, cause) => power.limits.find((row) => cause.test(row.cause)).maxW;
const expectWithin = (value, wanted, share) => expect(Math.abs(value / wanted - 1)).toBeLessThan(share);

test("the worst phases are those of a nodal solve swept over both, at any VSWR and off the coupler's centre", () => {
  const keys = fc.record({ coupling: fc.constantFrom('3 dB', '6 dB'), loading: fc.constantFrom('chip', 'none') });
  const within = (min, max) =>
    fc.integer({ min: Math.round(100 * min), max: Math.round(100 * max) }).map((value) => value / 100);
  fc.assert(
    fc.property(keys, within(1, 10), within(0.85, 1.15), (stated, vswr, detuning) => {
      const circuit = synthesise(specOf(stated));
      const hz = detuning * circuit.frequencyHz;
      const response = analyseIdeal(circuit, hz);
      // A port's voltage is the sum of its two waves.
      const corners = toMatrix(response).map((row, port) =>
        row.map(({ re, im }, from) => ({ re: re + Number(from === port), im })),
      );
      const worst = worstCase(response, vswr);
      const ours = [...corners.map((corner) => worst(corner)), worst(corners[1], corners[3])];
      const swept = sweep(
        circuit,
        [hz],
        vswr,
        ({ volts }) => [...volts.map(squared), squared(volts[1]) + squared(volts[3])],
        60,
      );
      for (const [n, value] of ours.entries()) expectWithin(value, swept[n], 0.006);
    }),
    { seed: 22, numRuns: 10 },
  );
});

// The rating has two figures, and the drawn coupler has loss and junctions that the ideal circuit lacks.
test.each([1, 2])("with %i sections, the capacitors' rating and port 4's watts are the swept circuit's", (sections) => {
  const keys = { frequency: '145 MHz', substrate: 'ro4350b-0.762', sections, mismatch: 3, loading: { part: 'gqm21' } };
  // Two sections are like their ideal circuit only near the middle of their band.
  const { spec, values } = quick({ ...keys, limits: sections === 2 ? { yield: 0 } : undefined });
  const result = design({ ...spec, fixed: values, band: { startHz: 143.55e6, stopHz: 146.45e6 } });
  const report = toReport(result);
  const [corner, port4] = sweep(result.plan.ideal, bandOf(result.spec), 3, ({ volts }) => [
    Math.max(...volts.map(squared)),
    squared(volts[3]),
  ]);
  expectWithin(limit(report, /250 V rating/), 250 ** 2 / (2 * 50 * corner), 0.1);
  const { inputW, watts, simulatedWatts } = report.power.port4;
  expectWithin(simulatedWatts / inputW, port4, 0.15);
  expect(watts).toBeGreaterThanOrEqual(simulatedWatts);
  expect(watts).toBeLessThan(loadWattsOf({ ...result.spec, powerW: inputW }));
});

test("the copper's rating falls as the greatest current along each arm rises", () => {
  const keys = {
    frequency: '145 MHz',
    substrate: { permittivity: 3.5, height: '0.8 mm', lossTangent: 0 },
    loading: 'none',
  };
  const [matched, mismatched] = [1, 2.5].map((mismatch) => {
    const result = quick({ ...keys, mismatch });
    const currents = sweep(result.plan.ideal, bandOf(result.spec), mismatch, ({ volts, lines }) =>
      ['series', 'shunt'].map((name) =>
        Math.max(
          ...lines
            .filter(({ arm }) => arm === name)
            .flatMap(({ a, b, z, theta }) => {
              // From end a, by the line's chain matrix.
              const amps = over(less(times(volts[a], [Math.cos(theta), 0]), volts[b]), [0, z * Math.sin(theta)]);
              return [0, 0.25, 0.5, 0.75, 1].map((along) =>
                squared(
                  less(times(amps, [Math.cos(along * theta), 0]), times(volts[a], [0, Math.sin(along * theta) / z])),
                ),
              );
            }),
        ),
      ),
    );
    return { currents, report: toReport(result) };
  });
  for (const [n, cause] of [/series arms/, /shunt arms/].entries()) {
    const rise = mismatched.currents[n] / matched.currents[n];
    expect(rise).toBeGreaterThan(1.5);
    expectWithin(limit(matched.report, cause) / limit(mismatched.report, cause), rise, 0.1);
  }
  // Reflections in opposite phases all come back to the input, where they add to it.
  expectWithin(limit(matched.report, /feed/) / limit(mismatched.report, /feed/), (1 + 1.5 / 3.5) ** 2, 0.1);
});

slowTest("the field solver's currents give the closed form's rating, and the report says what is assumed", async () => {
  const closed = quick({ frequency: '1.8 GHz', sections: 2, arms: { fold: false }, mismatch: 3 });
  const files = await exportFiles(closed, ['report']);
  const solved = design(parseSpec(files['spec.yaml'].replace(/^tuning: .*/m, 'tuning: field')));
  expect(solved.prediction.model).toBe('field');
  expectWithin(...[solved, closed].map((each) => limit(toReport(each), /heat in the capacitors/)), 0.15);
  expect(files['report.html']).toMatch(/W with a VSWR of 3 on both outputs, at the worst phases/);
});

test('with matched outputs, port 4 takes the leak that the isolation limit allows', () => {
  const { port4 } = toReport(quick({ power: '10 W' })).power;
  expect(port4).toMatchObject({ inputW: 10, watts: 0.1 });
  expect(port4.simulatedWatts).toBeLessThan(0.05);
});
