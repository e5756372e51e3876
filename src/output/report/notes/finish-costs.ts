import type { Design } from '../../../design/design.js';
import { measure } from '../../../simulation/figures.js';
import { circuitModelOf } from '../../../simulation/models/models.js';
import type { Stack } from '../../../spec/board.js';
import { FINISHES, type Finish } from '../../../spec/finishes.js';
import { power } from '../../../support/math/complex.js';

/** What the same artwork would do under another finish or mask, less what it does as it is. */
interface FinishCost {
  readonly finish: Finish;
  readonly mask: 'open' | 'covered';
  readonly lossDb: number;
  readonly centrePercent: number;
}

const known = new WeakMap<Design, readonly FinishCost[]>();

/** Each other finish that the fab sells with the mask open, and the mask closed. They are closed-form estimates. */
export function finishCosts(design: Design): readonly FinishCost[] {
  const costs = known.get(design) ?? compare(design);
  known.set(design, costs);
  return costs;
}

function compare({ spec, values }: Design): FinishCost[] {
  const { finish: own = 'none', mask: ownMask = 'open' } = spec.substrate;
  const analyse = (change: Partial<Stack>) => {
    const model = circuitModelOf({ ...spec, substrate: { ...spec.substrate, ...change } }, values);
    // Only the power that reaches no port counts, as a retuned coupler would have its match again.
    const { s11, s21, s31, s41 } = model(spec.frequencyHz);
    const kept = Math.max(1e-20, power(s11) + power(s21) + power(s31) + power(s41));
    return { lossDb: -10 * Math.log10(kept), centreHz: measure(model, spec.frequencyHz, 0).centreHz };
  };
  const base = analyse({});
  const sold = own === 'none' ? [own] : (spec.fab.finishes ?? FINISHES).filter((finish) => finish !== 'none');
  return [...sold.map((finish) => ({ finish, mask: 'open' as const })), { finish: own, mask: 'covered' as const }]
    .filter(({ finish, mask }) => finish !== own || mask !== ownMask)
    .map((choice) => {
      const { lossDb, centreHz } = analyse(choice);
      return { ...choice, lossDb: lossDb - base.lossDb, centrePercent: 100 * (centreHz / base.centreHz - 1) };
    });
}
