import { quote, refuse } from './touchstone.js';

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** NaN unless the word is a finite decimal. Its point may be a comma, and its exponent Fortran's. */
export function toNumber(word: string): number {
  const plain = word.replace(',', '.').replace(/d/i, 'e').replaceAll('\u2212', '-');
  const value = Number(plain);
  return Number.isFinite(value) && NUMBER.test(plain) ? value : Number.NaN;
}

/** Commas separate the numbers of a line that has decimal points or no other separator. Elsewhere they are points. */
export function wordsOf(text: string): string[] {
  const separating = text.includes('.') || /,\s/.test(text) || /^[^\s;,]*,[^\s;,]*,/.test(text);
  return text.split(separating ? /[\s;,]+/ : /[\s;]+/).filter(Boolean);
}

/** A line of data. Minus infinity passes, as it is how some programs write zero in decibels. */
export function numbersOf(text: string, line: number): number[] {
  return wordsOf(text).map((word) => {
    const value = toNumber(word);
    if (!Number.isNaN(value)) return value;
    if (/^-inf(inity)?$/i.test(word)) return Number.NEGATIVE_INFINITY;
    return refuse(line, `${quote(word)} is not a number; the file is damaged or cut short, so export it again`);
  });
}
