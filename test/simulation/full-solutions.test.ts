import { expect } from 'vitest';
import { writePinnedSpec } from '../../src/design/pinned-spec.js';
import { mountsOf } from '../../src/geometry/cell.js';
import { partImpedance } from '../../src/geometry/coupler/elements.js';
import { design, parseSpec } from '../../src/index.js';
import { gradeOf, offerOf, rlcOf } from '../../src/parts/capacitors/part.js';
import { wholeBoard } from '../../src/simulation/field/whole-board.js';
import { insertionLossDb } from '../../src/simulation/figures.js';
import { networkOf } from '../../src/simulation/models/models.js';
import { deviate, drawBoards } from '../../src/simulation/yield/variation.js';
import { decibels } from '../../src/support/math/complex.js';
import { linearSpace } from '../../src/support/math/scalar.js';
import { fromQuadrature, splitDb } from '../../src/synthesis/response.js';
import { slowTest } from '../helpers/tools.js';

const BOARDS = Number(process.env.BRANCHLINE_FULL_BOARDS ?? 100);

/** Whether one board holds the default limits, by a field solution of its own with each part on it as drawn. */
function passes({ spec, values, layout }, deviation) {
  const { stack, etchMm, frequencyShare } = deviate(spec, deviation.board);
  const bandHz = [spec.band.startHz, spec.band.stopHz].map((hz) => hz * (1 + frequencyShare));
  const network = networkOf(spec, values, { stack, etchMm, bandHz });
  const [board, mounts] = [wholeBoard(network), mountsOf(layout.cell)];
  const parts = board.parts.map(({ gap }, n) => {
    const { valuePf, eslNh, esrOhm } = rlcOf(spec, mounts[gap].valuePf);
    return {
      valuePf: valuePf + deviation.capacitors[n] * gradeOf(spec, valuePf, gap).plusMinusPf,
      eslNh: eslNh + deviation.esl * offerOf(spec, valuePf).eslUncertaintyNh,
      esrOhm,
    };
  });
  return linearSpace(...bandHz, 11).every((hz) => {
    const s = board.join(network.at(hz))(parts.map((part) => partImpedance(part, hz)));
    const isMatched = Math.max(decibels(s.s11), decibels(s.s41)) <= -20;
    return isMatched && Math.abs(splitDb(s)) <= 0.5 && Math.abs(fromQuadrature(s)) <= 3 && insertionLossDb(s) <= 1;
  });
}

slowTest.each([
  'band: 1559-1610 MHz\nsubstrate: ro4003c-0.508\nlimits: { yield: 0 % }\nloading: { placement: outside }',
  'band: 1240-1300 MHz\nsubstrate: ro4003c-0.813',
  'band: 10000-10500 MHz\nsubstrate: ro4350b-0.254',
])("a build's yield is that of a field solution of every board: %j", (text) => {
  const pinned = parseSpec(writePinnedSpec(design(parseSpec(text))));
  const built = design({ ...pinned, tolerance: { ...pinned.tolerance, trials: BOARDS } });
  const boards = drawBoards(BOARDS, pinned.tolerance.seed, built.layout.capacitors.length);
  const percent = (100 * boards.filter((board) => passes(built, board)).length) / BOARDS;
  if (process.env.BRANCHLINE_FULL_BOARDS) console.log(`${built.estimates.yieldPercent} % against ${percent} %`);
  expect(percent).toBeLessThan(100);
  expect(Math.abs(built.estimates.yieldPercent - percent)).toBeLessThanOrEqual(3);
});
