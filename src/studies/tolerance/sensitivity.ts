import type { Design } from '../../design/design.js';
import { resistorOf } from '../../parts/resistors/choice.js';
import { wholeBoard } from '../../simulation/field/whole-board.js';
import { measure } from '../../simulation/figures.js';
import { BOARD_VARIABLES, type Deviation, NOMINAL_BOARD, nominalWith } from '../../simulation/yield/variation.js';
import { decimal } from '../../support/format.js';
import { distanceBetween, leakageDb } from '../../synthesis/response.js';
import { type Fitting, modesOn, responder, type Station } from './fast-model.js';

/** What raising one value by its tolerance does. */
export interface Sensitivity {
  readonly parameter: string;
  readonly change: string;
  /** The largest change of any S-parameter in the band; the rows are ranked by it. */
  readonly largestChange: number;
  readonly centreShiftPercent: number;
  readonly imbalanceChangeDb: number;
  readonly phaseChangeDeg: number;
  /** The worst S11 or S41 in the band. */
  readonly worstLeakageDb: number;
}

/** `stationAt` is the fast model. It must hold over `spanHz`, which is where the centre is looked for. */
export function rankSensitivities(
  design: Design,
  fitting: Fitting,
  stationAt: (frequencyHz: number) => Station,
  bandHz: readonly number[],
  spanHz: readonly [number, number],
  plusMinusPf: readonly number[],
): Sensitivity[] {
  const { frequencyHz: f0 } = design.spec;
  const { capacitors } = design.layout;
  const [respond, onTarget] = [responder(fitting), nominalWith(capacitors.length)];
  const rise = (amounts: readonly number[], unit: string) =>
    `${[...new Set(amounts.map((amount) => `+${decimal(amount, 3)}`))].join(', ')} ${unit}`;
  const cases = BOARD_VARIABLES.map(({ name, describe, plusMinus }, n): [string, string, Partial<Deviation>] => [
    name,
    `+${describe(plusMinus(design.spec))}`,
    { board: NOMINAL_BOARD.with(n, 1) },
  ]);
  if (capacitors.length > 0) {
    cases.push(
      ['All capacitors', rise(plusMinusPf, 'pF'), { capacitors: capacitors.map(() => 1) }],
      [
        'ESL',
        rise(
          fitting.parts.map(({ plusMinusNh }) => plusMinusNh),
          'nH',
        ),
        { esl: 1 },
      ],
    );
    wholeBoard(fitting).parts.forEach(({ gap }, index) => {
      const alone = { capacitors: onTarget.capacitors.with(index, 1) };
      cases.push([`${capacitors[index].ref} alone`, rise([plusMinusPf[gap]], 'pF'), alone]);
    });
  }
  if (design.spec.termination)
    cases.push([
      "The load's resistance",
      `+${decimal(resistorOf(design.spec).tolerancePercent)} %`,
      { resistors: [1, 0] },
    ]);
  const analyse = (deviation: Deviation) => {
    const model = (hz: number) =>
      respond(modesOn(stationAt(hz), deviation.board), deviation, stationAt(hz))(plusMinusPf);
    return { figures: measure(model, f0, 0, spanHz), inBand: bandHz.map(model) };
  };
  const nominal = analyse(onTarget);
  return cases
    .map(([parameter, change, deviation]) => {
      const { figures, inBand } = analyse({ ...onTarget, ...deviation });
      return {
        parameter,
        change,
        largestChange: Math.max(...inBand.map((response, n) => distanceBetween(response, nominal.inBand[n]))),
        centreShiftPercent: (100 * (figures.centreHz - nominal.figures.centreHz)) / f0,
        imbalanceChangeDb: figures.imbalanceDb - nominal.figures.imbalanceDb,
        phaseChangeDeg: figures.phaseDeg - nominal.figures.phaseDeg,
        worstLeakageDb: Math.max(...inBand.map(leakageDb)),
      };
    })
    .sort((a, b) => b.largestChange - a.largestChange);
}
