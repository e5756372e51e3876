/** Which resistors load port 4, and the watts that they are chosen for. */

import type { TerminationChoice } from '../../spec/spec.js';
import { assemblyOf, limitsOf, RESISTOR_COUNTS, type Spec } from '../../spec/spec.js';
import { decimal } from '../../support/format.js';
import { leastBy } from '../../support/math/scalar.js';
import { powerRatio } from '../../synthesis/synthesise.js';
import { listedResistor, listedResistors, RESISTOR_SIZES, type ResistorPart } from './catalogue.js';
import { readPartNumber } from './part-number.js';

export const amplitudeAfter = (lossDb: number): number => 10 ** (-lossDb / 20);

export const reflectionOf = (vswr = 1): number => (vswr - 1) / (vswr + 1);

/** For choosing a resistor before there is a design: the most that a lossless coupler within the spec's limits can give it. */
function terminationShareBound(spec: Spec): number {
  const [{ isolationDb, returnLossDb, imbalanceDb }, size] = [limitsOf(spec), reflectionOf(spec.mismatch)];
  const split = Math.max(1, powerRatio(spec.couplingDb) * amplitudeAfter(2 * imbalanceDb));
  const leak = amplitudeAfter(isolationDb);
  const reflected = (2 * Math.sqrt(split) * size) / (1 + split);
  return Math.min(1, leak + reflected / Math.max(1e-9, 1 - size * (leak + amplitudeAfter(returnLossDb)))) ** 2;
}

/** The watts that the resistor is chosen for. With no `power`, the smallest is taken, and it counts in the power rating. */
export const loadWattsOf = (spec: Spec): number => (spec.powerW ?? 0) * terminationShareBound(spec);

/** The load: so many equal resistors, side by side and in parallel. */
export interface ResistorBank extends ResistorPart {
  readonly count: number;
}

/** A value that is neither stated nor in the part's number is taken to be the one that is needed. */
export const isValueAssumed = ({ partNumber, resistanceOhm }: TerminationChoice): boolean =>
  partNumber !== undefined && (resistanceOhm ?? readPartNumber(partNumber).ohm) === undefined;

/** The part that the spec names; or else the first that takes the watts, or the strongest if none does. */
export function resistorOf(spec: Spec): ResistorBank {
  const { termination = {} } = spec;
  const { partNumber, powerW, package: stated, count = 1, resistanceOhm } = termination;
  const wantedOhm = resistanceOhm ?? count * spec.impedanceOhm;
  const suited = listedResistors(wantedOhm).filter(({ size }) =>
    stated ? size === stated : size !== '0402' || assemblyOf(spec) !== 'hand',
  );
  const chosen =
    suited.find(({ ratingW }) => count * ratingW >= Math.max(powerW ?? 0, loadWattsOf(spec)) * (1 - 1e-9)) ??
    leastBy(suited, ({ ratingW }) => -ratingW);
  if (partNumber === undefined) return { ...chosen, count };
  const [known, read] = [listedResistor(partNumber), readPartNumber(partNumber)];
  if (known) return { ...known, count, ohm: resistanceOhm ?? known.ohm, ratingW: powerW ?? known.ratingW };
  const size = stated ?? read.size ?? chosen.size;
  return {
    ...{ count, size, partNumber, maker: '', ohm: resistanceOhm ?? read.ohm ?? wantedOhm },
    ...{ ratingW: powerW ?? RESISTOR_SIZES[size].usualW, tolerancePercent: read.tolerancePercent ?? 1 },
    description: `as named in the spec${isValueAssumed(termination) ? '; value assumed' : ''}`,
  };
}

/** Such as "R1", "R1 and R2" or "R1 to R4". */
export const refsOf = (count = 1): string => (count === 1 ? 'R1' : `R1 ${count === 2 ? 'and' : 'to'} R${count}`);

/** A sentence on a load that is over 5 % from the ports' impedance, with what would do; otherwise nothing. */
export function describeWrongValue(spec: Spec): string {
  const [{ ohm, count }, z0] = [resistorOf(spec), spec.impedanceOhm];
  const suits = (parts: number) => Math.abs(ohm / parts / z0 - 1) <= 0.05;
  if (suits(count)) return '';
  const better = RESISTOR_COUNTS.find(suits);
  const remedy = better ? `add \`count: ${better}\` under \`termination\`` : `choose ${decimal(count * z0, 1)} ohm`;
  return `It is ${count > 1 ? `${count} × ` : ''}${decimal(ohm, 2)} ohm, and the ports are ${decimal(z0, 1)} ohm: ${remedy}.`;
}
