import { writeCsv } from '../export/csv.js';
import type { Files } from '../export/fab-files.js';
import { fixed, toJson } from '../format.js';
import type { Comparison, ComparisonRow } from '../studies/compare.js';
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
} from './charts.js';
import { cellsPicture } from './layout-picture.js';
import { bullets } from './markup.js';
import { columns, figure, note, page, section } from './page.js';
import { type Axis, COLOURS, plot, REFERENCE_COLOUR } from './plot.js';
import { tidy } from './report.js';
import { tableOf } from './report-page.js';
import { heading, textTable, wrap } from './summary.js';
import { describeSpec, MODEL_NAMES, type Table } from './tables.js';

type NumericKey = {
  [Key in keyof ComparisonRow]: ComparisonRow[Key] extends number | null ? Key : never;
}[keyof ComparisonRow];
type Column = readonly [heading: string, key: NumericKey, places: number, factor?: number];

// biome-ignore format: a table
const IDEAL: readonly Column[] = [
  ['Z1 Ω', 'shuntImpedanceOhm', 2], ['Z2 Ω', 'seriesImpedanceOhm', 2], ['θ1 °', 'shuntAngleDeg', 2], ['θ2 °', 'seriesAngleDeg', 2],
  ['C pF', 'idealCapacitancePf', 2], ['Band %', 'idealBandwidthPercent', 2], ['Phase %', 'idealPhaseBandwidthPercent', 1],
];
// biome-ignore format: a table
const DRAWN: readonly Column[] = [
  ['W1 mm', 'shuntWidthMm', 3], ['W2 mm', 'seriesWidthMm', 3], ['C pF', 'capacitancePf', 2], ['mm²', 'areaMm2', 0],
  ['Area %', 'areaRatio', 1, 100], ['Band %', 'bandwidthPercent', 2], ['Phase %', 'phaseBandwidthPercent', 1], ['Loss dB', 'insertionLossDb', 2],
];

const LEGEND =
  'Arm 1 is the shunt arm and arm 2 the series arm. Band: S11 and S41 under −20 dB. Phase: within 5° of 90°.';

function tables({ rows }: Comparison): [Table, Table] {
  const cells = (row: ComparisonRow, list: readonly Column[]) =>
    list.map(([, key, places, factor = 1]) => (row[key] === null ? '–' : fixed(factor * row[key], places)));
  const headings = (list: readonly Column[]) => list.map(([text]) => text);
  return [
    { head: ['Ideal', ...headings(IDEAL)], rows: rows.map((row) => [row.label, ...cells(row, IDEAL)]) },
    {
      head: ['Drawn', ...headings(DRAWN), 'Fab'],
      rows: rows.map((row) => [row.label, ...cells(row, DRAWN), row.makeable ? 'yes' : 'no']),
    },
  ];
}

const reasons = ({ rows }: Comparison) =>
  rows.filter(({ makeable }) => !makeable).map(({ label, reason }) => `${label}: ${reason}`);

export function comparisonSummary(comparison: Comparison): string[] {
  const [ideal, drawn] = tables(comparison).map((table) => textTable(table).map((line) => line.slice(2)));
  return [
    heading(comparison.spec),
    '',
    ...ideal,
    '',
    ...drawn,
    '',
    wrap(LEGEND),
    ...reasons(comparison).map((reason) => wrap(reason, '  ')),
  ];
}

const comparisonJson = ({ spec, rows }: Comparison): string =>
  toJson(tidy({ formatVersion: 1, name: spec.name, frequencyHz: spec.frequencyHz, tuning: spec.tuning, rows }));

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
      const sweep = source === 'ideal' ? member.ideal : member.design?.response;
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
  const made = rows.flatMap(({ label, areaRatio, bandwidthPercent }, index) => {
    const cell = members[index].design?.layout.cell;
    return cell && areaRatio !== null && bandwidthPercent !== null
      ? [{ label, cell, index, areaRatio, bandwidthPercent }]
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
  const [ideal, drawn] = tables(comparison);
  const refused = reasons(comparison);
  return page(`${spec.name}: a family of designs`, describeSpec(spec), [
    section("The paper's ideal circuit", tableOf(ideal), note(LEGEND)),
    section(
      'As drawn',
      tableOf(drawn),
      note(`Simulated. ${MODEL_NAMES[spec.tuning === 'circuit' ? 'circuit' : 'field']}.`),
      refused.length > 0 && bullets(refused),
    ),
    made.length > 0 && section('Size', figure(cellsPicture(made), undefined, 'picture')),
    section(
      'Response',
      columns(
        [
          both('Phase difference', PHASE_AXIS, quadrature),
          both('|S11|', LEAKAGE_AXIS, magnitudeOf('s11')),
          both('|S41|', LEAKAGE_AXIS, magnitudeOf('s41')),
          both('|S21|', outputAxis(spec), magnitudeOf('s21')),
          both('|S31|', outputAxis(spec), magnitudeOf('s31')),
          figure(tradeOff),
        ],
        'plots',
      ),
    ),
  ]);
}
