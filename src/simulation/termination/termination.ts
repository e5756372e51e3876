/** The load as port 4 sees it, on the nominal board and on real ones. */

import type { Cell } from '../../geometry/cell.js';
import type { LoadSite } from '../../geometry/termination-copper.js';
import { loadSiteOf } from '../../geometry/termination-copper.js';
import { launchLengthMm } from '../../geometry/test-board/launch.js';
import { drawRun } from '../../geometry/test-board/run.js';
import { resistorOf } from '../../parts/resistors/choice.js';
import type { Stack } from '../../spec/board.js';
import type { FrequencyRange, Spec } from '../../spec/spec.js';
import { yieldCriteriaOf } from '../../spec/yield-demand.js';
import type { Complex } from '../../support/math/complex.js';
import { add, decibels, invert, multiply, ONE, scale, subtract } from '../../support/math/complex.js';
import { remember } from '../../support/math/remember.js';
import { linearSpace } from '../../support/math/scalar.js';
import type { Model } from '../../synthesis/response.js';
import { matchesOf } from '../../synthesis/response.js';
import { COARSE } from '../field/problem.js';
import type { Worst } from '../figures.js';
import { wholeSpanHz, worstOver } from '../figures.js';
import { launchPassageOf } from '../models/runs.js';
import type { Deviation } from '../yield/variation.js';
import { BOARD_VARIABLES, deviate, NOMINAL_BOARD } from '../yield/variation.js';
import { loadReflection } from './reflection.js';
import type { Reflection } from './three-port.js';
import { withLoad } from './three-port.js';

export interface Termination {
  readonly reflection: Reflection;
  /** The same at the load's own plane, wherever that of port 4 is. */
  readonly own: Reflection;
  /** What it changes by with each of the board's variables at its upper limit, then with the resistors' value and inductance. */
  readonly changesAt: (frequencyHz: number) => Complex[];
}

/** That at one frequency. */
export interface LoadSlopes {
  readonly reflection: Complex;
  readonly changes: readonly Complex[];
}

export const loadSlopesAt = ({ reflection, changesAt }: Termination, hz: number): LoadSlopes => ({
  reflection: reflection(hz),
  changes: changesAt(hz),
});

export const reflectionOn = ({ reflection, changes }: LoadSlopes, { board, resistors }: Deviation): Complex =>
  [...board, ...resistors].reduce((total, share, n) => add(total, scale(changes[n], share)), reflection);

/** Seen from another reference plane, where a wave that has been there and back has this factor more. */
export const movedBy = ({ reflection, own, changesAt }: Termination, factor: Reflection): Termination => ({
  own,
  reflection: (hz) => multiply(reflection(hz), factor(hz)),
  changesAt: (hz) => changesAt(hz).map((change) => multiply(change, factor(hz))),
});

/** A test board's models end at its edges, with a launch on port 4 too. The load is not behind one, so this takes it off. */
export function withoutLaunch(spec: Spec, { port }: LoadSite, stack?: Stack): Reflection {
  if (spec.connectors === 'none') return () => ONE;
  const edge = { x: port.x + launchLengthMm(spec, port.widthMm), y: port.y };
  const passage = launchPassageOf(spec, { port, edge }, stack);
  return (hz) => invert(multiply(passage(hz), passage(hz)));
}

/** At the plane of port 4 in the spec's models. Nothing is solved until it is asked for. */
export function terminationAt(spec: Spec, site: LoadSite): Termination {
  const bandHz = wholeSpanHz(spec);
  const nominal = remember(() => loadReflection(spec, site, { bandHz }));
  // A coarse mesh is good for the difference between two boards.
  const varied = remember(() =>
    [NOMINAL_BOARD, ...BOARD_VARIABLES.map((_, n) => NOMINAL_BOARD.with(n, 1))].map((board) => {
      const { stack, etchMm } = deviate(spec, board);
      return loadReflection(spec, site, { stack, etchMm, bandHz, refinement: COARSE });
    }),
  );
  const offsets = [{ share: resistorOf(spec).tolerancePercent / 100 }, { nh: spec.tolerance.eslNh }];
  const changesAt = (hz: number) => {
    const [plain, ...others] = varied();
    const changed = [...others.map((other) => other(hz)), ...offsets.map((offset) => plain(hz, offset))];
    const unchanged = plain(hz);
    return changed.map((reflection) => subtract(reflection, unchanged));
  };
  const own: Reflection = (hz) => nominal()(hz);
  return movedBy({ reflection: own, own, changesAt }, withoutLaunch(spec, site));
}

/** That of a drawn coupler, if it has a load. */
export const terminationOf = (spec: Spec, cell: Cell): Termination | undefined =>
  spec.termination && terminationAt(spec, loadSiteOf(cell, drawRun(spec, cell)));

/** The worst of each figure with the load fitted, over the band in which the yield is counted. The return loss is the input's, and the isolation is that between ports 2 and 3. */
export interface TerminatedFigures extends FrequencyRange, Worst {
  /** Of the resistors with their lands, vias and match. */
  readonly loadReturnLossDb: number;
  readonly outputReturnLossDb: number;
}

export function terminatedFigures(spec: Spec, model: Model, { reflection, own }: Termination): TerminatedFigures {
  const { startHz, stopHz } = yieldCriteriaOf(spec);
  const judged = withLoad(model, reflection);
  const leastLossDb = (valuesAt: (hz: number) => Complex[]) =>
    -Math.max(...linearSpace(startHz, stopHz, 41).flatMap(valuesAt).map(decibels));
  return {
    ...{ startHz, stopHz, ...worstOver(spec, judged, { startHz, stopHz }) },
    returnLossDb: leastLossDb((hz) => [judged(hz).s11]),
    loadReturnLossDb: leastLossDb((hz) => [own(hz)]),
    outputReturnLossDb: leastLossDb((hz) => matchesOf(judged(hz)).slice(1)),
  };
}
