/** A CSV's lines, as tables of numbers under their headings. */
import { columnOf, isFrequency } from './csv-columns.js';
import { toNumber } from './numbers.js';
import { linesOf } from './scan.js';
import { quote, refuse, TOUCHSTONE_LIMITS } from './touchstone.js';

export interface Table {
  /** Of the headings. */
  readonly line: number;
  readonly headings: readonly string[];
  readonly separator: string;
  readonly rows: { readonly line: number; readonly text: string }[];
}

const MOST_COLUMNS = 1 + 2 * TOUCHSTONE_LIMITS.ports ** 2;
const AGAIN = 'the file is cut short or damaged, so export it again';

const STARTS_AS_NUMBER = /^[+\u2212-]?[.,]?\d/;

/** A separator within quotes or brackets, as in `"0,5"` or `S(2,1)`, belongs to its cell. Empty cells at the end are dropped. */
function cellsOf(text: string, separator: string): string[] {
  const cells = [''];
  let [quoted, depth] = [false, 0];
  for (const character of text) {
    if (character === '"') quoted = !quoted;
    else if (character !== separator || quoted || depth > 0) cells[cells.length - 1] += character;
    else if (separator !== ' ' || cells.at(-1)) cells.push('');
    if (!quoted) depth = Math.max(0, depth + Number('(['.includes(character)) - Number(')]'.includes(character)));
  }
  const trimmed = cells.map((cell) => cell.trim());
  return trimmed.slice(0, trimmed.findLastIndex(Boolean) + 1);
}

function tableUnder(text: string, line: number): Table | undefined {
  for (const separator of [';', '\t', ',', '|', ' ']) {
    const headings = cellsOf(text, separator);
    // A line of settings, such as `Frequency span,2 GHz`, has a number where a heading would be.
    if (headings.length < 2 || !headings.some(isFrequency)) continue;
    if (headings.some((heading) => STARTS_AS_NUMBER.test(heading))) return undefined;
    if (headings.length > MOST_COLUMNS) refuse(line, `${headings.length} columns are too many; export fewer traces`);
    return { line, headings, separator, rows: [] };
  }
  return undefined;
}

/** A FieldFox has its headings in comments: `! DATA Freq,S21`, `! FREQ UNIT Hz` and `! DATA UNIT dB`. */
function tableInComments(comments: readonly string[], line: number): Table | undefined {
  const [names, frequency, unit] = [/^DATA (Freq,.*)/, /^FREQ UNIT (.*)/, /^DATA UNIT (.*)/].map(
    (pattern) => pattern.exec(comments.findLast((text) => pattern.test(text)) ?? '')?.[1],
  );
  const headings = names?.split(',').map((name, n) => `${name} (${n === 0 ? frequency : unit})`);
  return headings && { line, headings, separator: ',', rows: [] };
}

/** Under such headings every line is a row, so that none is passed over. Others may be a line of settings. */
const holdsTraces = ({ headings, line }: Table) => headings.some((heading) => columnOf(heading, line));

/** Keysight puts each channel between BEGIN and END. Whatever stands above the headings is a comment. */
export function tablesOf(text: string): { tables: Table[]; comments: string[] } {
  const [tables, comments]: [Table[], string[]] = [[], []];
  let table: Table | undefined;
  let [begun, lastLine] = [false, 1];
  for (const [line, whole] of linesOf(text)) {
    const bare = whole.replace(/^[\s",;|]+/, '');
    if (!bare) continue;
    lastLine = line;
    const headed = STARTS_AS_NUMBER.test(bare) ? undefined : tableUnder(whole, line);
    // A spreadsheet's #N/A or #DIV/0! is no comment.
    if (/^(?!#N\/A|#[A-Z/0]+[!?])[!#%]/.test(bare)) comments.push(bare.slice(1).trim());
    else if (/^end\b/i.test(bare)) [table, begun] = [undefined, false];
    else if (/^begin\b/i.test(bare)) [table, begun] = [tableInComments(comments, line), true];
    else if (headed) table = headed;
    else if (!table || !(STARTS_AS_NUMBER.test(bare) || holdsTraces(table))) {
      // Rows that have lost their headings would be lost in turn.
      if (tables.length > 0 && STARTS_AS_NUMBER.test(bare))
        refuse(line, `these numbers have no headings above them; ${AGAIN}`);
      comments.push(bare);
    } else {
      if (table.rows.length === 0 && tables.push(table) > MOST_COLUMNS)
        refuse(line, 'the file has too many blocks of data; export one sweep');
      if (table.rows.push({ line, text: whole }) > TOUCHSTONE_LIMITS.points)
        refuse(line, `the file is over the limit of ${TOUCHSTONE_LIMITS.points} frequencies; export fewer points`);
    }
  }
  if (tables.length === 0)
    refuse(lastLine, 'the file has no numbers under a line of headings; it needs one like "Freq(Hz),S21(dB),S21(deg)"');
  if (begun) refuse(lastLine, `the data have a BEGIN but no END; ${AGAIN}`);
  return { tables, comments };
}

/** For each row, the numbers in the columns that are `wanted`. */
export function numbersIn({ headings, separator, rows }: Table, wanted: readonly number[]): number[][] {
  const marks = new Set<string>();
  return rows.map(({ line, text }) => {
    const cells = cellsOf(text, separator);
    if (cells.length !== headings.length) {
      const commas = separator === ',' && cells.length > headings.length;
      const remedy = commas ? 'with decimal commas, export with semicolons between the values' : AGAIN;
      refuse(
        line,
        `this line has ${cells.length} value${cells.length === 1 ? '' : 's'} under ${headings.length} headings; ${remedy}`,
      );
    }
    return wanted.map((column) => {
      const cell = cells[column];
      if (/^-inf(inity)?$/i.test(cell)) return Number.NEGATIVE_INFINITY;
      const value = toNumber(cell);
      if (Number.isNaN(value))
        refuse(line, `${quote(cell)} under ${quote(headings[column])} is not a plain number; export the file again`);
      for (const mark of '.,') if (cell.includes(mark)) marks.add(mark);
      if (marks.size > 1)
        refuse(
          line,
          `the numbers have both points and commas, as in ${quote(cell)}; export them without thousands separators`,
        );
      return value;
    });
  });
}
