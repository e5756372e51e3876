import { centreErrorPercent } from '../../../design/verdict/checks.js';
import type { Point } from '../../../geometry/shapes.js';
import { isolationName } from '../../../simulation/figures.js';
import type { Measurement, Unmeasured } from '../../../studies/measure/measurement.js';
import { withNulls } from '../../../studies/measure/verdict.js';
import { fixed, formatFrequency, signed, toJson } from '../../../support/format.js';
import type { SweepPoint } from '../../../synthesis/response.js';
import { limitLines, PHASE_AXIS, plotUnitHz, type StandardPlot, standardPlots } from '../drawing/charts.js';
import { bullets, markup, table } from '../drawing/markup.js';
import { columns, figure, note, page, section, tiles } from '../drawing/page.js';
import { type Chart, COLOURS, type Curve, plot, REFERENCE_COLOUR } from '../drawing/plot.js';
import { tidy } from '../report.js';
import { textTable, wrap } from '../summary.js';
import type { Table } from '../tables.js';
import {
  adapterTable,
  describeQuality,
  describeVerdict,
  fileTable,
  fitTable,
  measuredFigureTable,
  measuredLimitTable,
  NOT_MEASURED,
} from './measure-tables.js';

/** The curve that each limit is read from. */
const LABELS: Readonly<Record<Unmeasured, readonly string[]>> = {
  returnLoss: ['|S11|'],
  isolation: ['|S41|', '|S32|'],
  phase: ['Phase'],
};

/** The four plots of a measurement, each laid over the prediction and the fit. */
function measurementCharts({ frequencyHz: f0, couplingDb, curves, verdict, fit, measured }: Measurement): Chart[] {
  const unit = plotUnitHz({ frequencyHz: f0 });
  const swept = curves.measured.map(({ frequencyHz }) => frequencyHz / unit);
  const range = [Math.max(swept[0], (0.7 * f0) / unit), Math.min(swept[swept.length - 1], (1.3 * f0) / unit)] as const;
  const x = { label: `Frequency, ${unit === 1e9 ? 'GHz' : 'MHz'}`, range };
  // A limit at one frequency is drawn wide enough to be seen.
  const spare = verdict.stopHz > verdict.startHz ? 0 : (range[1] - range[0]) / 50;
  const band = [verdict.startHz / unit - spare, verdict.stopHz / unit + spare] as const;
  // A limit that was not judged is not drawn.
  const limit = (key: string) => verdict.limits.find((each) => each.key === key)?.limit ?? Number.NaN;
  const unmeasured = verdict.unmeasured.flatMap((key) => LABELS[key]);
  const chart = ({ title, y, quantities, bounds }: StandardPlot): Chart => {
    const drawn = (sweep: readonly SweepPoint[], style?: Curve['style']): Curve[] =>
      quantities.map(([label, colour, quantity]) => ({
        label: style ? undefined : unmeasured.includes(label) ? `${label} not measured` : label,
        colour: COLOURS[colour],
        points: (style === 'dashed' || !unmeasured.includes(label) ? sweep : []).map(
          (point): Point => [point.frequencyHz / unit, quantity(point)],
        ),
        style,
      }));
    const beside = (label: string, sweep: readonly SweepPoint[], style: Curve['style']): Curve[] => [
      ...drawn(sweep, style),
      { label, colour: REFERENCE_COLOUR, points: [], style },
    ];
    return {
      ...{ title, x, y, mark: f0 / unit, shade: spare === 0 ? band : undefined },
      curves: [
        ...drawn(curves.measured),
        ...beside('Predicted', curves.predicted, 'dashed'),
        ...(fit.quality === 'poor' ? [] : beside('Fitted', curves.fitted, 'dotted')),
        ...limitLines(band, bounds.filter(Number.isFinite)),
      ],
    };
  };
  const phaseAxis =
    verdict.unmeasured.includes('phase') || Math.abs(measured.phaseDeg - 90) < 25
      ? PHASE_AXIS
      : { ...PHASE_AXIS, range: [-90, 270] as const };
  const limits = {
    returnLossDb: limit('returnLoss'),
    isolationDb: limit('isolation'),
    imbalanceDb: limit('imbalance'),
    phaseDeg: limit('phase'),
  };
  return standardPlots({ couplingDb }, limits, { phaseAxis, isLoaded: measured.outputMatchDb !== undefined }).map(
    chart,
  );
}

/** measure.html, measure.json and next.yaml. */
export function measurementFiles(measurement: Measurement): Record<string, string> {
  const { curves: _, next, ...rest } = measurement;
  const { spec, ...outlook } = next;
  const [measured, withoutAdapters] = [rest.measured, rest.withoutAdapters].map((figures) =>
    withNulls(figures, rest.verdict.unmeasured),
  );
  return {
    'measure.html': measurementPage(measurement),
    'measure.json': toJson(tidy({ ...rest, measured, withoutAdapters, next: outlook })),
    'next.yaml': spec,
  };
}

const describeCentre = ({ measured, frequencyHz }: Measurement) =>
  `${formatFrequency(measured.centreHz)} (${signed(centreErrorPercent(measured, frequencyHz), 1)} %)`;

function measurementPage(measurement: Measurement): string {
  const { name, frequencyHz, measured, verdict, fit, advice, warnings } = measurement;
  const show = ({ head, rows }: Table, className?: string) => table(head, rows, className);
  const known = (key: Unmeasured, text: string, otherwise = 'n/a') =>
    verdict.unmeasured.includes(key) ? otherwise : text;
  const fails = verdict.limits.some(({ met }) => !met);
  return page(`${name}, as measured`, `Designed for ${formatFrequency(frequencyHz)}. ${describeVerdict(measurement)}`, [
    tiles([
      ['Verdict', verdict.met ? 'Pass' : !verdict.trusted ? 'None' : fails ? 'Fail' : 'Incomplete'],
      [`Centre, ${signed(centreErrorPercent(measured, frequencyHz), 1)} %`, formatFrequency(measured.centreHz)],
      [
        `S11 and ${isolationName(measured.outputMatchDb !== undefined)}`,
        `${known('returnLoss', fixed(measured.s11Db, 1))}, ${known('isolation', fixed(measured.s41Db, 1))} dB`,
      ],
      ['Imbalance', `${signed(measured.imbalanceDb, 2)} dB`],
      ['Phase', known('phase', `${fixed(measured.phaseDeg, 1)}°`, NOT_MEASURED)],
    ]),
    warnings.length > 0 && markup`<section class="warnings"><h2>Warnings</h2>${bullets(warnings)}</section>`,
    section('What to do', bullets(advice)),
    section('Limits', show(measuredLimitTable(measurement), 'verdict')),
    section(
      'Response',
      columns(
        measurementCharts(measurement).map((chart) => figure(plot(chart))),
        'plots',
      ),
    ),
    section(
      'The fitted board',
      markup`<p>${describeQuality(measurement)}</p>`,
      fit.quality !== 'poor' && [
        columns([show(fitTable(measurement)), show(adapterTable(measurement))], 'plots'),
        bullets(fit.undetermined),
        note(
          "Each ± is two standard deviations. The values are those that make the field solver agree with the data, so they include the solver's own error.",
        ),
      ],
    ),
    section(`Figures at ${formatFrequency(frequencyHz)}`, show(measuredFigureTable(measurement))),
    section('Files', show(fileTable(measurement))),
  ]);
}

/** The result, on one screen. */
export function measurementSummary(measurement: Measurement): string[] {
  const { name, frequencyHz, predicted, fit, advice } = measurement;
  const [promised, explained] = [signed(centreErrorPercent(predicted, frequencyHz), 1), fit.quality !== 'poor'];
  return [
    wrap(`${name}: the centre is at ${describeCentre(measurement)}; ${promised} % was predicted`),
    '',
    ...textTable(measuredLimitTable(measurement)),
    wrap(describeVerdict(measurement)),
    '',
    ...(explained ? textTable(fitTable(measurement)) : []),
    wrap([describeQuality(measurement), ...(explained ? fit.undetermined : [])].join(' ')),
    '',
    ...advice.map((text) => wrap(text)),
  ];
}
