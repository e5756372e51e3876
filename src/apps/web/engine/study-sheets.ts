import { writeZip } from '../../../output/fab/fab-files.js';
import { magnitudeOf, plotUnitHz, type Quantity, quadrature } from '../../../output/report/drawing/charts.js';
import { type Markup, trusted } from '../../../output/report/drawing/markup.js';
import { COLOURS, type Curve, REFERENCE_COLOUR } from '../../../output/report/drawing/plot.js';
import { measurementFiles } from '../../../output/report/studies/measure-report.js';
import { describeVerdict } from '../../../output/report/studies/measure-tables.js';
import { toleranceFiles } from '../../../output/report/studies/tolerance-report.js';
import { toName } from '../../../spec/read/name.js';
import type { Spec } from '../../../spec/spec.js';
import type { Measurement } from '../../../studies/measure/measurement.js';
import type { ToleranceStudy } from '../../../studies/tolerance/tolerance.js';
import { type Response, S_NAMES, splitDb } from '../../../synthesis/response.js';
import type { Mark } from './tiles.js';

/** A study as the page shows it, with the files that the command writes. */
export interface StudySheet {
  readonly body: Markup;
  readonly zip: Uint8Array;
}

/** What follows the header of one of our own pages, in which every string has been escaped. */
const bodyOf = (page: unknown): Markup => trusted(/<\/header>(.*)<\/body>/s.exec(String(page))?.[1] ?? '');

export function toleranceSheet(spec: Spec, study: ToleranceStudy): StudySheet {
  const files = toleranceFiles(spec, study);
  return { body: bodyOf(files['tolerance.html']), zip: writeZip(files) };
}

export interface MeasurementSheet extends StudySheet {
  readonly name: string;
  /** A warning where the data allow no verdict. */
  readonly verdict: Mark;
  readonly summary: string;
  /** Whether the fit needs values that the build's materials cannot have. */
  readonly implausible: boolean;
  /** The text of next.yaml. */
  readonly next: string;
  /** For each of a design's plots. */
  readonly overlays: readonly (readonly Curve[])[];
}

export function measurementSheet(measurement: Measurement): MeasurementSheet {
  const { name, curves, measured, verdict, next } = measurement;
  const files = measurementFiles(measurement);
  const summary = describeVerdict(measurement);
  const unitHz = plotUnitHz(measurement);
  const overlay = (...quantities: (readonly [colour: number, Quantity])[]): Curve[] => [
    ...quantities.map(
      ([colour, quantity]): Curve => ({
        colour: COLOURS[colour],
        style: 'dotted',
        points: curves.measured.map((point) => [point.frequencyHz / unitHz, quantity(point)]),
      }),
    ),
    { label: 'Measured', colour: REFERENCE_COLOUR, style: 'dotted', points: [] },
  ];
  const { unmeasured } = verdict;
  const lacks: Partial<Record<keyof Response, boolean>> = {
    s11: unmeasured.includes('returnLoss'),
    s41: unmeasured.includes('isolation'),
  };
  return {
    body: bodyOf(files['measure.html']),
    zip: writeZip(files),
    name: toName(name),
    verdict: verdict.met ? 'pass' : verdict.trusted && verdict.limits.some(({ met }) => !met) ? 'fail' : 'warning',
    summary,
    implausible: measurement.fit.implausible.length > 0,
    next: next.spec,
    overlays: [
      overlay(...S_NAMES.flatMap((key, colour) => (lacks[key] ? [] : [[colour, magnitudeOf(key)] as const]))),
      overlay([1, (response) => splitDb(response) - measured.targetSplitDb]),
      unmeasured.includes('phase') ? [] : overlay([0, quadrature]),
    ],
  };
}
