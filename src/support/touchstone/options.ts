import { type Complex, complex } from '../math/complex.js';
import { toNumber } from './numbers.js';
import { quote, refuse } from './touchstone.js';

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

export function readOptions(text: string, line: number): Options {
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
