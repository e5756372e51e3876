import type { Spec } from '../../spec/spec.js';
import { fixed, formatArea, formatYield, signed } from '../../support/format.js';
import { orderFiles } from './file-links.js';
import { connectionLines } from './notes/connections.js';
import { describePower } from './notes/power.js';
import { describeClearance } from './notes/surroundings.js';
import { explainYield } from './notes/yield.js';
import { checkTable, outcomeOf, sizeLines, verifiedLimitTable, yieldTitle } from './outcome.js';
import type { Report } from './report.js';
import {
  allPartLines,
  confidence,
  describePlanes,
  describeSpec,
  figureTable,
  judgedFigures,
  type Table,
} from './tables.js';

/** Aligned columns: the first to the left, the others to the right. */
export function textTable({ head, rows }: Table, columns = head.length): string[] {
  const all = [head, ...rows].map((row) => row.slice(0, columns));
  const widths = all[0].map((_, column) => Math.max(...all.map((row) => row[column].length)));
  return all.map((row) =>
    `  ${row.map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]))).join('  ')}`.trimEnd(),
  );
}

/** Breaks text between words to fit a terminal, with later lines indented. */
export function wrap(text: string, indent = '', width = 80): string {
  return text.split(' ').reduce((done, word) => {
    const used = done.length - done.lastIndexOf('\n') - 1;
    return used + 1 + word.length > width && done.trim() !== '' ? `${done}\n${indent}${word}` : `${done} ${word}`;
  });
}

export const heading = (spec: Report | Spec): string => wrap(`${spec.title ?? spec.name}: ${describeSpec(spec)}`);

const LABEL_WIDTH = 9;

/** Lines under one label, each wrapped to the same margin. */
const labelled = (label: string, lines: readonly string[]): string[] =>
  lines.map(
    (line, n) =>
      (n === 0 ? label : '').padEnd(LABEL_WIDTH) +
      wrap(line, '', 80 - LABEL_WIDTH).replaceAll('\n', `\n${' '.repeat(LABEL_WIDTH)}`),
  );

/** The result on one screen, in the report's order. `written` has the paths of the build's files. */
export function summary(report: Report, written: readonly string[] = []): string[] {
  const { board, search, frontier, choices } = report;
  const boards = orderFiles(report, written).filter(([path]) => path.endsWith('.zip'));
  const others = frontier.filter(({ chosen }) => !chosen);
  return [
    heading(report),
    wrap(`${outcomeOf(report).title}${board.connector ? ', at the connectors' : ''}. ${yieldTitle(report)}.`),
    wrap(`${explainYield(report)} All figures are simulated.`),
    ...textTable(checkTable(report)),
    '',
    ...labelled('Size', [...sizeLines(report), ...(board.connector ? [] : [describeClearance(report)])]),
    ...labelled('Order', [...boards.map(([path, use]) => `${path}: ${use}`), ...allPartLines(report)]),
    ...labelled('Connect', connectionLines(report)),
    ...labelled('Power', [describePower(report)]),
    ...labelled('Design', search ? [search.explanation] : choices.length > 0 ? choices : [describeArms(report)]),
    ...labelled('Others', others.length > 0 ? [describeOthers(others)] : []),
  ];
}

const describeArms = ({ drawn: { series, shunt } }: Report): string =>
  `Series arms ${fixed(series.lengthMm, 2)} × ${fixed(series.widthMm, 3)} mm, shunt arms ${fixed(shunt.lengthMm, 2)} × ${fixed(shunt.widthMm, 3)} mm`;

/** The smallest and the largest stand for the rest. */
function describeOthers(others: Report['frontier']): string {
  const ends = [...new Set([others[0], others[others.length - 1]])];
  return `${ends.map(({ areaMm2, yieldPercent }) => `${formatArea(areaMm2)} yields ${formatYield(yieldPercent)}`).join(', and ')}: see the report`;
}

/** The prediction beside openEMS's result. */
export function verificationSummary(report: Report): string[] {
  const { verification } = report;
  const [predicted, planes, limits] = [judgedFigures(report), describePlanes(report), verifiedLimitTable(report)];
  if (!verification) return summary(report);
  const { head, rows } = figureTable(report.frequencyHz, [
    ['Predicted', predicted],
    ['openEMS', verification],
  ]);
  const outputs = predicted.outputMatchDb === undefined ? [] : (['outputMatchDb'] as const);
  const keys = ['s11Db', ...outputs, 's41Db', 's21Db', 's31Db', 'imbalanceDb', 'phaseDeg', 'insertionLossDb'] as const;
  const differences = [
    `${signed(verification.centreDifferencePercent, 2)} %`,
    ...keys.map((key) => signed((verification[key] ?? 0) - (predicted[key] ?? 0), 2)),
    signed((verification.bands.limits?.percent ?? 0) - (predicted.bands.limits?.percent ?? 0), 2),
  ];
  const short = (cell: string) => cell.replace(/ \(\d.*/, '');
  return [
    heading(report),
    '',
    ...(planes ? [`  ${planes}`] : []),
    ...(limits ? [...textTable(limits), ''] : []),
    ...textTable({
      head: [...head, 'Change'],
      rows: differences.map((difference, index) => [...rows[index].map(short), difference]),
    }),
    '',
    ...(verification.refinements > 0
      ? [`Retuned ${verification.refinements} time${verification.refinements > 1 ? 's' : ''} against openEMS.`]
      : []),
    wrap(confidence(report)),
  ];
}
