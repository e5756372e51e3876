import { checkFormats, FORMATS, type Format } from '../files.js';
import { type QuantityKind, readQuantity } from '../spec/quantity.js';
import { badCall } from './failure.js';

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
export function readOutline(flag: string, typed: string): [number, number] {
  const sides = typed.split(/[x×]/i).map((side) => side.trim());
  if (sides.length !== 2) throw badCall(flag, 'needs a width and a height; write it like 12x18mm');
  const height = readFlag(flag, sides[1], 'length');
  const unit = /\d$/.test(sides[0]) ? sides[1].replace(/^[\d.,\s]+/, '') : '';
  return [readFlag(flag, sides[0] + unit, 'length'), height];
}

export function readFormats(typed = 'all'): readonly Format[] {
  const names = typed
    .toLowerCase()
    .split(/[,\s]+/)
    .filter(Boolean);
  if (names.length === 0) throw badCall('formats', `is empty; choose from ${FORMATS.join(', ')}`);
  return checkFormats(names.flatMap((name) => (name === 'all' ? FORMATS : name)));
}
