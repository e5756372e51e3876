/** Parts of a resolved spec, turned back into the keys that a user would write. */
import { decimal } from '../../support/format.js';
import { type ArmChoice, type Dimensions, fixedKey } from '../spec.js';

export function armKeys(choice: ArmChoice): Record<string, string> {
  if (choice.by === 'angle') return { angle: `${decimal(choice.angleDeg, 9)} deg` };
  if (choice.by === 'width') return { width: `${decimal(choice.widthMm, 9)} mm` };
  return { impedance: `${decimal(choice.impedanceOhm, 9)} ohm` };
}

const unitOf = (key: keyof Dimensions): string => (key.endsWith('Pf') ? 'pF' : key.endsWith('Mm') ? 'mm' : '');

export const pinKeys = (values: Partial<Dimensions>): Record<string, string | number> =>
  Object.fromEntries(
    (Object.entries(values) as [keyof Dimensions, number][]).map(([key, value]) => [
      fixedKey(key).replace('fixed.', ''),
      unitOf(key) ? `${decimal(value, 9)} ${unitOf(key)}` : value,
    ]),
  );

/** Keys as they are typed. One that is undefined is left out. */
export type Keys = Readonly<Record<string, unknown>>;

/** One line of YAML, for the plain words and quantities that the program itself writes. */
export function toFlow(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(toFlow).join(', ')}]`;
  if (typeof value !== 'object' || value === null)
    return typeof value === 'string' && /^\d+$/.test(value) ? `"${value}"` : String(value);
  const entries = toLines(value as Keys);
  return entries.length > 0 ? `{ ${entries.join(', ')} }` : '{}';
}

export const toLines = (keys: Keys): string[] =>
  Object.entries(keys).flatMap(([key, value]) => (value === undefined ? [] : `${key}: ${toFlow(value)}`));

/** A box, as a spec states it. */
export const boxKey = (sidesMm: readonly number[]): string => `${sidesMm.map((mm) => decimal(mm)).join(' x ')} mm`;
