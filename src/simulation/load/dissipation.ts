/** How much of the input reaches the load on port 4: what leaks to it, and what the outputs reflect. */

import { amplitudeAfter } from '../../parts/resistors/choice.js';
import { limitsOf, type Spec } from '../../spec/spec.js';
import { magnitude } from '../../support/math/complex.js';
import { linearSpace } from '../../support/math/scalar.js';
import { type Model, toMatrix } from '../../synthesis/response.js';
import { worstCase } from '../power/mismatch.js';

/** The ends and the middle of the band. */
export const ratedFrequencies = ({ tolerance }: Spec): number[] => linearSpace(tolerance.startHz, tolerance.stopHz, 3);

/**
 * Shares of the input power, at the worst frequency and phases. `simulated` is the nominal board's. A real board's null is
 * not as deep, so `rated` raises the leak to the isolation limit.
 */
export function terminationShares(spec: Spec, model: Model): { readonly simulated: number; readonly rated: number } {
  const leak = amplitudeAfter(limitsOf(spec).isolationDb);
  const waves = ratedFrequencies(spec)
    .map(model)
    .map((response) => {
      const simulated = Math.sqrt(worstCase(response, spec.mismatch)(toMatrix(response)[3]));
      return { simulated, rated: simulated + Math.max(0, leak - magnitude(response.s41)) };
    });
  const worst = (key: 'simulated' | 'rated') => Math.min(1, Math.max(...waves.map((wave) => wave[key])) ** 2);
  return { simulated: worst('simulated'), rated: worst('rated') };
}
