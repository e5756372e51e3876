import { type Complex, complex, polar } from '../math/complex.js';
import { toRadians } from '../math/scalar.js';
import { type Column, columnOf, isFrequency, type Quantity, unitHzOf } from './csv-columns.js';
import { numbersIn, type Table, tablesOf } from './csv-tables.js';
import { checkFrequency, inOrder, LARGEST_MAGNITUDE, textOf } from './read.js';
import { checkLastNumber } from './records.js';
import { quote, refuse } from './touchstone.js';

export interface CsvTrace {
  /** The analyser's ports, where the headings name them. */
  readonly ports?: Column['ports'];
  /** Without a phase, these are magnitudes. */
  readonly values: readonly Complex[];
  readonly hasPhase: boolean;
}

export interface Csv {
  /** Rising, with no repeats. */
  readonly frequenciesHz: readonly number[];
  readonly traces: readonly CsvTrace[];
  readonly comments: readonly string[];
}

interface Values extends Column {
  readonly line: number;
  readonly numbers: readonly number[];
}

const EXAMPLE = 'Freq(Hz),S21(dB),S21(deg)';

export const isCsv = (fileName: string): boolean => /\.csv$/i.test(fileName);

/** Reads an analyser's or a simulator's traces. The headings say what each column is; nothing is guessed from the numbers. */
export function readCsv(source: string | Uint8Array): Csv {
  const text = textOf(source);
  const { tables, comments } = tablesOf(text);
  const read = tables.map((table) => readTable(table, text));
  const [{ frequenciesHz }] = read;
  const other = read.findIndex((each) => each.frequenciesHz.join() !== frequenciesHz.join());
  if (other >= 0)
    refuse(tables[other].line, 'this channel has other frequencies than the first; export each to its own file');
  const columns = read.flatMap((each) => each.columns);
  const traces = [...new Set(columns.map(nameOf))].map((name) =>
    traceOf(columns.filter((each) => nameOf(each) === name)),
  );
  return { frequenciesHz, traces, comments };
}

const nameOf = ({ ports }: Column) => (ports ? `S${ports.join('')}` : 'the trace');

function readTable(table: Table, text: string): { frequenciesHz: number[]; columns: Values[] } {
  const { line, headings } = table;
  const stimuli = headings.flatMap((heading, index) => (isFrequency(heading) ? [index] : []));
  const known = headings.flatMap((heading, index) => {
    const column = stimuli.includes(index) ? undefined : columnOf(heading, line);
    return column ? [{ column, index }] : [];
  });
  if (known.length === 0)
    refuse(
      line,
      `the heading ${quote(headings.findLast((heading) => !isFrequency(heading)) ?? '')} does not say whether its numbers are dB, degrees, or real and imaginary parts; edit the headings to read like ${EXAMPLE}, or save a Touchstone file`,
    );
  const numbers = numbersIn(table, [...known.map(({ index }) => index), ...stimuli]);
  checkLastNumber(table.rows, text);
  const points = inOrder(
    numbers.map((row, n) => {
      const [hz, ...others] = row.slice(known.length);
      const { line: at } = table.rows[n];
      if (others.some((each) => each !== hz))
        refuse(at, 'the traces have different frequencies; export each to its own file');
      return { line: at, row, frequencyHz: checkFrequency(hz * unitHzOf(headings[stimuli[0]]), at) };
    }),
  );
  return {
    frequenciesHz: points.map(({ frequencyHz }) => frequencyHz),
    columns: known.map(({ column }, k) => {
      // A plain `Phase` column goes with the S-parameter to its left.
      const ports = known.slice(0, k + 1).findLast((each) => each.column.ports)?.column.ports;
      return { ...column, ports, line, numbers: points.map(({ row }) => row[k]) };
    }),
  };
}

/** The columns of one S-parameter. */
function traceOf(columns: readonly Values[]): CsvTrace {
  const [{ ports, line, heading }, name] = [columns[0], nameOf(columns[0])];
  const find = (quantity: Quantity) => {
    const [first, ...more] = columns.filter((column) => column.quantity === quantity);
    const second = more.find(({ numbers }) => numbers.some((value, n) => value !== first.numbers[n]));
    if (second)
      refuse(
        line,
        `${quote(first.heading)} and ${quote(second.heading)} are both ${name}, and differ; export one trace of it`,
      );
    return first;
  };
  const [real, imaginary, decibels] = [find('real'), find('imaginary'), find('decibels')];
  if (real && imaginary)
    return checked(
      real.numbers.map((re, n) => complex(re, imaginary.numbers[n])),
      true,
    );

  const linear = find('magnitude');
  if (linear?.numbers.some((value) => value < 0))
    refuse(
      line,
      `${quote(linear.heading)} has negative values, so it is no linear magnitude; if they are dB, put (dB) in its heading`,
    );
  // Programs differ in the sign that they give a loss, and a passive board has no gain.
  const isPositive = decibels?.isLoss && decibels.numbers.reduce((total, value) => total + value) > 0;
  const sizes =
    decibels?.numbers.map((value) => 10 ** ((isPositive ? -value : value) / 20)) ??
    linear?.numbers ??
    find('vswr')?.numbers.map((vswr) => (vswr - 1) / (vswr + 1)) ??
    refuse(
      line,
      `${name} has only ${quote(heading)}; export dB and degrees, or the real and imaginary parts, in one file`,
    );
  const radians = find('degrees')?.numbers.map(toRadians) ?? find('radians')?.numbers;
  // Some analysers fill the second column of a magnitude trace with zeros.
  const hasPhase = radians?.some((angle) => angle !== 0) ?? false;
  return checked(
    sizes.map((size, n) => polar(size, radians?.[n] ?? 0)),
    hasPhase,
  );

  function checked(values: readonly Complex[], hasPhase: boolean): CsvTrace {
    if (!values.every(({ re, im }) => Math.hypot(re, im) <= LARGEST_MAGNITUDE))
      refuse(line, `${name} has a value that is too large for an S-parameter; check the headings' units`);
    return { ports, values, hasPhase };
  }
}
