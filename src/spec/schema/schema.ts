import * as z from 'zod';
import { decimal } from '../../support/format.js';
import { LIMITS } from '../input-limits.js';
import { CONNECTORS } from '../presets/connectors.js';
import { checkName, plainName } from '../read/name.js';
import { quote } from '../read/nearest.js';
import type { ArmChoice } from '../spec.js';
import { bandSchema, limitsSchema } from './band.js';
import { boardKeys } from './board.js';
import { choice, count, either, flag, orShort, quantity, refuse, scalar, section } from './fields.js';
import { capacitance, capacitorTolerance, loadingSchema } from './loading.js';
import { surroundingsKeys } from './surroundings.js';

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

const couplingSchema = either(
  (typed) => typeof typed === 'string' && RATIO.test(typed),
  powerRatio,
  quantity('decibels', 3, 10, DESCRIPTION),
);

const frequency = (description: string) => quantity('frequency', 1e6, 1e12, description);
const length = (description: string, low = 0.001) => quantity('length', low, 2000, description).optional();

const arm = section(
  {
    impedance: quantity('resistance', 1, 1000, 'Line impedance', '70.7 ohm').optional(),
    angle: quantity('angle', 1, 90, 'Electrical length at the design frequency').optional(),
    width: length('Trace width'),
  },
  '{ angle: 30 deg }',
).transform(({ impedance, angle, width }, context): ArmChoice => {
  const choices: ArmChoice[] = [];
  if (impedance !== undefined) choices.push({ by: 'impedance', impedanceOhm: impedance });
  if (angle !== undefined) choices.push({ by: 'angle', angleDeg: angle });
  if (width !== undefined) choices.push({ by: 'width', widthMm: width });
  if (choices.length === 1) return choices[0];
  return refuse(context, 'give exactly one of impedance, angle and width; the other two follow from it');
});

const fixed = section(
  {
    seriesWidth: length('Series arm width'),
    seriesLength: length('Series arm length, centre to centre'),
    shuntWidth: length('Shunt arm width'),
    shuntLength: length('Shunt arm length, centre to centre'),
    feedWidth: length('Feed line width'),
    feedLength: length("From the corner's centre to the port"),
    capacitance: capacitance('Each capacitor').optional(),
    padExtension: length("Extra length between the arm and the capacitor's pad", 0),
    stubLength: length('Length of each printed stub'),
    middleWidth: length('With two sections: the width of the middle arm'),
    middleCapacitance: capacitance('Each of the two capacitors on the middle arm').optional(),
    middlePadExtension: length('Extra length between the middle arm and the pads of its capacitors', 0),
    middleStubLength: length('Length of each stub on the middle arm'),
    seriesLegs: count(0, 60, 'When folded: the legs of a series arm in one quadrant', '4').optional(),
    shuntLegs: count(1, 59, 'The legs of half a shunt arm', '3')
      .refine((legs) => legs % 2 === 1, 'must be odd, so that the last leg crosses to the other half')
      .optional(),
    legGap: length('The gap between neighbouring legs'),
    ringHeight: length('Between the centre lines of the feeds, when folded'),
  },
  '{ seriesLength: 6.4 mm }',
);

const range = { start: frequency('Lowest frequency').optional(), stop: frequency('Highest frequency').optional() };

const tolerance = section(
  {
    capacitor: capacitorTolerance.optional(),
    esl: quantity('inductance', 0, 1, 'Spread of the ESL, ±', '0.05 nH').optional(),
    permittivity: quantity('percent', 0, 20, 'Spread of the permittivity, ±').optional(),
    height: quantity('percent', 0, 20, 'Spread of the dielectric height, ±').optional(),
    etch: quantity('length', 0, 0.1, "Spread of a trace's width, ±", '25 um').optional(),
    copper: either(
      (typed) => /%|^[\s±+\d.]*$/.test(String(typed)),
      quantity('percent', 0, 50, "Spread of the copper's finished thickness, ±", '20 %').transform((percent) => ({
        percent,
      })),
      quantity('foil', 0, 0.1, 'The same as a length', '7 um').transform((mm) => ({ mm })),
    ).optional(),
    model: quantity('percent', 0, 10, "Error of the solver's centre frequency, ±", '0.3 %').optional(),
    band: section(range, '{ start: 2.43 GHz, stop: 2.47 GHz }').optional(),
    returnLoss: quantity('decibels', 1, 60, 'Least return loss for a board to pass', '15 dB').optional(),
    isolation: quantity('decibels', 1, 60, 'Least isolation for a board to pass', '15 dB').optional(),
    imbalance: quantity('decibels', 0.01, 10, 'Greatest error in the split', '1 dB').optional(),
    phase: quantity('angle', 0.1, 45, 'Greatest error from 90°', '5 deg').optional(),
    loss: quantity('decibels', 0.01, 10, 'Greatest loss for a board to pass', '1 dB').optional(),
    yield: quantity(
      'percent',
      1,
      100,
      'The yield to aim for, by these limits. Missing it gives a warning',
      '95 %',
    ).optional(),
    trials: count(100, LIMITS.trials, 'Monte Carlo trials', '10000').optional(),
    seed: count(0, 2 ** 31 - 1, 'Monte Carlo seed', '1').optional(),
  },
  '{ capacitor: 0.1 pF }',
);

export const specSchema = section(
  {
    $schema: z.string().optional(),
    name: scalar('ism-2450')
      .meta({ description: "Names the output folder and files. Default: the spec file's name" })
      .transform((typed, context) => {
        const problem = checkName(String(typed));
        return problem ? refuse(context, problem) : plainName(String(typed).normalize('NFC'));
      })
      .optional(),
    frequency: quantity('frequency', 1e7, 1e11, "Design frequency. Default: the band's middle").optional(),
    band: bandSchema.optional(),
    limits: limitsSchema.optional(),
    sections: count(1, 2, '1 or 2. Two sections give several times the bandwidth of one', '1').optional(),
    impedance: quantity('resistance', 5, 300, 'Port impedance').optional(),
    coupling: couplingSchema.optional(),
    power: quantity('power', 1e-3, 1e5, 'Continuous power into port 1').optional(),
    mismatch: z
      .preprocess(
        // A VSWR is written as a ratio to one, either way round.
        (typed) =>
          typeof typed === 'string'
            ? typed.replace(/^\s*1([.,]0*)?\s*[:：](?!\s*1([.,]0*)?\s*$)|[:：]\s*1([.,]0*)?\s*$/, '')
            : typed,
        quantity('number', 1, 20, 'The worst VSWR on the outputs, at any phase, such as 2 or "2:1". Default: 1', '2'),
      )
      .optional(),
    arms: section(
      {
        series: arm.optional(),
        shunt: arm.optional(),
        fold: flag('Fold the arms into meanders inside the ring').optional(),
      },
      '{ series: { angle: 30 deg } }',
    ).optional(),
    ...boardKeys,
    assembly: choice(
      ['machine', 'hand', 'fine'],
      'The smallest parts: machine, 0402; hand, 0603; fine, 0201. Default: machine, or hand for a test board',
    ).optional(),
    ...surroundingsKeys,
    loading: orShort('loading', loadingSchema).optional(),
    tuning: choice(['field', 'circuit', 'none'], 'field solver, closed-form circuit, or textbook values').optional(),
    fixed: fixed.optional(),
    connectors: choice(
      ['none', 'sma-edge', ...CONNECTORS.keys()],
      "none: a cell to place on a board. sma-edge: a test board, with the connector that suits its thickness. Or a connector's name",
      'connectors',
    ).optional(),
    launch: section(
      {
        landWidth: quantity('length', 0.1, 5, "Of the land under the connector's pin", '1.2 mm').optional(),
        groundGap: quantity('length', 0.01, 4, 'Between that land and the ground beside it', '0.5 mm').optional(),
        cutOut: quantity('length', 0, 6, 'Width of the slot in the ground planes under it', '1.6 mm').optional(),
      },
      '{ groundGap: 0.5 mm }',
    ).optional(),
    sweep: section(
      { ...range, points: count(2, LIMITS.sweepPoints, 'Number of frequencies', '401').optional() },
      '{ start: 1.7 GHz, stop: 3.2 GHz, points: 401 }',
    ).optional(),
    tolerance: tolerance.optional(),
  },
  '{ frequency: 2.45 GHz, substrate: ro4350b-0.508 }',
);

export type SpecFields = z.output<typeof specSchema>;
