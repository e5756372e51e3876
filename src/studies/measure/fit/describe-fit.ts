/** The fit in the user's terms, with what it leaves open. */

import { mean } from 'd3-array';
import { resistorOf } from '../../../parts/resistors/choice.js';
import { expectedCentreError } from '../../../simulation/accuracy.js';
import { figuresOf } from '../../../simulation/figures.js';
import { resistorInductanceNh } from '../../../simulation/termination/reflection.js';
import { decimal, fixed, signed } from '../../../support/format.js';
import type { Built } from '../build/built.js';
import { listed } from '../files/checks.js';
import type { Adapter, Fit, Fitted } from '../measurement.js';
import { AS_DESIGNED, type BoardModel, type Offsets, stackWith, stationAt, VALUE_KEYS } from './board-model.js';
import { firstSolution, type Problem, refine, type Solution } from './fit.js';
import { type Key, widthAt } from './priors.js';

/**
 * A fit can match the wrong board closely, by giving it a laminate that does not exist.
 * A value is implausible beyond three times its tolerance, and never within these. Design permittivities of one laminate
 * differ by up to 8 % with the method, and a prepreg presses up to a fifth thinner. A mill can take 0.15 mm off a
 * trace, and 0.5 nH is about all the inductance that a chip has.
 */
const [TOLERANCES, LEAST] = [3, { permittivity: 0.1, height: 0.25, etchMm: 0.15, eslNh: 0.5 }];

/** The fitted values that the build's materials cannot have, even one deviation nearer to nominal. Each is a clause. */
function implausibleValues(
  { spec: { substrate, tolerance } }: Built,
  fit: Omit<Fit, 'quality' | 'implausible'>,
): string[] {
  const isBeyond = ({ value, nominal, plusMinus }: Fitted, least: number, stated: number, unit = 1) =>
    Math.abs(value - nominal) - plusMinus / 2 > unit * Math.max(least, TOLERANCES * stated);
  const { permittivity, heightMm, etchMm, eslNh } = fit;
  return [
    isBeyond(permittivity, LEAST.permittivity, tolerance.permittivityPercent / 100, permittivity.nominal) &&
      `a permittivity of ${fixed(permittivity.value, 2)}, where ${substrate.material} has ${decimal(permittivity.nominal, 2)}`,
    isBeyond(heightMm, LEAST.height, tolerance.heightPercent / 100, heightMm.nominal) &&
      `a dielectric height of ${fixed(heightMm.value, 3)} mm, where the build has ${decimal(heightMm.nominal, 3)} mm`,
    isBeyond(etchMm, LEAST.etchMm, tolerance.etchMm) &&
      `an error of ${signed(etchMm.value, 2)} mm in every trace's width`,
    eslNh &&
      isBeyond(eslNh, LEAST.eslNh, tolerance.eslNh) &&
      `an ESL of ${fixed(eslNh.value, 2)} nH, where the capacitors have ${decimal(eslNh.nominal, 2)} nH`,
  ].filter((clause) => typeof clause === 'string');
}

/** Misfits, in S. The first is a return loss of 28 dB; the second, 20 dB, is as large as the limits themselves. */
const [GOOD, ROUGH] = [0.04, 0.1];

export const qualityOf = (misfit: number): Fit['quality'] =>
  misfit <= GOOD ? 'good' : misfit <= ROUGH ? 'rough' : 'poor';

const WORDS: Readonly<Record<Key, string>> = {
  permittivity: 'the permittivity',
  height: 'the height',
  etchMm: 'the etch',
  lossTangent: 'the loss tangent',
  capacitancePf: "the capacitors' value",
  middleCapacitancePf: "the middle capacitors' value",
  eslNh: "the capacitors' ESL",
  launchPf: 'the launch',
  loadShare: "the load's resistance",
  loadNh: "the load's inductance",
};

/** Two values are told apart no longer where their errors are correlated past this. */
const CORRELATED = 0.6;

export function describeFit(
  built: Built,
  model: BoardModel,
  problem: Problem,
  solution: Solution,
  covariance: readonly number[][],
  closeness: Fit['quality'],
  trustFit: boolean,
): Fit {
  const [{ spec, parts }, { priors, coupon }, { offsets }] = [built, problem, solution];
  const [{ substrate }, { ohm }] = [spec, resistorOf(spec)];
  const stack = stackWith(substrate, offsets);
  const indexOf = (key: Key) => priors.findIndex((prior) => prior.key === key);
  const isDetermined = (k: number) => Math.sqrt(covariance[k][k]) < 0.5 * widthAt(priors[k], offsets[priors[k].key]);
  const fitted = (key: Key, nominal: number, value = nominal + offsets[key], unit = 1, floor = 0): Fitted => {
    const k = indexOf(key);
    const plusMinus = unit * Math.hypot(2 * Math.sqrt(covariance[k][k]), floor);
    return { nominal, value, plusMinus, determined: closeness !== 'poor' && isDetermined(k) };
  };

  const linked = (j: number, k: number) =>
    Math.abs(covariance[j][k]) >= CORRELATED * Math.sqrt(covariance[j][j] * covariance[k][k]);
  const groups = priors.reduce<number[][]>((found, _, j) => {
    const joined = found.filter((group) => group.some((k) => linked(j, k)));
    return [...found.filter((group) => !joined.includes(group)), [...joined.flat(), j].sort((a, b) => a - b)];
  }, []);
  const inseparable = groups
    .filter((group) => group.length > 1)
    .map(
      (group) =>
        `The data cannot fully tell apart ${listed(group.map((k) => WORDS[priors[k].key]))}: their combined effect is known better than any one of them.`,
    );
  const open = priors.filter((_, k) => !isDetermined(k)).map(({ key }) => WORDS[key]);
  const unfitted = { ...problem, priors: [], coupon: undefined };
  const values = {
    misfit: solution.misfit,
    misfitAsDesigned: asDesigned({ ...unfitted, parts: built.predictedParts }, solution),
    // The solver's own error in the centre looks just like twice as much in the permittivity.
    permittivity: fitted(
      'permittivity',
      substrate.permittivity,
      stack.permittivity,
      stack.permittivity,
      ((coupon ? 1 : 2) * expectedCentreError(spec, 'field')) / 100,
    ),
    heightMm: fitted('height', substrate.heightMm, stack.heightMm, stack.heightMm),
    etchMm: fitted('etchMm', 0),
    lossTangent: fitted('lossTangent', substrate.lossTangent, stack.lossTangent),
    ...Object.fromEntries(parts.map(({ valuePf }, site) => [VALUE_KEYS[site], fitted(VALUE_KEYS[site], valuePf)])),
    ...(parts.length > 0 && {
      eslNh: fitted('eslNh', parts[0].eslNh, undefined, 1, solverErrorNh(built, model, offsets)),
    }),
    ...(built.hasConnectors && { launchPf: fitted('launchPf', 0) }),
    ...(built.isLoaded && {
      resistorOhm: fitted('loadShare', ohm, ohm * (1 + offsets.loadShare), ohm),
      resistorNh: fitted('loadNh', resistorInductanceNh(spec)),
    }),
    adapters: adaptersOf(problem, solution, covariance),
    ...(coupon && { coupon: coupon.figures }),
    undetermined: [
      ...inseparable,
      ...(open.length > 0 ? [`The data do not narrow down ${listed(open)} much beyond the tolerance.`] : []),
      ...(coupon || isDetermined(indexOf('permittivity'))
        ? []
        : [
            `A higher permittivity and a larger capacitance change the response in much the same way. ${built.coupon ? 'Measure the coupon' : 'A test board has a coupon'} to tell them apart.`,
          ]),
    ],
  };
  const implausible = closeness === 'poor' ? [] : implausibleValues(built, values);
  return { quality: implausible.length === 0 ? closeness : trustFit ? 'rough' : 'poor', implausible, ...values };
}

/** The ESL that would move the centre as far as the field solver may be wrong. */
function solverErrorNh({ spec, parts }: Built, model: BoardModel, offsets: Offsets): number {
  const stepNh = 0.05;
  const [before, after] = [0, stepNh].map(
    (more) =>
      figuresOf(spec, (hz) => stationAt(model, hz)({ ...offsets, eslNh: offsets.eslNh + more }, parts)).centreHz,
  );
  const percent = 100 * Math.abs(after / before - 1);
  return percent > 0 ? Math.min(1, (stepNh * expectedCentreError(spec, 'field')) / percent) : 0;
}

function asDesigned(problem: Problem, { misfit }: Solution): number {
  return refine(problem, firstSolution(problem, { offsets: AS_DESIGNED, nepers: 0, misfit }), [1]).misfit;
}

/** For each port, the mean over the files that have it. */
function adaptersOf(
  { bench: { ends }, priors, f0 }: Problem,
  { adapters }: Solution,
  covariance: readonly number[][],
): Adapter[] {
  const [picoseconds, decibels] = [1e12 / (2 * Math.PI * f0), 20 * Math.LOG10E];
  return [1, 2, 3, 4].flatMap((port) => {
    const own = ends.flatMap((end, n) => (end.port === port ? [n] : []));
    if (own.length === 0) return [];
    const spread = (first: number) =>
      2 * Math.sqrt(mean(own.flatMap((j) => own.map((k) => covariance[first + j][first + k]))) ?? 0);
    return {
      port,
      delayPs: picoseconds * (mean(own, (n) => adapters.radians[n]) ?? 0),
      lossDb: decibels * (mean(own, (n) => adapters.nepers[n]) ?? 0),
      plusMinusPs: picoseconds * spread(priors.length),
      plusMinusDb: decibels * spread(priors.length + ends.length),
    };
  });
}
