import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { drawPlan } from '../../src/design/pipeline/plan.js';
import { partImpedance } from '../../src/geometry/coupler/elements.js';
import { rectangle } from '../../src/geometry/shapes.js';
import { design, synthesise } from '../../src/index.js';
import { openEmsError } from '../../src/simulation/accuracy.js';
import { solveField } from '../../src/simulation/field/solve.js';
import { wholeBoard } from '../../src/simulation/field/whole-board.js';
import { measure } from '../../src/simulation/figures.js';
import { closeNetwork, networkOf, withCapacitors } from '../../src/simulation/models/models.js';
import { microstrip, widthFor } from '../../src/substrate/lines/microstrip.js';
import { mediumOf } from '../../src/substrate/medium.js';
import * as C from '../../src/support/math/complex.js';
import { leastBy } from '../../src/support/math/scalar.js';
import { distanceBetween, interpolateSweep, MODES, mapResponse, S_NAMES } from '../../src/synthesis/response.js';
import { quick, refusalOf, specOf } from '../helpers/designs.js';
import { nodalSolve, worstDifference } from '../helpers/nodal.js';

describe('a straight line', () => {
  // biome-ignore format: a table
  test.each([
    [2.2, 0.508, 0.035, 50, 2], [3.66, 0.508, 0, 70, 2], [3.66, 0.508, 0.035, 30, 2], [4.4, 0.21, 0.035, 70, 1],
    [4.4, 1.6, 0.035, 100, 2.45], [6.15, 0.635, 0.018, 60, 1], [11, 0.635, 0.035, 50, 2],
  ])('on εr %s, %s mm, %s mm copper, %s Ω has the closed-form constants', (permittivity, heightMm, copperMm, z, ghz) => {
    const stack = { permittivity, heightMm, copperMm, lossTangent: 0.004, roughnessMm: 0, resistivityOhmM: 1.72e-8 };
    const line = microstrip(widthFor(z, stack, ghz * 1e9), stack, ghz * 1e9);
    const [x, y, widthMm] = [line.wavelengthMm / 8, 30 * heightMm, line.widthMm];
    const artwork = { copper: [rectangle(0, y - widthMm / 2, x, y + widthMm / 2)], vias: [], gaps: [], port: { x, y, widthMm } };
    const network = solveField({ artwork, medium: mediumOf(stack, widthMm), impedanceOhm: 50, frequencyHz: ghz * 1e9 });
    // The two walls leave an open and a shorted half line: Y·tanh γl and Y·coth γl.
    const [open, short] = network.at(ghz * 1e9).map(([[feed]]) => C.bilinear(feed));
    const turn = C.bilinear(C.squareRoot(C.divide(open, short)));
    expect(Math.abs(50 / C.squareRoot(C.multiply(open, short)).re / z - 1)).toBeLessThan(0.01);
    expect(Math.abs((C.argument(turn) / (Math.PI / 2)) ** 2 - 1)).toBeLessThan(0.005);
    // Hammerstad's conductor loss is itself an approximation.
    const loss = -Math.log(C.magnitude(turn)) / (2 * x) / (line.conductorLossNpPerMm + line.dielectricLossNpPerMm);
    expect(Math.abs(loss - 1)).toBeLessThan(0.3);
  });
});

describe('a coupler', () => {
  const { spec, dimensions } = quick();
  const at = (options, hz = 2.45e9, changes = {}) =>
    withCapacitors(spec, dimensions, networkOf(spec, { ...dimensions, ...changes }, options))(hz);

  test('converges as the mesh is refined', () => {
    const [normal, fine, finest] = [1, 2, 3.5].map((refinement) => at({ refinement }));
    expect(distanceBetween(normal, finest)).toBeLessThan(0.02);
    expect(distanceBetween(fine, finest)).toBeLessThan(0.6 * distanceBetween(normal, finest));
  });

  test('conserves power without loss, and loses it with', () => {
    for (const [[feed, transfer], [, gap]] of networkOf(spec, dimensions, { lossless: true }).at(2.45e9)) {
      expect(C.power(feed) + C.power(transfer)).toBeCloseTo(1, 9);
      expect(C.power(gap) + C.power(transfer)).toBeCloseTo(1, 9);
    }
    for (const [[feed, transfer]] of networkOf(spec, dimensions).at(2.45e9))
      expect(C.power(feed) + C.power(transfer)).toBeLessThan(0.999);
  });

  test('has the same response from a narrow and a wide sweep, and is a four-way join at DC', () => {
    const wide = withCapacitors(spec, dimensions, networkOf(spec, dimensions, { bandHz: [1e6, 7e9] }));
    expect(distanceBetween(wide(3.1e9), at({ bandHz: [3e9, 3.2e9] }, 3.1e9))).toBeLessThan(1e-3);
    expect(
      worstDifference(
        wide(1e6),
        [-0.5, 0.5, 0.5, 0.5].map((re) => ({ re, im: 0 })),
      ),
    ).toBeLessThan(0.005);
  });

  test('has no spike in its loss where an arm is a few micrometres wider than the pad', () => {
    const lossDb = (shuntWidthMm) => {
      const { s21, s31, s11, s41 } = at({}, 2.45e9, { shuntWidthMm });
      return -10 * Math.log10([s11, s21, s31, s41].reduce((total, s) => total + C.power(s), 0));
    };
    const flush = lossDb(0.62);
    for (const width of [0.615, 0.626, 0.63]) expect(Math.abs(lossDb(width) - flush)).toBeLessThan(0.01);
  });

  test('is refused if its mesh is too large', () => {
    const fixed = {
      seriesWidth: '0.5 mm',
      shuntWidth: '0.5 mm',
      seriesLength: '900 mm',
      shuntLength: '900 mm',
      capacitance: '1 pF',
    };
    const spec = specOf({ fixed });
    expect(refusalOf(() => networkOf(spec, drawPlan(spec).start)).message).toMatch(/limit of 2000 cells/);
  });
});

describe("against openEMS's results for the same copper", () => {
  function compare(name) {
    const r = JSON.parse(readFileSync(`test/reference/${name}.json`, 'utf8'));
    const f0 = r.frequencyHz;
    const network = solveField({
      artwork: {
        copper: r.firstQuadrantRectanglesMm.map((sides) => rectangle(...sides)),
        vias: [{ x: r.via.xMm, y: r.via.yMm, drillMm: r.via.drillMm }],
        gaps: [{ ...rectangle(...r.capacitor.gapRectangleMm), along: 'y' }],
        port: { x: r.port.xMm, y: r.port.yMm, widthMm: r.port.widthMm },
      },
      medium: mediumOf(
        {
          permittivity: r.permittivity,
          heightMm: r.heightMm,
          copperMm: 0,
          lossTangent: 0,
          roughnessMm: 0,
          resistivityOhmM: 0,
        },
        1,
      ),
      impedanceOhm: 50,
      frequencyHz: f0,
      bandHz: [0.6 * f0, 1.4 * f0],
    });
    const model = closeNetwork(network, [{ ...r.capacitor, esrOhm: 0 }]);
    const stray = r.response.map((row) => row[1] ** 2 + row[2] ** 2 + row[7] ** 2 + row[8] ** 2);
    const k = stray.indexOf(Math.min(...stray));
    const centre =
      r.response[k][0] + (0.005 * f0 * (stray[k - 1] - stray[k + 1])) / (stray[k - 1] - 2 * stray[k] + stray[k + 1]);
    const errors = r.response
      .filter(([hz]) => Math.abs(hz / f0 - 1) < 0.101)
      .flatMap(([hz, ...parts]) =>
        Object.values(model(hz)).map((s, n) => Math.abs(C.magnitude(s) - Math.hypot(parts[2 * n], parts[2 * n + 1]))),
      );
    const figures = measure(model, f0, 0);
    const simulated = interpolateSweep(
      r.response.map(([frequencyHz, ...parts]) => ({
        frequencyHz,
        ...Object.fromEntries(S_NAMES.map((name, n) => [name, C.complex(parts[2 * n], parts[2 * n + 1])])),
      })),
    );
    const alignedErrors = [0.95, 1, 1.05].map((share) => {
      const [ours, theirs] = [model(share * figures.centreHz), simulated(share * centre)];
      const delay = C.sum(['s21', 's31'].map((name) => C.divide(ours[name], theirs[name])));
      return distanceBetween(
        ours,
        mapResponse(theirs, (s) => C.multiply(s, C.polar(1, C.argument(delay)))),
      );
    });
    return {
      figures,
      alignedError: Math.max(...alignedErrors),
      offset: figures.centreHz / f0 - 1,
      centreError: Math.abs(figures.centreHz / centre - 1),
      sizeError: Math.max(...errors),
    };
  }

  test.each(['1000mhz-er3.55', '2450mhz-er3.66', '915mhz-er4.4', '2450mhz-er4.4'])('%s, tuned', (name) => {
    const { centreError, sizeError, alignedError } = compare(`${name}-tuned`);
    expect(alignedError).toBeLessThan(openEmsError(specOf()).scattering);
    expect(centreError).toBeLessThan(0.01);
    expect(sizeError).toBeLessThan(0.04);
  });

  test.each([
    ['1000mhz-er3.55', -7.1],
    ['2450mhz-er3.66', -0.1],
    ['915mhz-er4.4', -0.1],
  ])('%s, textbook, fails alike', (name, s11Db) => {
    const { figures, offset, centreError } = compare(`${name}-textbook`);
    expect(offset).toBeLessThan(-0.14);
    expect(centreError).toBeLessThan(0.01);
    expect(Math.abs(figures.s11Db - s11Db)).toBeLessThan(0.7);
  });
});

test("finds the isolation null of Maximus Nwider's fabricated hybrid within 4 %", () => {
  const { response } = design(
    specOf({
      substrate: { permittivity: 4.4, height: '62 mil', copper: '1.5 mil', lossTangent: 0.02 },
      loading: 'none',
      fixed: {
        seriesWidth: '283.4 mil',
        seriesLength: '610.5 mil',
        shuntWidth: '184.1 mil',
        shuntLength: '780.3 mil',
        feedWidth: '184.1 mil',
        feedLength: '342.05 mil',
      },
    }),
  );
  expect(Math.abs(leastBy(response, ({ s41 }) => C.power(s41)).frequencyHz / 2.4375e9 - 1)).toBeLessThan(0.04);
});

test('the eight-port, closed by four different parts, equals a nodal solve', () => {
  const circuit = synthesise(specOf());
  const [hz, valuesPf] = [2.3e9, [2.1, 2.9, 2.5, 2.2]];
  const half = ({ impedanceOhm, angleDeg }, wall) => {
    const t = Math.tan((angleDeg * Math.PI * hz) / (360 * 2.45e9));
    return (50 * (wall > 0 ? t : -1 / t)) / impedanceOhm;
  };
  // In the ideal circuit the feed and the gap are the same node, with the two half arms across it.
  const modes = MODES.map(({ x, y }) => {
    const transfer = C.divide(C.complex(2), C.complex(2, half(circuit.series, x) + half(circuit.shunt, y)));
    const back = C.subtract(transfer, C.ONE);
    return [
      [back, transfer],
      [transfer, back],
    ];
  });
  const { currentsA, ...response } = wholeBoard({ impedanceOhm: 50, gaps: [{ x0: 1, y0: 1, along: 'y' }] }).join(modes)(
    valuesPf.map((valuePf) => partImpedance({ valuePf, eslNh: 0, esrOhm: 0 }, hz)),
  );
  expect(worstDifference(response, nodalSolve(circuit, hz, valuesPf))).toBeLessThan(1e-12);
  // Each part has its port's voltage across it.
  const volts = Object.values(response).map((s, n) => Math.sqrt(50) * C.magnitude(n === 0 ? C.add(s, C.ONE) : s));
  for (const [n, current] of currentsA().entries())
    expect(C.magnitude(current)).toBeCloseTo(volts[n] * 2e-12 * Math.PI * hz * valuesPf[n], 12);
});
