import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { writePinnedSpec } from '../../../src/design/pinned-spec.js';
import { measure, measurementFiles, parseSpec, toReport } from '../../../src/index.js';
import { profileOf } from '../../../src/spec/board.js';
import { readBuild } from '../../../src/studies/measure/build/built.js';
import { quick, SHAPES } from '../../helpers/designs.js';
import { sampled } from '../../helpers/tools.js';
import { fourPort, observe } from './analyser.js';
import { sweepOfBuild } from './board.js';

/** Reports round their numbers. They give the arms as angles, however the spec chose them, and no sweep. */
const comparable = ({ arms: _arms, sweep: _sweep, unstated, substrate, ...spec }) =>
  JSON.parse(
    JSON.stringify(
      {
        ...spec,
        substrate: { ...substrate, finishedCopperMm: profileOf(substrate).thicknessMm },
        eslOpen: unstated.includes('tolerance.esl'),
      },
      (_, value) => (typeof value === 'number' ? Number(value.toPrecision(4)) : value),
    ),
  );

const TOLERANCE = {
  ...{ permittivity: '3 %', height: '4 %', etch: '15 um', esl: '0.02 nH', returnLoss: '14 dB', phase: '4 deg' },
  band: { start: '2.41 GHz', stop: '2.47 GHz' },
};

describe.each(
  sampled([
    ['tolerances and an outline', { tolerance: TOLERANCE, limits: { outline: '30 x 25 mm' }, power: '2 W' }],
    ['a test board', SHAPES['test board']],
    ['stubs', SHAPES.stubs],
    ['a conventional hybrid', { loading: 'none', mask: 'covered' }],
    ['folded arms', SHAPES.folded],
    ['two sections with no band', { sections: 2 }],
    [
      'two sections with a band that is no whole number of kHz',
      { sections: 2, band: '2400.0004-2500 MHz', arms: { fold: false }, loading: 'none' },
    ],
    ['an exact value', { loading: { values: 'exact' } }],
    ['a listed part', { loading: { part: { list: [{ value: '2 pF', esl: '0.1 nH', esr: 0.2, volts: '100 V' }] } } }],
  ]),
)('the spec of %s', (_, keys) => {
  test('comes back whole from its report, and from one that lacks the spec but for the sweep', () => {
    const built = quick(keys);
    const [pinned, { spec: text, ...older }] = [parseSpec(writePinnedSpec(built)), toReport(built)];
    expect(readBuild({ ...older, spec: text })).toMatchObject({ spec: pinned, warnings: [] });
    const { spec, warnings } = readBuild(older);
    expect(comparable(spec)).toEqual(comparable(pinned));
    expect(warnings).toEqual([expect.stringMatching(/does not record the spec's sweep/)]);
    if (spec.loading.type !== 'none') expect(spec.arms.series.angleDeg).toBe(older.ideal.series.angleDeg);
  });
});

describe("release 0.2's files", () => {
  const [report, spec, stored] = ['report.json', 'spec.yaml', 'measure.json'].map((name) =>
    readFileSync(`test/reference/released-0.2/measure/${name}`, 'utf8'),
  );

  test('give the same spec with spec.yaml and without', () => {
    expect(readBuild({ report, spec })).toMatchObject({ spec: parseSpec(spec), warnings: [] });
    expect(comparable(readBuild(report).spec)).toEqual(comparable(parseSpec(spec)));
  });

  test('are measured, into a measure.json that has every key that it had, and a next.yaml that keeps the limits', () => {
    const files = measurementFiles(measure(report, [fourPort(observe(sweepOfBuild(report)))], { tryNext: false }));
    const shapeOf = (value, path = '') =>
      value && typeof value === 'object'
        ? Object.entries(value).flatMap(([key, item]) => shapeOf(item, `${path}.${/^\d/.test(key) ? 0 : key}`))
        : [`${path}: ${typeof value}`];
    // The second board was not built here, and a band is null where the centre fails.
    const { next: _, ...released } = JSON.parse(stored);
    const now = shapeOf(JSON.parse(files['measure.json']));
    expect(shapeOf(released).filter((key) => !now.includes(key) && !/\.bands\.\w+[.:]/.test(key))).toEqual([]);
    expect(parseSpec(files['next.yaml'])).toMatchObject({
      limits: { returnLossDb: 18, outlineMm: [20, 16] },
      tolerance: { permittivityPercent: 3, etchMm: 0.015, returnLossDb: 14 },
    });
  });
});

test("a report of release 0.1 says what had to be assumed, and keeps its arms' angles", () => {
  const { spec, warnings } = readBuild(readFileSync('test/reference/released/fr4-2450/report.json'));
  expect([spec.arms.series.angleDeg, spec.arms.shunt.angleDeg]).toEqual([30, 45]);
  expect(warnings[0]).toMatch(/release 0.1, which recorded no limits, tolerances or sweep/);
});
