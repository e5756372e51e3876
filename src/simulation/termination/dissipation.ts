/** How much of the input reaches the load on port 4, and how much the load can take. */

import { drawTermination } from '../../geometry/termination-copper.js';
import { COOLED_RATING_W, listedResistors } from '../../parts/resistors/catalogue.js';
import { amplitudeAfter, loadWattsOf, resistorOf } from '../../parts/resistors/choice.js';
import { limitsOf, type Spec } from '../../spec/spec.js';
import type { Problem } from '../../support/errors.js';
import { decimal, significant } from '../../support/format.js';
import { magnitude } from '../../support/math/complex.js';
import { linearSpace } from '../../support/math/scalar.js';
import { type Model, toMatrix } from '../../synthesis/response.js';
import { RISE_K, viaConductance } from '../power/heat.js';
import type { PowerLimit } from '../power/limit.js';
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

/** What the resistor's vias carry to the ground plane. They are the same wherever it lies. */
function viaWattsOf(spec: Spec): number {
  const { ownVias } = drawTermination(spec, { port: { x: 0, y: 0, widthMm: 1 } });
  return RISE_K * viaConductance(ownVias, spec.substrate);
}

/** Limits on the power into port 1, when this share of it reaches the resistor. */
export const resistorLimits = (spec: Spec, share: number): PowerLimit[] =>
  spec.termination
    ? [
        { kind: 'load rating', ratingW: resistorOf(spec).ratingW, maxW: resistorOf(spec).ratingW / share },
        { kind: 'load vias', maxW: viaWattsOf(spec) / share },
      ]
    : [];

/** A resistor that cannot take what the spec asks of it, whatever the coupler. */
export function checkResistor(spec: Spec): Problem[] {
  if (!spec.termination) return [];
  const { partNumber, powerW = 0, package: size } = spec.termination;
  const [{ ratingW }, reachingW, viaW] = [resistorOf(spec), loadWattsOf(spec), viaWattsOf(spec)];
  const neededW = partNumber ? reachingW : Math.max(reachingW, powerW);
  const isShort = (ofW: number, wantedW: number) => ofW < wantedW * (1 - 1e-9);
  if (!isShort(ratingW, neededW) && !isShort(viaW, reachingW)) return [];

  const strongest = listedResistors(spec.impedanceOhm).reduce((a, b) => (b.ratingW > a.ratingW ? b : a));
  const cooled = { partNumber: strongest.partNumber, powerW: COOLED_RATING_W };
  const cooledW = Math.min(COOLED_RATING_W, viaWattsOf({ ...spec, termination: cooled }));
  const [need, rating] = [significant(neededW, 3), decimal(ratingW, 3)];
  const demand = neededW > reachingW ? `a rating of ${need} W is asked for` : `port 4 must take up to ${need} W`;
  const cause = !isShort(ratingW, neededW)
    ? `the vias under the resistor carry only ${significant(viaW, 2)} W through this board`
    : partNumber
      ? `${partNumber} is ${powerW ? 'rated' : 'taken to be rated'} ${rating} W`
      : `the strongest listed ${size ? `${size} ` : ''}resistor takes ${rating} W`;
  const remedy =
    partNumber && !powerW
      ? '. If your part takes more, add its rating under `termination`, such as `power: 1 W`'
      : neededW <= Math.min(strongest.ratingW, cooledW)
        ? ''
        : `. Connect an external load to port 4${neededW <= cooledW ? `. Or, if the board lies on a heat sink, write \`termination: { part: ${cooled.partNumber}, power: ${COOLED_RATING_W} W }\`` : ''}`;
  return [{ field: 'termination', cause: 'board', message: `${demand}, and ${cause}${remedy}` }];
}
