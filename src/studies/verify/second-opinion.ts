/** What openEMS's result says of the real board, given what its model leaves out and how far it is known to err. */

import type { Design } from '../../design/design.js';
import { centreErrorPercent } from '../../design/verdict/checks.js';
import { openEmsError } from '../../simulation/accuracy.js';
import { figuresOf, SEARCH_SPAN } from '../../simulation/figures.js';
import { networkOf, withCapacitors } from '../../simulation/models/models.js';
import { plainMediumOf } from '../../simulation/models/plain-medium.js';
import { attempt, DesignError } from '../../support/errors.js';
import { add, type Complex, magnitude, multiply, scale, subtract } from '../../support/math/complex.js';
import { clamp } from '../../support/math/scalar.js';
import {
  distanceBetween,
  fromModes,
  inStepWith,
  type Model,
  S_NAMES,
  toModes,
  turnsBetween,
} from '../../synthesis/response.js';

export interface SecondOpinion {
  /** The simulator's result, carried from its sheet of plain metal to the real copper. */
  readonly carried: Model;
  /** That, brought as near to the field solver's as the simulator's own error allows. */
  readonly nearest: Model;
  /** How far the simulator's plainer copper moves the centre. */
  readonly metalShiftPercent: number;
  /** Factors on the field solver's modes that take them to the simulator's. Absent: they differ by less than its error. */
  readonly correction?: (frequencyHz: number) => Complex[];
}

export function secondOpinion(design: Design, simulated: Model): SecondOpinion {
  const { spec } = design;
  const { real, plain } = bothBoards(design) ?? { real: simulated, plain: simulated };
  const carried: Model = (hz) => {
    const turns = turnsBetween(plain(hz), real(hz));
    return fromModes(toModes(simulated(hz)).map((mode, n) => multiply(mode, turns[n])));
  };
  const [error, ownHz] = [openEmsError(spec), figuresOf(spec, real).centreHz];
  const shiftPercent = centreErrorPercent(figuresOf(spec, carried), ownHz);
  const excusedPercent = clamp(shiftPercent, -error.centrePercent, error.centrePercent);
  const aligned: Model = (hz) => carried(hz * (1 + excusedPercent / 100));
  const nearest: Model = (hz) => {
    const [own, other] = [real(hz), inStepWith(real(hz), aligned(hz))];
    const [s11, s21, s31, s41] = S_NAMES.map((name) => {
      const difference = subtract(other[name], own[name]);
      return add(own[name], scale(difference, Math.max(0, 1 - error.scattering / magnitude(difference))));
    });
    return { s11, s21, s31, s41 };
  };
  const shifted = shiftPercent !== excusedPercent;
  const differs = distanceBetween(real(ownHz), inStepWith(real(ownHz), aligned(ownHz))) > error.scattering;
  return {
    carried,
    nearest,
    metalShiftPercent: centreErrorPercent(figuresOf(spec, plain), ownHz),
    // A shift that may be the simulator's own is not tuned for, even where something else is.
    ...((shifted || differs) && {
      correction: (hz: number) => turnsBetween(real(hz), (shifted ? carried : aligned)(hz)),
    }),
  };
}

/** Our solver's view of a design on the real board, and on the simulator's. Nothing if its copper is too much for the solver. */
function bothBoards({ spec, values }: Design): Record<'real' | 'plain', Model> | undefined {
  const bandHz = [SEARCH_SPAN[0] * spec.frequencyHz, SEARCH_SPAN[1] * spec.frequencyHz] as const;
  const models = attempt(() =>
    [{}, { medium: plainMediumOf(spec, values) }].map((board) =>
      withCapacitors(spec, values, networkOf(spec, values, { bandHz, ...board })),
    ),
  );
  return models instanceof DesignError ? undefined : { real: models[0], plain: models[1] };
}
