/** Parts of a resolved spec, turned back into the keys that a user would write. */
import { decimal } from '../format.js';
import { type ArmChoice, type Dimensions, fixedKey } from './spec.js';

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
