import { gradeOf, offerOf } from '../../../parts/capacitors/part.js';
import { resistorOf } from '../../../parts/resistors/choice.js';
import { plusMinusOf } from '../../../simulation/yield/variation.js';
import type { Built } from '../build/built.js';
import { type Offsets, VALUE_KEYS } from './board-model.js';

export type Key = keyof Offsets;

/**
 * What is known of one offset beforehand: Student's t, whose long tails let a value lie far outside its tolerance
 * if the data call for it. The fewer its degrees of freedom, the likelier that is.
 */
export interface Prior {
  readonly key: Key;
  readonly scale: number;
  readonly freedom: number;
}

/** A tolerance is taken as two deviations. */
export function priorsOf({ spec, parts, hasConnectors, isLoaded, runMm }: Built): Prior[] {
  const { substrate } = spec;
  const prior = (key: Key, plusMinus: number, freedom: number) => ({ key, scale: plusMinus / 2, freedom });
  const pfPerReflection = 1e12 / (Math.PI * spec.frequencyHz * spec.impedanceOhm);
  return [
    // A datasheet's permittivity and ESL depend on how they were measured, so they miss by more than they scatter.
    prior('permittivity', Math.max(0.05, plusMinusOf('permittivity', spec)), 2),
    prior('height', Math.max(0.02, plusMinusOf('height', spec)), 4),
    prior('etchMm', Math.max(0.002, plusMinusOf('etch', spec)), 4),
    prior('lossTangent', Math.max(0.005, 0.5 * substrate.lossTangent), 2),
    ...parts.map(({ valuePf }, site) =>
      prior(VALUE_KEYS[site], Math.max(0.01, gradeOf(spec, valuePf, site).plusMinusPf), 4),
    ),
    ...parts
      .slice(0, 1)
      .map(({ valuePf }) => prior('eslNh', Math.max(0.1, offerOf(spec, valuePf).eslUncertaintyNh), 2)),
    // Lands that were never matched may reflect −18 dB, and matched ones −28 dB.
    ...(hasConnectors ? [prior('launchPf', (runMm > 0 ? 0.12 : 0.04) * pfPerReflection, 3)] : []),
    // A resistor's inductance is only an estimate, and openEMS gives it 0.2 nH more.
    ...(isLoaded
      ? [prior('loadShare', Math.max(0.02, resistorOf(spec).tolerancePercent / 100), 2), prior('loadNh', 0.3, 2)]
      : []),
  ];
}

/** The deviation of the normal prior that pulls on `offset` as hard as this one does. */
export const deviationAt = ({ scale, freedom }: Omit<Prior, 'key'>, offset: number): number =>
  Math.sqrt((freedom * scale ** 2 + offset ** 2) / (freedom + 1));

/** Half the reach that holds 95 % of the prior. Its tails make that wider than its pull suggests. */
export const widthAt = (prior: Omit<Prior, 'key'>, offset: number): number => {
  const { freedom } = prior;
  // Student's two-sided 95 % point, within 3 % from two degrees of freedom up.
  const point = 1.96 + 2.4 / freedom + 4.5 / freedom ** 2;
  return (point / 2) * Math.sqrt((freedom + 1) / freedom) * deviationAt(prior, offset);
};
