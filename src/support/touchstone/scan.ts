import { type Complex, complex } from '../math/complex.js';
import { numbersOf, toNumber } from './numbers.js';
import { quote, refuse, TOUCHSTONE_LIMITS } from './touchstone.js';

/** The line that begins with `#`. */
export interface Options {
  readonly line: number;
  readonly unitHz: number;
  readonly format: 'ma' | 'db' | 'ri';
  /** One for all ports, or one for each. */
  readonly referenceOhm: readonly Complex[];
  /** Simulators end the line in a bare R, and give the impedances in comments. */
  readonly reference: 'stated' | 'bare' | 'absent';
}

const UNITS = ['hz', 'khz', 'mhz', 'ghz', 'thz'];

function readOptions(text: string, line: number): Options {
  let unitHz = 1e9;
  let format: Options['format'] = 'ma';
  const referenceOhm: Complex[] = [];
  let wantsReference = false;
  for (const word of text.slice(1).toLowerCase().match(/\S+/g) ?? []) {
    const impedance = wantsReference ? toImpedance(word) : undefined;
    if (impedance) referenceOhm.push(checkReference(impedance, line));
    else if (UNITS.includes(word)) unitHz = 1000 ** UNITS.indexOf(word);
    else if (word === 'ma' || word === 'db' || word === 'ri') format = word;
    else if (word === 'r') wantsReference = true;
    else if (/^[zygh]$/.test(word))
      refuse(line, `the file holds ${word.toUpperCase()} parameters; export it as S-parameters`);
    else if (word !== 's' && !/^ohms?$/.test(word))
      refuse(line, `${quote(word)} is no unit, parameter or format; the option line reads like "# GHz S MA R 50"`);
  }
  if (referenceOhm.length > 0) return { line, unitHz, format, referenceOhm, reference: 'stated' };
  return { line, unitHz, format, referenceOhm: [complex(50)], reference: wantsReference ? 'bare' : 'absent' };
}

/** A real number, or a complex one as scikit-rf writes it: (50+5j). */
function toImpedance(word: string): Complex | undefined {
  const [, re = word, im = '0'] = /^\((.{1,30}?[^e])([+-].{1,30})j\)$/.exec(word) ?? [];
  const value = complex(toNumber(re), toNumber(im));
  return Number.isNaN(value.re + value.im) ? undefined : value;
}

export function checkReference(ohm: Complex, line: number): Complex {
  if (!(ohm.re >= 1e-6 && ohm.re <= 1e9))
    refuse(line, `a reference impedance of ${ohm.re} Ω is impossible; state the one measured with, usually 50`);
  return ohm;
}

export interface Row {
  readonly line: number;
  readonly text: string;
  readonly numbers: readonly number[];
}

/** A file's lines, sorted by kind. The optional members are version 2's keywords. */
export interface Sections {
  options: Options;
  ports?: number;
  points?: number;
  noisePoints?: number;
  reference?: { readonly line: number; readonly ohm: Complex[] };
  order?: string;
  shape?: string;
  readonly rows: Row[];
  readonly noiseRows: Row[];
  readonly comments: string[];
  /** What HFSS notes under each frequency when it has not renormalised. */
  readonly portImpedances: { readonly line: number; readonly numbers: number[] }[];
  /** The last line that is not blank. */
  lastLine: number;
}

type Draft = Omit<Sections, 'options'> & { options?: Options };
type Place = 'data' | 'reference' | 'noise' | 'information' | 'end';

const LONGEST_LINE = 65_536;
const MOST_LINES = 2_000_000;

/** Each line that is not blank, after its number. */
export function* linesOf(text: string): Generator<readonly [number, string]> {
  const lines = text.split('\n', MOST_LINES + 1);
  if (lines.length > MOST_LINES) refuse(MOST_LINES, 'the file has too many lines; export fewer points');
  for (let line = 1; line <= lines.length; line++) {
    const whole = lines[line - 1].trim();
    if (whole.length > LONGEST_LINE) refuse(line, 'the line is too long for measured data; export the file again');
    if (whole) yield [line, whole];
  }
}

export function scan(text: string): Sections {
  const file: Draft = { rows: [], noiseRows: [], comments: [], portImpedances: [], lastLine: 1 };
  let place: Place = 'data';
  let impedanceLine = -1;
  for (const [line, whole] of linesOf(text)) {
    if (place === 'end') break;
    file.lastLine = line;
    const mark = whole.indexOf('!');
    const content = mark < 0 ? whole : whole.slice(0, mark).trim();
    if (!content) {
      const comment = whole.slice(1).trim();
      if (file.rows.length === 0) file.comments.push(comment);
      if (file.options && readPortImpedances(file, comment, line, impedanceLine === line - 1)) impedanceLine = line;
    } else if (place === 'information') {
      if (/^\[end[ _]information]/i.test(content)) place = 'data';
    } else if (content.startsWith('[')) place = readKeyword(file, content, line);
    else if (content.startsWith('#')) file.options ??= readOptions(content, line);
    else if (!file.options)
      refuse(
        line,
        `expected an option line like "# GHz S MA R 50" before ${quote(content)}; is this a Touchstone file?`,
      );
    else if (place === 'reference' && file.reference && file.reference.ohm.length < (file.ports ?? 0))
      file.reference.ohm.push(...referencesOf(content, line));
    else
      (place === 'noise' ? file.noiseRows : file.rows).push({ line, text: content, numbers: numbersOf(content, line) });
  }
  const { options } = file;
  if (!options || file.rows.length === 0)
    refuse(file.lastLine, 'the file ends with no data; it is empty or cut short, so export it again');
  return { ...file, options };
}

const referencesOf = (text: string, line: number): Complex[] =>
  numbersOf(text, line).map((ohm) => checkReference(complex(ohm), line));

function readKeyword(file: Draft, content: string, line: number): Place {
  const close = content.indexOf(']');
  if (close < 0) refuse(line, `the keyword ${quote(content)} has no "]"; the file is cut short, so export it again`);
  const written = content.slice(0, close + 1);
  const value = content.slice(close + 1).trim();
  const oneOf = (...choices: string[]) =>
    choices.find((choice) => choice === value.toLowerCase()) ??
    refuse(line, `${quote(written)} cannot be ${quote(value)}; write ${choices.join(' or ')}`);
  const count = (most: number) => {
    if (!/^0*[1-9]\d*$/.test(value)) refuse(line, `${quote(written)} cannot be ${quote(value)}; write a whole number`);
    if (Number(value) > most) refuse(line, `${quote(written)} is over the limit of ${most}; export fewer`);
    return Number(value);
  };
  const name = written.toLowerCase().replace(/[^a-z]/g, '');
  if (name === 'version') oneOf('2.0', '2.1', '2', '2,0', '2,1', '1.0', '1.1');
  else if (name === 'numberofports') file.ports = count(TOUCHSTONE_LIMITS.ports);
  else if (name === 'numberoffrequencies') file.points = count(TOUCHSTONE_LIMITS.points);
  else if (name === 'numberofnoisefrequencies') file.noisePoints = count(TOUCHSTONE_LIMITS.points);
  else if (name === 'twoportdataorder') file.order = oneOf('12_21', '21_12');
  else if (name === 'matrixformat') file.shape = oneOf('full', 'lower', 'upper');
  else if (name === 'mixedmodeorder')
    refuse(line, 'the file holds mixed-mode parameters; export it as single-ended S-parameters');
  else if (name === 'reference') {
    file.reference = { line, ohm: referencesOf(value, line) };
    return 'reference';
  } else if (name === 'noisedata') return 'noise';
  else if (name === 'begininformation') return 'information';
  else if (name === 'end') return 'end';
  else if (name !== 'networkdata')
    refuse(line, `the keyword ${quote(written)} is not supported; export the file as plain Touchstone 1 or 2.0`);
  return 'data';
}

/** Takes the comment if it is a list of port impedances, or continues one. */
function readPortImpedances({ portImpedances }: Draft, comment: string, line: number, continues: boolean): boolean {
  const label = /^port impedance/i.exec(comment)?.[0] ?? '';
  if (!label && !continues) return false;
  const numbers = comment
    .slice(label.length)
    .replace(/^[\s:=]+/, '')
    .split(/\s+/)
    .map(toNumber);
  if (numbers.some(Number.isNaN)) return false;
  if (label) portImpedances.push({ line, numbers });
  else portImpedances[portImpedances.length - 1].numbers.push(...numbers);
  return true;
}
