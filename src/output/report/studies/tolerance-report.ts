import { quoteLines } from '../../../design/search/changes.js';
import type { Point } from '../../../geometry/shapes.js';
import { isolationName } from '../../../simulation/figures.js';
import type { Spec } from '../../../spec/spec.js';
import type { YieldChange } from '../../../studies/tolerance/better-yield.js';
import type { Metric } from '../../../studies/tolerance/monte-carlo.js';
import type { ToleranceStudy } from '../../../studies/tolerance/tolerance.js';
import { decimal, fixed, formatFrequency, signed, toJson } from '../../../support/format.js';
import type { Files } from '../../fab/fab-files.js';
import { frequencyAxis, LEAKAGE_AXIS, limitLines, plotUnitHz } from '../drawing/charts.js';
import { bullets } from '../drawing/markup.js';
import { columns, figure, note, page, section } from '../drawing/page.js';
import { type Axis, COLOURS, plot } from '../drawing/plot.js';
import { tidy } from '../report.js';
import { tableOf } from '../report-page.js';
import { heading, textTable, wrap } from '../summary.js';
import { describeSpec, type Table } from '../tables.js';

const sensitivityTable = ({ sensitivities }: ToleranceStudy): Table => ({
  head: ['Ranked by effect', 'By', '|ΔS|', 'Centre %', 'Split dB', 'Phase °', 'Leak dB'],
  rows: sensitivities.map((row) => [
    row.parameter,
    row.change,
    fixed(row.largestChange, 3),
    signed(row.centreShiftPercent, 2),
    signed(row.imbalanceChangeDb, 2),
    signed(row.phaseChangeDeg, 2),
    fixed(row.worstLeakageDb, 1),
  ]),
});

const yieldTable = ({ yields }: ToleranceStudy): Table => ({
  head: [
    yields[0].grade === null ? 'Parts' : 'Capacitor grade',
    'Yield %',
    'Fail match',
    'Isolation',
    'Split',
    'Phase',
    'Loss',
  ],
  rows: yields.map(({ grade, yieldPercent, failuresPercent: f }) => [
    grade ?? 'none',
    ...[yieldPercent, f.s11Db, f.s41Db, f.imbalanceDb, f.phaseErrorDeg, f.lossDb].map((value) => fixed(value, 1)),
  ]),
});

const CHANGES_NOTE =
  "Each change was built, and its yield is that build's own figure. Its lines take the place of the spec's keys of the same names.";

const describeChange = ({ description, yieldPercent, areaMm2 }: YieldChange) =>
  `${fixed(yieldPercent, 0)} % with ${description}, in ${fixed(areaMm2, 0)} mm²`;

const changeLines = ({ changes = [] }: ToleranceStudy): string[] =>
  changes.length === 0
    ? []
    : [
        '',
        ...changes.flatMap((change) => [`${describeChange(change)}:`, ...change.specLines.map((line) => `  ${line}`)]),
        wrap(CHANGES_NOTE),
      ];

function describeLimits({ limits: l }: ToleranceStudy): string {
  return (
    `A good board has return loss over ${decimal(l.returnLossDb)} dB, isolation over ${decimal(l.isolationDb)} dB, the split within ` +
    `${decimal(l.imbalanceDb)} dB and the phase within ${decimal(l.phaseDeg)}°${l.lossDb === undefined ? '' : `, with under ${decimal(l.lossDb)} dB of loss`}, from ${formatFrequency(l.startHz)} to ${formatFrequency(l.stopHz)}. ` +
    `${l.trials} trials, seed ${l.seed}.`
  );
}

const describeCheck = ({ cornerCheck }: ToleranceStudy) =>
  `At ${cornerCheck.corners} corners of the board's tolerances, the model that the trials use is within ${fixed(cornerCheck.worstError + 0.0005, 3)} of full field solutions in any S-parameter.`;

export const toleranceSummary = (spec: Spec, study: ToleranceStudy): string[] => [
  heading(spec),
  '',
  ...textTable(sensitivityTable(study)),
  '',
  ...textTable(yieldTable(study)),
  '',
  ...[describeLimits(study), describeCheck(study), study.advice].map((text) => wrap(text)),
  ...changeLines(study),
];

const toleranceJson = (spec: Spec, study: ToleranceStudy): string =>
  toJson(tidy({ formatVersion: 1, name: spec.name, frequencyHz: spec.frequencyHz, ...study }));

export const toleranceFiles = (spec: Spec, study: ToleranceStudy): Files => ({
  'tolerance.json': toleranceJson(spec, study),
  'tolerance.html': tolerancePage(spec, study),
});

function tolerancePage(spec: Spec, study: ToleranceStudy): string {
  const { limits, spread, changes = [] } = study;
  const unit = plotUnitHz(spec);
  const band = [limits.startHz / unit, limits.stopHz / unit] as const;
  const chart = (title: string, y: Axis, metric: Metric, bounds: readonly number[]) => {
    const line = (part: 'low' | 'nominal' | 'high') =>
      spread.map((point): Point => [point.frequencyHz / unit, point[metric][part]]);
    return figure(
      plot({
        title,
        x: frequencyAxis(spec, { startHz: spread[0].frequencyHz, stopHz: spread[spread.length - 1].frequencyHz }),
        y,
        shade: band,
        curves: [
          {
            label: '5th to 95th percentile',
            colour: COLOURS[0],
            style: 'region',
            points: [...line('low'), ...line('high').reverse()],
          },
          { label: 'Nominal', colour: COLOURS[0], points: line('nominal') },
          ...limitLines(band, bounds),
        ],
      }),
    );
  };
  const around = (label: string, limit: number): Axis => ({ label, range: [-2.5 * limit, 2.5 * limit] });
  return page(`${spec.name}: tolerance`, describeSpec(spec), [
    section(
      'Yield',
      bullets([study.advice, describeLimits(study)]),
      tableOf(yieldTable(study)),
      note(
        'The last five columns are the shares of boards, in percent, that fail each limit. One board may fail several.',
      ),
    ),
    changes.length > 0 &&
      section(
        'Changes that raise the yield',
        bullets(changes.map((change) => `${describeChange(change)}: ${quoteLines(change.specLines)}`)),
        note(CHANGES_NOTE),
      ),
    section(
      'Sensitivities',
      tableOf(sensitivityTable(study)),
      note(
        'Each row raises one value by its tolerance. |ΔS| is the largest change of an S-parameter in the band; Leak is the worst S11 or S41 there.',
      ),
    ),
    section(
      `Spread${study.grade ? ` with ${study.grade} capacitors` : ''}`,
      columns(
        [
          chart(spec.termination ? 'Match at the worst port' : '|S11|', LEAKAGE_AXIS, 's11Db', [-limits.returnLossDb]),
          chart(`|${isolationName(spec.termination !== undefined)}|`, LEAKAGE_AXIS, 's41Db', [-limits.isolationDb]),
          chart('Error in the split', around('dB', limits.imbalanceDb), 'imbalanceDb', [
            -limits.imbalanceDb,
            limits.imbalanceDb,
          ]),
          chart('Error from 90°', around('degrees', limits.phaseDeg), 'phaseErrorDeg', [
            -limits.phaseDeg,
            limits.phaseDeg,
          ]),
        ],
        'plots',
      ),
    ),
    section(
      'Assumptions',
      bullets([
        'Each capacitor is drawn on its own, evenly from within its tolerance.',
        "Permittivity, height, trace width, copper thickness, ESL and the field solver's error are each the same all over one board, and normally distributed with the tolerance at three standard deviations.",
        "The tolerances are the spec's; or else the fab's and the laminate maker's, where their presets have them; or else typical of its class.",
        describeCheck(study),
      ]),
    ),
  ]);
}
