import type { ModelName } from '../analysis/accuracy.js';
import { meanArmWidth } from '../analysis/models.js';
import { heightOf, widthOf } from '../geometry/shapes.js';
import { hammerstadJensen } from '../substrate/hammerstad-jensen.js';
import { equivalentSheet } from '../substrate/microstrip.js';
import type { Analysed } from './slopes.js';

/**
 * The field solver's sheet stands for thick copper at the arms' width, and less well the wider the copper is. This is
 * how much more capacitance the stubs really have than it gives them.
 */
export function wideCopperPercent({
  spec,
  values,
  cell,
  prediction,
}: Omit<Analysed, 'prediction'> & { prediction: { name: ModelName } }): number {
  const patches = cell.loads.flatMap(({ stub }) => stub?.patch ?? []);
  if (prediction.name !== 'field' || patches.length === 0) return 0;
  const widestMm = Math.max(...patches.map((r) => Math.min(widthOf(r), heightOf(r))));
  const bare = { ...spec.substrate, mask: 'open' as const };
  const { edgeGrowthMm, permittivity } = equivalentSheet(meanArmWidth(values), bare);
  const [real, sheet] = [
    hammerstadJensen(widestMm, bare),
    hammerstadJensen(widestMm + 2 * edgeGrowthMm, { ...bare, permittivity, copperMm: 0 }),
  ].map((line) => Math.sqrt(line.effectivePermittivity) / line.impedanceOhm);
  return 100 * (real / sheet - 1);
}
