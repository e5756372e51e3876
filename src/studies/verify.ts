import { type Design, type DesignOptions, build as rebuild, type Verification } from '../design/design.js';
import { design } from '../design/search/choose.js';
import { centreErrorPercent, KINDS, missed, usageOf } from '../design/verdict/checks.js';
import { nameTargets } from '../design/verdict/explain.js';
import { judge } from '../design/verdict/judge.js';
import { openEmsError } from '../simulation/accuracy.js';
import { figuresOf, SEARCH_SPAN } from '../simulation/figures.js';
import { networkOf, withCapacitors } from '../simulation/models/models.js';
import { plainMediumOf } from '../simulation/models/plain-medium.js';
import { residualOf, SETTLED } from '../simulation/residual.js';
import { terminationOf } from '../simulation/termination/termination.js';
import type { Reflection } from '../simulation/termination/three-port.js';
import { terminated, withLoad } from '../simulation/termination/three-port.js';
import { type FrequencyRange, isForBand, type Spec } from '../spec/spec.js';
import { attempt, DesignError } from '../support/errors.js';
import { decimal } from '../support/format.js';
import { add, argument, type Complex, magnitude, multiply, polar, scale, subtract } from '../support/math/complex.js';
import { clamp, leastBy } from '../support/math/scalar.js';
import {
  distanceBetween,
  fromModes,
  inStepWith,
  interpolateSweep,
  type Model,
  S_NAMES,
  type SweepPoint,
  toModes,
  turnsBetween,
} from '../synthesis/response.js';

/** What openEMS's result says of the real board, given what its model leaves out and how far it is known to err. */
interface SecondOpinion {
  /** The simulator's result, carried from its sheet of plain metal to the real copper. */
  readonly carried: Model;
  /** That, brought as near to the field solver's as the simulator's own error allows. */
  readonly nearest: Model;
  /** How far the simulator's plainer copper moves the centre. */
  readonly metalShiftPercent: number;
  /** Factors on the field solver's modes that take them to the simulator's. Absent: they differ by less than its error. */
  readonly correction?: (frequencyHz: number) => Complex[];
}

function secondOpinion(design: Design, simulated: Model): SecondOpinion {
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

export type VerifiedDesign = Design & { readonly verification: Verification };

/** Simulates a design over an even sweep. `round` counts from 1. */
export type Simulator = (design: Design, round: number) => Promise<SweepPoint[]>;

interface VerifyOptions extends DesignOptions {
  /** Makes the first design, where that can be done faster than on this thread. */
  readonly build?: (spec: Spec) => Promise<Design>;
}

const MAX_REFINEMENTS = 3;

/**
 * Builds and simulates a spec. With `refine`, it then retunes by space mapping: the built-in model is turned by its
 * difference from the simulator in each mode and tuned again, until the simulator agrees or stops improving. A difference
 * that is within the simulator's own error is neither tuned for nor held against the design.
 */
export async function verify(
  given: Spec,
  simulate: Simulator,
  refine: boolean,
  { onProgress, build = async (spec) => design(spec, { onProgress }) }: VerifyOptions = {},
): Promise<VerifiedDesign> {
  // A difference carries over to the next design only if the model is nearly right, which the closed form is not.
  const first = await build(refine && given.tuning === 'circuit' ? { ...given, tuning: 'field' } : given);
  const rounds: { verified: VerifiedDesign; error: number }[] = [];
  for (let current: Design | DesignError | undefined = first; current && !(current instanceof DesignError); ) {
    const { spec, tuning, plan, verdict: own }: Design = current;
    const response = await simulate(current, rounds.length + 1);
    const simulated: Model = interpolateSweep(response);
    const { carried, nearest, correction, metalShiftPercent } = secondOpinion(current, simulated);
    // A retuned design's own prediction is off by the correction, and so is any band that is read from it.
    const aimedAt = rounds.length > 0 ? tuning.band : undefined;
    const band = isForBand(spec) ? (aimedAt ?? own.band) : undefined;
    const load = terminationOf(spec, current.layout.cell)?.reflection;
    const [strict, lenient] = [carried, nearest].map((model) =>
      band ? judgeBand(model, band, spec, load) : judgeCentre(model, spec, load),
    );
    const { error } = strict;
    const verdict = leastBy([strict, lenient], (each) => each.missed.length);
    const verification = {
      response,
      judged: load ? response.map((point) => ({ ...point, ...terminated(point, load(point.frequencyHz)) })) : response,
      figures: figuresOf(spec, withLoad(simulated, load)),
      missed: verdict.missed,
      missedThroughLoss: verdict.missedThroughLoss,
      metalShiftPercent,
      band: strict.band && { ...strict.band, met: verdict.missed.length === 0 },
      refinements: rounds.length,
    };
    const worse = rounds.some((earlier) => earlier.error <= error);
    rounds.push({
      verified: { ...current, choices: first.choices, verification },
      error,
    });
    if (!refine || !correction || !plan.tunable || error <= 1 || worse || rounds.length > MAX_REFINEMENTS) break;
    current = attempt(() => rebuild(plan, tuning, { onProgress, correction }).design);
  }
  return leastBy(rounds, ({ verified, error }) => error + 1e3 * verified.verification.missed.length).verified;
}

/** `error` is 1 or less where there is nothing left to refine. */
type Judged = Pick<Verification, 'missed' | 'missedThroughLoss' | 'band'> & { readonly error: number };

function judgeBand(model: Model, range: FrequencyRange, spec: Spec, load?: Reflection): Judged {
  const figures = figuresOf(spec, withLoad(model, load));
  const { band, limits: checks } = judge({ spec: { ...spec, band: range }, model, load, figures });
  return {
    missed: missed(checks).map(({ key, limit }) => `${KINDS[key].name} of ${decimal(limit)} ${KINDS[key].unit}`),
    missedThroughLoss: [],
    band,
    error: Math.max(...checks.map(usageOf)),
  };
}

/** As in a build, a usable coupler is not failed for a miss that its modes would not have without loss or a load. */
function judgeCentre(model: Model, spec: Spec, load?: Reflection): Judged {
  const withoutLoss: Model = (hz) => fromModes(toModes(model(hz)).map((mode) => polar(1, argument(mode))));
  const verdict = judge({ spec, model, load, figures: figuresOf(spec, withLoad(model, load)) });
  const lossless = judge({ spec, model: withoutLoss, figures: figuresOf(spec, withoutLoss) });
  const all = nameTargets(missed(verdict.target));
  const real = verdict.offTarget ? all : nameTargets(missed(lossless.target));
  return {
    missed: all.filter((target) => real.includes(target)),
    missedThroughLoss: all.filter((target) => !real.includes(target)),
    error: Math.hypot(...residualOf(model(spec.frequencyHz), spec.couplingDb)) / (1.5 * SETTLED),
  };
}
