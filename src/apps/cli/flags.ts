import { badCall } from '../../node/failures.js';
import { checkFormats, FORMATS, type Format } from '../../output/files.js';
import { readPair } from '../../spec/read/pairs.js';
import { type QuantityKind, readQuantity } from '../../spec/read/quantity.js';

function readFlag(flag: string, typed: string, kind: QuantityKind): number {
  const reading = readQuantity(typed, kind);
  if ('problem' in reading) throw badCall(flag, reading.problem);
  return reading.value;
}

export const readOptionalFlag = (flag: string, typed: string | undefined, kind: QuantityKind): number | undefined =>
  typed === undefined ? undefined : readFlag(flag, typed, kind);

/** Values separated by commas, semicolons or spaces. */
export const readList = (flag: string, typed: string, kind: QuantityKind): number[] =>
  typed
    .split(/[,;]|\s+(?=\d)/)
    .filter((item) => item.trim() !== '')
    .map((item) => readFlag(flag, item, kind));

/** `12x18mm`, or `0.5 in x 0.7 in`. */
export function readOutline(flag: string, typed: string): readonly [number, number] {
  const reading = readPair(typed, 'size');
  if ('problem' in reading) throw badCall(flag, reading.problem);
  return reading.pair;
}

export function readFormats(typed = 'all'): readonly Format[] {
  const names = typed
    .toLowerCase()
    .split(/[,\s]+/)
    .filter(Boolean);
  if (names.length === 0) throw badCall('formats', `is empty; choose from ${FORMATS.join(', ')}`);
  return checkFormats(names.flatMap((name) => (name === 'all' ? FORMATS : name)));
}
