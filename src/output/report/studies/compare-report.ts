import { isolationName } from '../../../simulation/figures.js';
import type { Spec } from '../../../spec/spec.js';
import type { Comparison, ComparisonRow } from '../../../studies/compare.js';
import { fixed, toJson } from '../../../support/format.js';
import { writeCsv } from '../../csv.js';
import type { Files } from '../../fab/fab-files.js';
import {
  frequencyAxis,
  LEAKAGE_AXIS,
  magnitudeOf,
  outputAxis,
  PHASE_AXIS,
  plotUnitHz,
  type Quantity,
  quadrature,
  trace,
} from '../drawing/charts.js';
import { cellsPicture } from '../drawing/layout-picture.js';
import { bullets } from '../drawing/markup.js';
import { columns, figure, note, page, section } from '../drawing/page.js';
import { type Axis, COLOURS, plot, REFERENCE_COLOUR } from '../drawing/plot.js';
import { tidy } from '../report.js';
import { tableOf } from '../report-page.js';
import { heading, textTable, wrap } from '../summary.js';
import { describeSpec, MODEL_NAMES, type Table } from '../tables.js';

type NumericKey = {
  [Key in keyof ComparisonRow]-?: ComparisonRow[Key] extends number | null | undefined ? Key : never;
}[keyof ComparisonRow];
type Column = readonly [heading: string, key: NumericKey, places: number, factor?: number];

// biome-ignore format: a table
const IDEAL: readonly Column[] = [
  ['Z1 Ω', 'shuntImpedanceOhm', 2], ['Z2 Ω', 'seriesImpedanceOhm', 2], ['θ1 °', 'shuntAngleDeg', 2], ['θ2 °', 'seriesAngleDeg', 2],
  ['C pF', 'idealCapacitancePf', 2], ['Band %', 'idealBandwidthPercent', 2], ['Phase %', 'idealPhaseBandwidthPercent', 1],
];
/** Under the first of those. */
// biome-ignore format: a table
const PRINTED: readonly NumericKey[] = [
  'paperShuntImpedanceOhm', 'paperSeriesImpedanceOhm', 'paperShuntAngleDeg', 'paperSeriesAngleDeg', 'paperCapacitancePf',
];
// biome-ignore format: a table
const DRAWN: readonly Column[] = [
  ['W1 mm', 'shuntWidthMm', 3], ['L1 mm', 'shuntLengthMm', 3], ['W2 mm', 'seriesWidthMm', 3], ['L2 mm', 'seriesLengthMm', 3], ['C pF', 'capacitancePf', 2],
];
// biome-ignore format: a table
const SIMULATED: readonly Column[] = [
  ['mm²', 'areaMm2', 0], ['Area %', 'areaRatio', 1, 100], ['Band %', 'bandwidthPercent', 2], ['Phase %', 'phaseBandwidthPercent', 1], ['Loss dB', 'insertionLossDb', 2],
];

const ARMS = 'Arm 1 is the shunt arm, across the feeds, and arm 2 the series arm, in line with them.';
const IDEAL_LEGEND = 'Z is its impedance and θ its electrical length; C is the capacitance at each corner.';
const DRAWN_LEGEND = 'W is its width, and L its length along the centre line, from junction to junction.';
const BANDS =
  'Band is where S11 and S41 are under −20 dB, and Phase where the outputs are within 5° of 90°, each as a share of the frequency.';
const SIMULATED_LEGEND =
  'Area % is the area against a conventional hybrid, and Fab says whether the design can be made.';
const SOURCE =
  'Lossless lines and perfect capacitors, by the equations of Nedelchev and Iliev (ICEST 2009) for shortening the arms of a branch-line hybrid.';

const aboutPaper = ({ rows }: Comparison): string[] =>
  rows.some(({ paperTable }) => paperTable)
    ? [
        'Under each design that Nedelchev and Iliev give are the values that they print. They mostly truncate where we round, so the last digit may differ by one.',
      ]
    : [];

/** What sets this family apart from one of straight single sections. */
const aboutFamily = ({ sections, fold }: Spec): string[] => [
  ...(sections === 2
    ? [
        "With two sections, the family's values are those of the series arms. Arm 1 is an outer arm, L2 is the length of one section, and the row Two-section is the conventional hybrid of two.",
      ]
    : []),
  ...(fold
    ? ["The family's arms are folded as far as their widths allow; the conventional hybrid's are straight."]
    : []),
];

function tables({ rows }: Comparison): [Table, Table, Table] {
  const cell = (row: ComparisonRow, [, key, places, factor = 1]: Column) =>
    typeof row[key] === 'number' ? fixed(factor * row[key], places) : '–';
  const table = (title: string, list: readonly Column[]): Table => ({
    head: [title, ...list.map(([text]) => text)],
    rows: rows.map((row) => [row.label, ...list.map((column) => cell(row, column))]),
  });
  const simulated = table('Simulated', SIMULATED);
  const ideal = table('Ideal', IDEAL);
  const printed = (row: ComparisonRow) => [
    `Paper, table ${row.paperTable}`,
    ...IDEAL.map((_, n) => (n < PRINTED.length ? String(row[PRINTED[n]]) : '–')),
  ];
  return [
    { ...ideal, rows: ideal.rows.flatMap((cells, n) => (rows[n].paperTable ? [cells, printed(rows[n])] : [cells])) },
    table('Drawn', DRAWN),
    {
      head: [...simulated.head, 'Fab'],
      rows: simulated.rows.map((cells, n) => [...cells, rows[n].makeable ? 'yes' : 'no']),
    },
  ];
}

const reasons = ({ rows, warnings = [] }: Comparison) => [
  ...rows.filter(({ makeable }) => !makeable).map(({ label, reason }) => `${label}: ${reason}.`),
  ...warnings,
];

export function comparisonSummary(comparison: Comparison): string[] {
  return [
    heading(comparison.spec),
    '',
    ...tables(comparison).flatMap((table) => [...textTable(table).map((line) => line.slice(2)), '']),
    wrap(
      [
        ARMS,
        IDEAL_LEGEND,
        DRAWN_LEGEND,
        BANDS,
        SIMULATED_LEGEND,
        ...aboutFamily(comparison.spec),
        ...aboutPaper(comparison),
      ].join(' '),
    ),
    ...reasons(comparison).map((reason) => wrap(reason, '  ')),
  ];
}

const comparisonJson = ({ spec, rows, warnings }: Comparison): string =>
  toJson(
    tidy({ formatVersion: 1, name: spec.name, frequencyHz: spec.frequencyHz, tuning: spec.tuning, rows, warnings }),
  );

export function comparisonFiles(comparison: Comparison): Files {
  const rows = tidy(comparison.rows);
  const csv = rows.map((row) =>
    Object.values(row).map((value) => (typeof value === 'boolean' ? (value ? 'yes' : 'no') : (value ?? undefined))),
  );
  return {
    // The byte-order mark makes spreadsheets read the file as UTF-8.
    'compare.csv': `\ufeff${writeCsv([Object.keys(rows[0]), ...csv])}`,
    'compare.json': comparisonJson(comparison),
    'compare.html': comparisonPage(comparison),
  };
}

function comparisonPage(comparison: Comparison): string {
  const { spec, rows, members } = comparison;
  const colour = (index: number) => (index === 0 ? REFERENCE_COLOUR : COLOURS[(index - 1) % COLOURS.length]);
  const overlay = (title: string, y: Axis, source: 'ideal' | 'drawn', quantity: Quantity) => {
    const curves = members.flatMap((member, index) => {
      const sweep =
        source === 'ideal' ? member.ideal : member.design && (member.design.loadedResponse ?? member.design.response);
      const style = index === 0 ? ('dashed' as const) : undefined;
      return sweep
        ? [{ label: rows[index].label, colour: colour(index), points: trace(spec, sweep, quantity), style }]
        : [];
    });
    return figure(
      plot({
        title: `${title}, ${source}`,
        x: frequencyAxis(spec),
        y,
        mark: spec.frequencyHz / plotUnitHz(spec),
        curves,
      }),
    );
  };
  const both = (title: string, y: Axis, quantity: Quantity) =>
    (['ideal', 'drawn'] as const).map((source) => overlay(title, y, source, quantity));
  const made = rows.flatMap(({ label, areaMm2, areaRatio, bandwidthPercent }, index) => {
    const cell = members[index].design?.layout.cell;
    return cell && areaMm2 !== null && areaRatio !== null && bandwidthPercent !== null
      ? [{ label, cell, index, areaMm2, areaRatio, bandwidthPercent }]
      : [];
  });
  const tradeOff = plot({
    title: 'Area against bandwidth',
    x: {
      label: 'Area, % of the conventional hybrid',
      range: [0, 110 * Math.max(1, ...made.map(({ areaRatio }) => areaRatio))],
    },
    y: {
      label: '−20 dB band, %',
      range: [0, 1.15 * Math.max(1, ...made.map(({ bandwidthPercent }) => bandwidthPercent))],
    },
    curves: made.map(({ label, index, areaRatio, bandwidthPercent }) => ({
      label,
      colour: colour(index),
      style: 'markers',
      points: [[100 * areaRatio, bandwidthPercent]],
    })),
  });
  const [ideal, drawn, simulated] = tables(comparison);
  const refused = reasons(comparison);
  return page(`${spec.name}: a family of designs`, describeSpec(spec), [
    section(
      'The ideal circuit',
      tableOf(ideal),
      note([SOURCE, ARMS, IDEAL_LEGEND, BANDS, ...aboutFamily(spec), ...aboutPaper(comparison)].join(' ')),
    ),
    section(
      'As drawn',
      tableOf(drawn),
      note(`${ARMS} ${DRAWN_LEGEND} C is the part at each corner.`),
      tableOf(simulated),
      note(`Simulated. ${MODEL_NAMES[spec.tuning === 'circuit' ? 'circuit' : 'field']}. ${SIMULATED_LEGEND}`),
      refused.length > 0 && bullets(refused),
    ),
    made.length > 0 && section('Size', figure(cellsPicture(made), undefined, 'picture')),
    section(
      'Response',
      columns(
        [
          both('Phase difference', PHASE_AXIS, quadrature),
          both('|S11|', LEAKAGE_AXIS, magnitudeOf('s11')),
          both(`|${isolationName(spec.termination !== undefined)}|`, LEAKAGE_AXIS, magnitudeOf('s41')),
          both('|S21|', outputAxis(spec), magnitudeOf('s21')),
          both('|S31|', outputAxis(spec), magnitudeOf('s31')),
          figure(tradeOff),
        ],
        'plots',
      ),
    ),
  ]);
}
