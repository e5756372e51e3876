/** The report's tables as rows of text, for the terminal, the report and the designer page alike. */

import type { Design } from '../../design/design.js';
import { centreErrorPercent } from '../../design/verdict/checks.js';
import { describePartNumber } from '../../parts/capacitors/part.js';
import { isUnconfirmedResistor } from '../../parts/resistors/catalogue.js';
import type { Band, Figures } from '../../simulation/figures.js';
import { isolationName } from '../../simulation/figures.js';
import { ARM_NAMES, type Dimensions, type Spec } from '../../spec/spec.js';
import { decimal, fixed, formatBand, formatFrequency, formatLength, signed } from '../../support/format.js';
import { boardOrderRows } from './notes/board.js';
import { loadOrderRows } from './notes/parts.js';
import { testBoardOrderRows } from './notes/test-board.js';
import type { Report } from './report.js';

export interface Table {
  readonly head: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

export const MODEL_NAMES = { field: 'Field solver', circuit: 'Closed-form circuit model' } as const;

export const describeSpec = ({
  frequencyHz,
  impedanceOhm,
  couplingDb,
  substrate,
}: Pick<Spec, 'frequencyHz' | 'impedanceOhm' | 'couplingDb' | 'substrate'>): string =>
  `${formatFrequency(frequencyHz)}, ${decimal(couplingDb, 2)} dB, ${decimal(impedanceOhm)} Ω on ${substrate.material} (εr ${decimal(substrate.permittivity, 2)}, h ${formatLength(substrate.heightMm)})`;

/** The figures that the design is judged by: those at the connectors, if it has any. */
export const judgedFigures = ({ board, predicted }: Report): Report['predicted'] => board.predicted ?? predicted;

/** Says which planes those figures are for, where there are two sets. */
export const describePlanes = ({ board }: Report): string | undefined =>
  board.ports && `Judged at the connectors, on the board's edges (x = ±${decimal(Math.abs(board.ports[0].xMm), 2)} mm)`;

/**
 * The drawn values. One straight section for one frequency is near its ideal circuit, so it has that too, and the
 * reason for each difference. Folded legs couple, and two sections or a search only start from theirs.
 */
export function dimensionTable(report: Report): Table {
  const { head, rows } = idealAndDrawn(report);
  if (!report.drawn.folded && report.verdict.target.length > 0 && !report.search) return { head, rows };
  return { head: ['', 'Drawn'], rows: rows.map(([label, , , drawn]) => [label, drawn]) };
}

function idealAndDrawn({ ideal, microstrip, drawn, capacitors, moves }: Report): Table {
  const move = (key: keyof Dimensions) => moves.find(({ dimension }) => dimension === key);
  const row = (
    label: string,
    electrical: string,
    key: keyof Dimensions,
    value: number,
    textbook = move(key)?.textbook ?? value,
  ) => {
    const show = (number: number) => (key.endsWith('Pf') ? `${fixed(number, 2)} pF` : `${fixed(number, 3)} mm`);
    return [label, electrical, show(textbook), show(value), move(key)?.reason ?? ''];
  };
  const arms = ARM_NAMES.flatMap((arm) => {
    const name = arm === 'series' ? 'Series' : 'Shunt';
    return [
      row(`${name} width`, `${fixed(ideal[arm].impedanceOhm, 1)} Ω`, `${arm}WidthMm`, drawn[arm].widthMm),
      row(`${name} length`, `${fixed(ideal[arm].angleDeg, 1)}°`, `${arm}LengthMm`, drawn[arm].lengthMm),
    ];
  });
  const { middle, fold } = drawn;
  const middlePf = `${fixed(ideal.middle?.capacitancePf ?? 0, 2)} pF`;
  const middleRows =
    middle && ideal.middle
      ? [
          row('Middle width', `${fixed(ideal.middle.impedanceOhm, 1)} Ω`, 'middleWidthMm', middle.widthMm),
          [
            'Middle length',
            `${fixed(ideal.middle.angleDeg, 1)}°`,
            '',
            `${fixed(middle.lengthMm, 3)} mm`,
            'spans the ring',
          ],
          ...capacitors
            .slice(4, 5)
            .map(({ valuePf }) => row('Middle capacitors', middlePf, 'middleCapacitancePf', valuePf)),
          ...(middle.stub ? [row('Middle stub length', middlePf, 'middleStubLengthMm', middle.stub.lengthMm)] : []),
          ...(middle.padExtensionMm > 0
            ? [row('Middle pad extension', '', 'middlePadExtensionMm', middle.padExtensionMm)]
            : []),
        ]
      : [];
  const capacitance = `${fixed(ideal.capacitancePf, 2)} pF`;
  return {
    head: ['', 'Ideal', 'Textbook', 'Drawn', 'Why they differ'],
    rows: [
      ...arms,
      ...capacitors.slice(0, 1).map(({ valuePf }) => row('Capacitors', capacitance, 'capacitancePf', valuePf)),
      ...(drawn.stub ? [row('Stub length', capacitance, 'stubLengthMm', drawn.stub.lengthMm)] : []),
      ...(drawn.padExtensionMm > 0 ? [row('Pad extension', '', 'padExtensionMm', drawn.padExtensionMm)] : []),
      ...middleRows,
      ...(fold
        ? [
            ['Legs in a quadrant', '', '', `${fold.seriesLegs} series, ${fold.shuntLegs} shunt`, ''],
            row('Gap between legs', '', 'legGapMm', fold.gapMm),
          ]
        : []),
      row('Feed width', '', 'feedWidthMm', drawn.feed.widthMm, microstrip.feed.widthMm),
    ],
  };
}

const describeBand = (band: Band | null): string =>
  band ? `${fixed(band.percent, 1)} % (${formatBand(band)})` : 'none';

type Row = readonly [label: string, show: (figures: Figures) => string];

/** Figures of merit, one column for each source. */
export function figureTable(f0: number, columns: readonly (readonly [string, Figures])[]): Table {
  const isLoaded = columns.some(([, { outputMatchDb }]) => outputMatchDb !== undefined);
  const leaks = isLoaded ? 'S11, S22, S33, S32' : 'S11, S41';
  const outputs: Row = ['S22, S33, output match', (f) => `${fixed(f.outputMatchDb ?? f.s11Db, 1)} dB`];
  const rows: Row[] = [
    ['Centre frequency', (f) => `${formatFrequency(f.centreHz)} (${signed(centreErrorPercent(f, f0), 2)} %)`],
    ['S11, input match', (f) => `${fixed(f.s11Db, 1)} dB`],
    ...(isLoaded ? [outputs] : []),
    [`${isolationName(isLoaded)}, isolation`, (f) => `${fixed(f.s41Db, 1)} dB`],
    ['S21, through', (f) => `${fixed(f.s21Db, 2)} dB`],
    ['S31, coupled', (f) => `${fixed(f.s31Db, 2)} dB`],
    ['Imbalance', (f) => `${signed(f.imbalanceDb, 2)} dB`],
    ['Phase difference', (f) => `${fixed(f.phaseDeg, 1)}°`],
    ['Insertion loss', (f) => `${fixed(f.insertionLossDb, 2)} dB`],
    ['All limits hold', (f) => describeBand(f.bands.limits)],
    [`${leaks} under −20 dB`, (f) => describeBand(f.bands.match20Db)],
    [`${leaks} under −15 dB`, (f) => describeBand(f.bands.match15Db)],
    ['Imbalance within 0.5 dB', (f) => describeBand(f.bands.imbalanceHalfDb)],
    ['Phase within 5°', (f) => describeBand(f.bands.phase5Deg)],
  ];
  return {
    head: ['', ...columns.map(([name]) => name)],
    rows: rows.map(([label, show]) => [label, ...columns.map(([, figures]) => show(figures))]),
  };
}

/** One line for each kind of part but the connectors. */
export const allPartLines = (report: Report): string[] => {
  const { ohm = 0, ratingW = 0, count = 1, package: size, maker, partNumber } = report.termination;
  const mark = partNumber && isUnconfirmedResistor(partNumber) ? ' (unconfirmed)' : '';
  const load = `${count} × ${decimal(ohm * count, 2)} Ω, ${size}, ${decimal(ratingW / count)} W, ${`${maker} ${partNumber}`.trim()}${mark}`;
  return [...partLines(report), ...(partNumber ? [load] : [])];
};

/** One line for each kind of capacitor. */
function partLines({ capacitors, loading }: Report): string[] {
  const lines = capacitors.map(({ valuePf, grade, volts, maker, partNumber }) =>
    [
      `${decimal(valuePf, 4)} pF ${grade}`,
      loading.package,
      `${decimal(volts)} V`,
      describePartNumber({ maker, partNumber }) || 'no part number',
    ].join(', '),
  );
  return [...new Set(lines)].map((line) => `${lines.filter((other) => other === line).length} × ${line}`);
}

export const describeLimits = ({ limits, band }: Report): string =>
  `${decimal(Math.min(limits.returnLossDb, limits.isolationDb))} dB, ±${decimal(limits.imbalanceDb)} dB, ±${decimal(limits.phaseDeg)}°${band ? `, ${decimal(limits.lossDb)} dB loss` : ''}`;

export const spreadTable = ({ spread }: Report): Table => ({
  head: ['Cause', 'Moves the centre by'],
  rows: [
    ...spread.causes.map(({ cause, centrePercent }) => [capitalise(cause), `±${fixed(centrePercent, 2)} %`]),
    ['All together (root sum of squares)', `±${fixed(spread.centrePercent, 2)} %`],
  ],
});

export const capitalise = (text: string) => text[0].toUpperCase() + text.slice(1);

/** What to ask the fab for. */
export function orderTable(design: Design, report: Report): Table {
  return {
    head: ['Item', 'To order'],
    rows: [
      ...boardOrderRows(design),
      ...partLines(report).map((line) => ['Capacitors', line]),
      ...loadOrderRows(design),
      ...testBoardOrderRows(design),
    ],
  };
}

/** How far the figures can be trusted. */
export function confidence({ predicted, spread, verification }: Report): string {
  const [largest] = spread.causes;
  const simulated =
    `Simulated by the ${MODEL_NAMES[predicted.model].toLowerCase()}. On a real board, expect the centre frequency within ±${fixed(spread.centrePercent, 1)} %. ` +
    `The largest cause is ${largest.cause}.`;
  if (!verification) return simulated;
  const { missed, missedThroughLoss, band, metalShiftPercent, expectedCentreErrorPercent: error } = verification;
  const aim = band ? `limits ${formatBand(band, 'from')}` : 'target';
  const metal =
    Math.abs(metalShiftPercent) >= 0.1
      ? ` Its copper is a sheet of plain metal, which moves its centre by ${signed(metalShiftPercent, 1)} %; this verdict takes that out.`
      : '';
  const allowed = `${metal} On such designs openEMS has been up to ${error} % from solid copper in its centre, so a smaller difference is neither counted nor tuned for.`;
  if (missed.length > 0)
    return `${simulated} In openEMS the layout misses its ${aim} (${missed.join(', ')}).${allowed}`;
  const caveat =
    missedThroughLoss.length > 0 ? `, but for what loss and radiation cost (${missedThroughLoss.join(', ')})` : '';
  return `${simulated} In openEMS the layout meets its ${aim}${caveat}.${allowed}`;
}
