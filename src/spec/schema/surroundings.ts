/** The keys for what is round the coupler on the user's board. */

import * as z from 'zod';
import { choiceFor, foldKey } from '../read/aliases.js';
import { RESISTOR_PACKAGES } from '../spec.js';
import { choice, count, either, isRecord, quantity, section, text } from './fields.js';

/** JSON and editors make `false` or `805` of what is meant as a word. */
const words = <T extends z.ZodType>(schema: T) =>
  z.preprocess((typed) => (typeof typed === 'boolean' || typeof typed === 'number' ? String(typed) : typed), schema);

const lengthOrNone = (key: string, low: number, high: number, description: string, example: string) =>
  words(
    either(
      (typed) => foldKey(choiceFor(key, String(typed))) === 'none',
      choice(['none'], 'The default', key),
      quantity('length', low, high, description, example),
    ),
  ).optional();

export const surroundingsKeys = {
  pour: lengthOrNone(
    'pour',
    0.05,
    20,
    'Grounded top copper this far from the coupler and its feeds. Default: none',
    '0.5 mm',
  ),
  lid: lengthOrNone('lid', 0.2, 200, 'A grounded cover this far above the laminate. Default: none', '3 mm'),
  termination: either(
    isRecord,
    section(
      {
        part: words(text("The resistor's part number").trim().min(1, 'needs a part number')).optional(),
        resistance: quantity(
          'resistance',
          1,
          2000,
          "Each resistor's value, where its number does not say",
          '49.9 ohm',
        ).optional(),
        count: count(
          1,
          4,
          'Equal resistors in parallel: 1, 2 or 4. Default: 1 of a named part, or as few as make a good load',
          '2',
        )
          .refine((parts) => parts !== 3, 'must be 1, 2 or 4')
          .optional(),
        power: quantity(
          'power',
          1e-3,
          1e3,
          "Each resistor's rating; without a part, the least for the whole load",
          '1 W',
        ).optional(),
        package: words(choice(RESISTOR_PACKAGES, "The resistor's size", 'package')).optional(),
        stub: quantity('length', 0, 50, 'The open stub that matches the resistor. Default: tuned', '1.5 mm').optional(),
        neck: quantity('length', 0, 50, 'The narrow line that matches the resistor. Default: tuned', '1 mm').optional(),
      },
      '{ power: 1 W }',
    ),
    words(
      choice(
        ['none', 'on-board'],
        'on-board: a resistor on port 4, which leaves three ports. Default: none',
        'termination',
        '. To choose the resistor, write `termination: { power: 1 W }`',
      ),
    ),
  ).optional(),
};
