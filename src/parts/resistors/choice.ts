import { limitsOf, type Spec } from '../../spec/spec.js';
import { powerRatio } from '../../synthesis/synthesise.js';
import { chooseResistor, type ResistorPart } from './catalogue.js';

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

export const resistorOf = (spec: Spec): ResistorPart => chooseResistor(spec, loadWattsOf(spec));
