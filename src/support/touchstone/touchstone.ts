import { SpecError } from '../errors.js';
import type { Complex } from '../math/complex.js';

/** Indexed by row, then column: `s[1][0]` is S21. */
export type Matrix = readonly (readonly Complex[])[];

export interface Touchstone {
  readonly ports: number;
  /** Rising, with no repeats. The first may be zero. */
  readonly frequenciesHz: readonly number[];
  /** One matrix for each frequency. */
  readonly s: readonly Matrix[];
  /** One for each port. */
  readonly referenceOhm: readonly number[];
  /** The comments above the data. They are the file's own text, so escape them wherever they are shown. */
  readonly comments: readonly string[];
}

/** Room for an analyser's longest sweep on two ports, and for 32,001 points on four at full precision. */
export const TOUCHSTONE_LIMITS = { fileBytes: 32 * 1024 * 1024, points: 100_003, ports: 16 } as const;

export function refuse(line: number | undefined, message: string): never {
  throw new SpecError([{ field: '', message, ...(line === undefined ? {} : { line }) }]);
}

/** A short, printable piece of the file, for a message. */
export const quote = (text: string): string =>
  `"${text.slice(0, 24).replace(/[^ -~]/g, '?')}${text.length > 24 ? '…' : ''}"`;
