import { measure } from '../analysis/figures.js';
import { distanceBetween, leakageDb } from '../analysis/response.js';
import type { Design } from '../design.js';
import { decimal } from '../format.js';
import { type BoardModel, type Deviation, NOMINAL, respond } from './variation.js';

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

/** `modelAt` is the fast model. It must hold over `spanHz`, which is where the centre is looked for. */
export function rankSensitivities(
  design: Design,
  modelAt: (frequencyHz: number) => BoardModel,
  bandHz: readonly number[],
  spanHz: readonly [number, number],
  plusMinusPf: number,
): Sensitivity[] {
  const { tolerance: t, frequencyHz: f0 } = design.spec;
  const capacitor = `+${decimal(plusMinusPf, 3)} pF`;
  const cases: [string, string, Partial<Deviation>][] = [
    ['Permittivity', `+${decimal(t.permittivityPercent)} %`, { board: [1, 0, 0] }],
    ['Height', `+${decimal(t.heightPercent)} %`, { board: [0, 1, 0] }],
    ['Trace width', `+${decimal(1000 * t.etchMm, 1)} µm`, { board: [0, 0, 1] }],
  ];
  if (design.layout.capacitors.length > 0) {
    cases.push(
      ['All capacitors', capacitor, { capacitors: [1, 1, 1, 1] }],
      ['ESL', `+${decimal(t.eslNh)} nH`, { esl: 1 }],
    );
    design.layout.capacitors.forEach(({ ref }, index) => {
      cases.push([`${ref} alone`, capacitor, { capacitors: NOMINAL.capacitors.with(index, 1) }]);
    });
  }
  const analyse = (deviation: Deviation) => {
    const model = (hz: number) => respond(design, modelAt(hz), deviation, hz)(plusMinusPf);
    return { figures: measure(model, f0, 0, spanHz), inBand: bandHz.map(model) };
  };
  const nominal = analyse(NOMINAL);
  return cases
    .map(([parameter, change, deviation]) => {
      const { figures, inBand } = analyse({ ...NOMINAL, ...deviation });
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
