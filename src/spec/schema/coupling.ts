import { decimal } from '../../support/format.js';
import { quote } from '../read/nearest.js';
import { either, quantity, refuse, scalar } from './fields.js';

const DESCRIPTION = 'Port 1 to port 3, or the ratio of the powers at ports 2 and 3; 3 dB is an exactly equal split';
const RATIO = /^\s*(\d+(?:[.,]\d+)?)\s*[:：/]\s*(\d+(?:[.,]\d+)?)\s*%?\s*$/;

const powerRatio = scalar('"2:1"')
  .meta({ description: DESCRIPTION, examples: ['2:1'] })
  .transform((typed, context) => {
    const [through, coupled] = (RATIO.exec(String(typed)) ?? []).slice(1).map((part) => Number(part.replace(',', '.')));
    const ratio = through / coupled;
    if (ratio === 1) return 3;
    if (ratio > 1 && ratio <= 9) return Number((10 * Math.log10(1 + ratio)).toFixed(9));
    const remedy =
      ratio < 1 && ratio >= 1 / 9
        ? `port 2 is the stronger output, so write "${decimal(coupled)}:${decimal(through)}"`
        : 'use 1:1 to 9:1';
    return refuse(context, `${quote(String(typed))} is out of range; ${remedy}`);
  });

export const couplingSchema = either(
  (typed) => typeof typed === 'string' && RATIO.test(typed),
  powerRatio,
  quantity('decibels', 3, 10, DESCRIPTION),
);
