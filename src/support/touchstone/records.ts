import { wordsOf } from './numbers.js';
import type { Row, Sections } from './scan.js';
import { quote, refuse, TOUCHSTONE_LIMITS } from './touchstone.js';

/** One frequency and its pairs of numbers, from however many lines. */
export interface DataRecord {
  readonly line: number;
  readonly numbers: readonly number[];
  readonly lastRow: Row;
}

const AGAIN = 'the file is cut short or damaged, so export it again';
const NOISE_NUMBERS = 5;

/** From the keyword, else the extension, else the length of the first record. */
export function countPorts({ ports, rows }: Sections, fileName: string): number {
  if (ports) return ports;
  const next = rows.findIndex((row, index) => index > 0 && row.numbers.length % 2 === 1);
  const length = rows.slice(0, next < 0 ? undefined : next).reduce((total, row) => total + row.numbers.length, 0);
  const seen = Math.sqrt((length - 1) / 2);
  const named = Number(/\.s(\d{1,3})p$/i.exec(fileName)?.[1] ?? 0);
  const { line } = rows[0];
  if (named && named !== seen && Number.isInteger(seen) && seen > 0 && next > 0 && next < rows.length - 1)
    refuse(line, `the name says ${named}-port data, but these are ${seen}-port data; rename the file to .s${seen}p`);
  const count = named || seen;
  if (!Number.isInteger(count) || count < 1)
    refuse(line, `a frequency with ${length - 1} numbers fits no count of ports; ${AGAIN}`);
  if (count > TOUCHSTONE_LIMITS.ports)
    refuse(line, `${count} ports are over the limit of ${TOUCHSTONE_LIMITS.ports}; export fewer`);
  return count;
}

/** Groups the lines by frequency. Noise data are checked, and left out. */
export function recordsOf(file: Sections, ports: number): DataRecord[] {
  const { rows, points, noiseRows, noisePoints } = file;
  const size = 1 + ((file.shape ?? 'full') === 'full' ? 2 * ports * ports : ports * (ports + 1));
  const records: DataRecord[] = [];
  let index = 0;
  while (index < rows.length && !(ports === 2 && !points && startsNoise(rows, index, records))) {
    const { line } = rows[index];
    if (records.length === (points ?? TOUCHSTONE_LIMITS.points))
      refuse(
        line,
        points
          ? `there are more than the ${points} frequencies that the file declares; correct [Number of Frequencies]`
          : `the file is over the limit of ${TOUCHSTONE_LIMITS.points} frequencies; export fewer points`,
      );
    const numbers = [...rows[index++].numbers];
    // Version 1 breaks lines only between pairs, so an odd count starts the next frequency.
    while (numbers.length < size && index < rows.length && (points || rows[index].numbers.length % 2 === 0))
      numbers.push(...rows[index++].numbers);
    const lastRow = rows[index - 1];
    if (numbers.length !== size) {
      // A continuation line that has lost a number looks like a start; it is the one to name if the file ends there.
      const cut = index === rows.length - 1 && numbers.length + rows[index].numbers.length < size;
      const found = numbers.length - 1 + (cut ? rows[index].numbers.length : 0);
      const at = cut ? rows[index].line : lastRow.line;
      const subject = at === line ? 'this frequency' : `the frequency on line ${line}`;
      refuse(at, `${subject} has ${found} numbers, and ${ports}-port data need ${size - 1}; ${AGAIN}`);
    }
    records.push({ line, numbers, lastRow });
  }
  if (points && records.length < points)
    refuse(file.lastLine, `the data end after ${records.length} of ${points} frequencies; ${AGAIN}`);
  for (const { line, numbers } of [...rows.slice(index), ...noiseRows]) {
    if (numbers.length !== NOISE_NUMBERS)
      refuse(line, `a line of noise data has ${NOISE_NUMBERS} numbers, and this has ${numbers.length}; ${AGAIN}`);
  }
  if (noisePoints && noiseRows.length > 0 && noiseRows.length < noisePoints)
    refuse(file.lastLine, `the noise data end after ${noiseRows.length} of ${noisePoints} frequencies; ${AGAIN}`);
  return records;
}

/** Version 1 marks its noise block only by shorter lines, and by a frequency that stops rising. */
function startsNoise(rows: readonly Row[], index: number, records: readonly DataRecord[]): boolean {
  if (records.length === 0 || rows[index].numbers.length !== NOISE_NUMBERS) return false;
  if (rows[index + 1]?.numbers.length === NOISE_NUMBERS) return true;
  const [first, last] = [records[0], records[records.length - 1]];
  return (
    last.lastRow.line === last.line && first.numbers[0] <= last.numbers[0] && rows[index].numbers[0] <= last.numbers[0]
  );
}

/** A file that stops inside its last number has the right count of them. It shows when all the others are longer. */
export function checkLastNumber(lastRows: readonly Omit<Row, 'numbers'>[], text: string): void {
  const lastRow = lastRows[lastRows.length - 1];
  if (lastRows.length < 5 || !text.endsWith(lastRow.text)) return;
  const words = lastRows.slice(-50).map((row) => wordsOf(row.text).at(-1) ?? '');
  const [last, ...others] = words.map((word) => word.replace(/^[+-]?\d*/, '').length).reverse();
  if (others.every((length) => length === others[0]) && last < others[0])
    refuse(lastRow.line, `the file ends within the number ${quote(words[words.length - 1])}; ${AGAIN}`);
}
