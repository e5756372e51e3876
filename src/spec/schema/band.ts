import * as z from 'zod';
import { readPair, readSides } from '../read/pairs.js';
import { either, isRecord, quantity, refuse, scalar, section } from './fields.js';

const edge = (description: string) => quantity('frequency', 1e6, 1e12, description);

const typedRange = scalar('902-928 MHz')
  .meta({ description: 'The band in which the limits must hold', examples: ['902-928 MHz'] })
  .transform((typed, context) => {
    const reading = readPair(String(typed), 'range');
    return 'problem' in reading ? refuse(context, reading.problem) : { start: reading.pair[0], stop: reading.pair[1] };
  });

const listedRange = z
  .array(scalar('902 MHz'))
  .length(2, 'needs a start and a stop; write it like 902-928 MHz')
  .transform((sides, context) => {
    const reading = readSides(sides.map(String), 'frequency');
    return 'problem' in reading ? refuse(context, reading.problem) : { start: reading.pair[0], stop: reading.pair[1] };
  });

export const bandSchema = either(
  (typed) => !isRecord(typed),
  either(Array.isArray, listedRange, typedRange),
  section(
    { start: edge('Lowest frequency'), stop: edge('Highest frequency') },
    '902-928 MHz',
    '{ start: 902 MHz, stop: 928 MHz }',
  ),
).transform((band, context) => {
  const { start, stop } = band;
  if (!(stop > start))
    return refuse(context, 'must end at a higher frequency than it starts; write it like 902-928 MHz');
  if (start + stop < 2e7 || start + stop > 2e11)
    return refuse(context, 'is out of range; its middle must lie from 10 MHz to 100 GHz');
  return band;
});

const box = (description: string) =>
  scalar('20 x 12 mm')
    .meta({ description, examples: ['20 x 12 mm'] })
    .transform((typed, context) => {
      const reading = readPair(String(typed), 'size');
      if ('problem' in reading) return refuse(context, reading.problem);
      return reading.pair.every((side) => side > 0) ? reading.pair : refuse(context, 'both sides must be above 0 mm');
    });

export const limitsSchema = section(
  {
    returnLoss: quantity('decibels', 1, 60, 'Least return loss', '20 dB').optional(),
    isolation: quantity('decibels', 1, 60, 'Least isolation', '20 dB').optional(),
    imbalance: quantity('decibels', 0.01, 10, 'Greatest error in the split', '0.5 dB').optional(),
    phase: quantity('angle', 0.1, 45, 'Greatest error from 90°', '3 deg').optional(),
    loss: quantity('decibels', 0.01, 10, 'Greatest loss: the power that reaches neither output', '1 dB').optional(),
    outline: box('A box that the coupler, without its feeds, must fit either way round').optional(),
    footprint: box('A box that the coupler and its clearance from other copper must fit, either way round').optional(),
    yield: quantity(
      'percent',
      0,
      100,
      'Least share of real boards that hold the other limits. 0 % gives the smallest nominal design',
      '95 %',
    ).optional(),
  },
  '{ returnLoss: 20 dB, imbalance: 0.5 dB }',
);
