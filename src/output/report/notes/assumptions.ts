import type { Design } from '../../../design/design.js';
import { loadedJunctions, loadOf } from '../../../geometry/coupler/loading/index.js';
import { expectedCentreError } from '../../../simulation/accuracy.js';
import { isConventional } from '../../../spec/spec.js';
import { decimal, formatLength } from '../../../support/format.js';
import { boardAssumptions } from './board.js';
import { partAssumptions } from './parts.js';
import { powerAssumption } from './power.js';
import { surroundingsAssumptions } from './surroundings.js';
import { testBoardAssumptions } from './test-board.js';
import { yieldAssumptions } from './yield.js';

/** Everything that the prediction takes for granted. */
export function listAssumptions(design: Design): string[] {
  const { spec, values, prediction, layout } = design;
  const error = expectedCentreError(spec, prediction.model);
  return [
    prediction.model === 'field'
      ? `The response is simulated: the field solver solved the final copper, with ${prediction.cellCount} cells in each quadrant. On such boards its centre frequency has been within ${error} % of a 3D solution in solid copper.`
      : `The response comes from closed-form models of lossy lines, T-junctions, pads and vias, with no coupling between them. Its centre frequency has been within ${error} % of the field solver's.`,
    ...boardAssumptions(design),
    ...(loadOf(spec).words.assumptions?.(loadedJunctions(spec, values, layout.cell)) ?? []),
    ...yieldAssumptions(design),
    "The centre frequency's error bar is the root sum of squares of its shifts, with each cause at the end of its tolerance and all the capacitors moving together.",
    powerAssumption(design),
    ...surroundingsAssumptions(design),
    `All ports end in ${decimal(spec.impedanceOhm)} ohm${layout.launch ? '' : `, at reference planes ${formatLength(layout.cell.port.x)} either side of the centre`}.`,
    ...partAssumptions(design),
    ...testBoardAssumptions(design),
    !isConventional(spec) &&
      `The conventional hybrid that this one is compared with is drawn on the same board, and is tuned and analysed on the closed-form model${layout.launch ? ', at its own ports' : ''}.`,
  ].filter((assumption) => assumption !== false);
}
