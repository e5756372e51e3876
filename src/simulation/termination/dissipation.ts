/** How much of the input reaches the load on port 4, and how much the load can take. */

import { drawTermination } from '../../geometry/termination-copper.js';
import { COOLED_RATING_W, listedResistor, listedResistors, RESISTOR_SIZES } from '../../parts/resistors/catalogue.js';
import { amplitudeAfter, loadWattsOf, refsOf, resistorOf } from '../../parts/resistors/choice.js';
import { checkLid } from '../../spec/presets/packages.js';
import { limitsOf, RESISTOR_COUNTS, type Spec } from '../../spec/spec.js';
import type { Problem } from '../../support/errors.js';
import { decimal, significant } from '../../support/format.js';
import { magnitude } from '../../support/math/complex.js';
import { leastBy, linearSpace } from '../../support/math/scalar.js';
import { type Model, toMatrix } from '../../synthesis/response.js';
import { RISE_K, viaConductance } from '../power/heat.js';
import type { PowerLimit } from '../power/limit.js';
import { worstCase } from '../power/mismatch.js';

/** The ends and the middle of the band. */
export function ratedFrequencies(spec: Spec): number[] {
  const { startHz, stopHz } = spec.band ?? spec.tolerance;
  return linearSpace(startHz, stopHz, 3);
}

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

/** Limits on the power into port 1, when this share of it reaches the load. */
export function resistorLimits(spec: Spec, share: number): PowerLimit[] {
  if (!spec.termination) return [];
  const { count, ratingW } = resistorOf(spec);
  return [
    { kind: 'load rating', count, ratingW: count * ratingW, maxW: (count * ratingW) / share },
    { kind: 'load vias', count, maxW: viaWattsOf(spec) / share },
  ];
}

/** The spec with each count of resistors that it allows, the fewest first. */
function countsOf(spec: Spec): Spec[] {
  const { termination = {} } = spec;
  const { partNumber, resistanceOhm: ohm } = termination;
  const byValue = ohm && leastBy(RESISTOR_COUNTS, (count) => Math.abs(Math.log(ohm / count / spec.impedanceOhm)));
  const stated = termination.count ?? (partNumber === undefined ? byValue : 1);
  return (stated ? [stated] : RESISTOR_COUNTS).map((count) => ({ ...spec, termination: { ...termination, count } }));
}

/** Those that take the watts and clear any lid. A stated match was made for the first. */
export const strongEnoughLoads = (spec: Spec): Spec[] =>
  countsOf(spec)
    .filter((option) => faultsOf(option).length === 0)
    .slice(0, spec.termination?.stubMm === undefined ? undefined : 1);

/** A load that cannot be made, whatever the coupler. */
export function checkResistor(spec: Spec): Problem[] {
  const faults = spec.termination ? countsOf(spec).map(faultsOf) : [];
  // The most resistors are the strongest and the lowest.
  return faults.some(({ length }) => length === 0) ? [] : (faults.at(-1) ?? []);
}

function faultsOf(spec: Spec): Problem[] {
  const { size, count } = resistorOf(spec);
  return [...checkWatts(spec), ...checkLid(spec, `${refsOf(count)} (${size})`, RESISTOR_SIZES[size].heightMm)];
}

function checkWatts(spec: Spec): Problem[] {
  const { partNumber, powerW = 0, package: size } = spec.termination ?? {};
  const [{ ratingW, count }, reachingW, viaW] = [resistorOf(spec), loadWattsOf(spec), viaWattsOf(spec)];
  const neededW = partNumber ? reachingW : Math.max(reachingW, powerW);
  const isShort = (ofW: number, wantedW: number) => ofW < wantedW * (1 - 1e-9);
  if (!isShort(count * ratingW, neededW) && !isShort(viaW, reachingW)) return [];
  const strongest = leastBy(listedResistors(spec.impedanceOhm), (part) => -part.ratingW);
  const cooled = { partNumber: strongest.partNumber, powerW: COOLED_RATING_W };
  const cooledW = Math.min(COOLED_RATING_W, viaWattsOf({ ...spec, termination: cooled }));
  const [need, rating] = [significant(neededW, 3), `${count > 1 ? `${count} × ` : ''}${decimal(ratingW, 3)} W`];
  const demand = neededW > reachingW ? `a rating of ${need} W is asked for` : `port 4 must take up to ${need} W`;
  const cause = !isShort(count * ratingW, neededW)
    ? `the vias under the load carry only ${significant(viaW, 2)} W through this board`
    : partNumber
      ? `${partNumber} is ${powerW || listedResistor(partNumber) ? 'rated' : 'taken to be rated'} ${rating}`
      : `the strongest load of listed ${size ? `${size} ` : ''}resistors takes ${rating}`;
  const remedy =
    partNumber && !powerW
      ? '. If your part takes more, add its rating under `termination`, such as `power: 1 W`'
      : neededW <= Math.max(...RESISTOR_COUNTS) * strongest.ratingW
        ? ''
        : `. Connect an external load to port 4${neededW <= cooledW ? `. Or, if the board lies on a heat sink, write \`termination: { part: ${cooled.partNumber}, power: ${COOLED_RATING_W} W }\`` : ''}`;
  return [{ field: 'termination', cause: 'board', message: `${demand}, and ${cause}${remedy}` }];
}
