/** What a CSV's column headings mean: `Freq(Hz)`, `S21 Log Mag(dB)`, `S21(REAL)`, `db:Trc1_S21`, `ang_deg(S(2,1))`. */
import { quote, refuse } from './touchstone.js';

export type Quantity = 'decibels' | 'magnitude' | 'vswr' | 'degrees' | 'radians' | 'real' | 'imaginary';

export interface Column {
  readonly heading: string;
  readonly quantity: Quantity;
  /** The S-parameter's two ports, counted from 1, where the heading names it. */
  readonly ports?: readonly [to: number, from: number];
  /** Loss is written as a positive number of decibels. */
  readonly isLoss: boolean;
}

const word = (pattern: string) => new RegExp(`(?<![a-z])(?:${pattern})(?![a-z])`);

/** The first to match holds, so that `Phase (rad)` is in radians and `Log Mag` is no linear magnitude. */
const QUANTITIES: readonly (readonly [RegExp, Quantity])[] = [
  [word('rad|radians?'), 'radians'],
  [word('phase?|uphase?|ang|angle|arg|deg|degrees?'), 'degrees'],
  [word('db|log ?mag|mlog'), 'decibels'],
  [word('re|real'), 'real'],
  [word('im|imag|imaginary'), 'imaginary'],
  [word('v?swr'), 'vswr'],
  [word('mag|magnitude|lin ?mag|lin|linear|mlin|abs'), 'magnitude'],
];

/** Columns that hold no S-parameter of this sweep: a memory trace, an impedance, a delay, or a ratio of waves. */
const OTHER = word('mem|memory|ohms?|delay|dbm|[zy](?=[\\d(_<])|[ab]\\d');

export const isFrequency = (heading: string): boolean => /^(freq|stimulus|f(?![a-z]))/i.test(heading);

/** Hertz, unless the heading names another unit. */
export function unitHzOf(heading: string): number {
  const prefix = /([kmgt]?)hz/i.exec(heading)?.[1].toLowerCase() ?? '';
  return 1000 ** ['', 'k', 'm', 'g', 't'].indexOf(prefix);
}

/** Nothing for a column that is of no use. */
export function columnOf(heading: string, line: number): Column | undefined {
  // Rohde & Schwarz put the quantity first, and then the trace's name, which is the user's own text.
  const [, prefix = ''] = /^(re|im|db|mag|ang)(?::|trc|mem)/.exec(heading.toLowerCase()) ?? [];
  const text = heading.toLowerCase().replace('°', ' deg ');
  if (/(?<![a-z])s[dcs]{2}\d\d/.test(text))
    refuse(line, `${quote(heading)} is a mixed-mode parameter; export single-ended S-parameters`);
  const [, quantity] = QUANTITIES.find(([pattern]) => pattern.test(prefix || text)) ?? [];
  if (!quantity || OTHER.test(text.slice(prefix.length))) return undefined;
  const [, to, from] = [...text.matchAll(/(?<![a-z])st?[ _([]?(\d)[,_]?(\d)(?!\d)/g)].at(-1) ?? [];
  return { heading, quantity, isLoss: /loss/.test(text), ...(to && { ports: [Number(to), Number(from)] }) };
}
