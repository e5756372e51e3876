import { centreErrorPercent } from '../../../design/verdict/checks.js';
import type { Measurement, Unmeasured } from '../../../studies/measure/measurement.js';
import { withNulls } from '../../../studies/measure/unmeasured.js';
import { fixed, formatFrequency, signed, toJson } from '../../../support/format.js';
import { bullets, markup, table } from '../drawing/markup.js';
import { columns, figure, note, page, section, tiles } from '../drawing/page.js';
import { plot } from '../drawing/plot.js';
import { tidy } from '../report.js';
import { textTable, wrap } from '../summary.js';
import type { Table } from '../tables.js';
import { measurementCharts } from './measure-charts.js';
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
        'S11 and S41',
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
