import { type Adjustments, NO_ADJUSTMENTS } from '../analysis/adjustments.js';
import { meanArmWidth } from '../analysis/models.js';
import { armsOf } from '../couplers/arms/index.js';
import { seriesQuadrants } from '../couplers/arms/straight.js';
import { isFolded, type Values } from '../couplers/values.js';
import type { Cell } from '../geometry/cell.js';
import { remember } from '../math/remember.js';
import { perArm, type Spec } from '../spec/spec.js';
import { legInductanceNhPerMm } from '../substrate/legs.js';
import { equivalentSheet } from '../substrate/microstrip.js';

const inductanceOf = remember(legInductanceNhPerMm, 16);

/**
 * The field solver's sheet stands for thick copper on a lone trace, and less well the closer its neighbours are. These
 * are the changes that take the solver's folded arms to the real ones. Nothing for straight arms.
 */
export function closeLegAdjustments(spec: Spec, values: Values, cell: Cell): Adjustments | undefined {
  const { folds } = cell;
  if (!folds || !isFolded(values)) return undefined;
  const { heightMm, copperMm, permittivity } = spec.substrate;
  const sheet = equivalentSheet(meanArmWidth(values), { ...spec.substrate, mask: 'open' });
  const { series, shunt } = perArm((arm) => {
    const { legs, pitchMm, y0, y1 } = folds[arm];
    const [rows, count] = arm === 'series' ? [1, legs * seriesQuadrants(spec)] : [2, legs];
    if (count < 2) return { inductance: 0, capacitance: 0 };
    const widthMm = values[`${arm}WidthMm`];
    const real = { pitchMm, heightMm, widthMm, copperMm };
    const flat = { ...real, widthMm: Math.min(widthMm + 2 * sheet.edgeGrowthMm, 0.99 * pitchMm), copperMm: 0 };
    const [kept, keptByFlat] = [real, flat].map(
      (leg) => inductanceOf({ ...leg, count }) / inductanceOf({ ...leg, count: 1 }),
    );
    const share = Math.min(1, (rows * count * (y1 - y0)) / values[`${arm}LengthMm`]);
    const coupling = armsOf(spec).coupling(arm, values, cell, 0);
    return {
      inductance: Math.log1p((share * (kept - keptByFlat)) / coupling.inductance),
      // The sheet's lower permittivity makes up for a lone trace's fringe. Legs that shield each other wholly have none.
      capacitance: (1 - coupling.capacitance) * Math.log(permittivity / sheet.permittivity),
    };
  });
  return {
    ...NO_ADJUSTMENTS,
    seriesInductance: series.inductance,
    seriesCapacitance: series.capacitance,
    shuntInductance: shunt.inductance,
    shuntCapacitance: shunt.capacitance,
  };
}
