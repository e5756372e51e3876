/** What the form shows where the spec is silent. */

import type { Drawing } from '../../../design/design.js';
import { isFolded } from '../../../geometry/coupler/values.js';
import { expectedCentreError } from '../../../simulation/accuracy.js';
import { FINISHES } from '../../../spec/board.js';
import { type ArmName, assemblyOf, limitsOf, type PerArm, perArm, type Spec } from '../../../spec/spec.js';
import { PREFERRED_YIELD_PERCENT } from '../../../spec/yield-demand.js';
import { widthFor } from '../../../substrate/lines/microstrip.js';
import { attempt, DesignError } from '../../../support/errors.js';
import { decimal, formatFrequency, formatLength } from '../../../support/format.js';
import { quarterWaveImpedances, synthesise } from '../../../synthesis/synthesise.js';

export type Way = 'angle' | 'impedance' | 'width';
export type ArmHint = Readonly<Record<Way, { readonly value?: number; readonly range: readonly [number, number] }>>;

export interface Hints {
  /** By the spec's key. */
  readonly values: Readonly<Record<string, string>>;
  readonly finishes: readonly string[];
  readonly arms: PerArm<ArmHint>;
}

/** With a design, what was chosen too. */
export function hintsOf(spec: Spec, design?: Drawing): Hints {
  const { substrate, fab, tolerance } = spec;
  const limits = limitsOf({});
  const ideal = design?.plan.ideal ?? attempt(() => synthesise(spec));
  const armHint = (arm: ArmName): ArmHint => {
    const line = ideal instanceof DesignError ? undefined : ideal[arm];
    const lowest = 1.01 * quarterWaveImpedances(spec)[arm];
    const width = (ohm: number) => widthFor(ohm, substrate, spec.frequencyHz);
    return {
      angle: { value: line?.angleDeg, range: [10, 85] },
      impedance: { value: line?.impedanceOhm, range: [lowest, lowest + 2.5 * spec.impedanceOhm] },
      width: { value: line && width(line.impedanceOhm), range: [fab.minTraceMm, width(lowest)] },
    };
  };
  return {
    values: {
      band: 'such as 902-928 MHz',
      frequency: formatFrequency(spec.frequencyHz),
      coupling: '3 dB',
      impedance: '50 ohm',
      power: 'any',
      'limits.returnLoss': `${decimal(limits.returnLossDb)} dB`,
      'limits.isolation': `${decimal(limits.isolationDb)} dB`,
      'limits.imbalance': `${decimal(limits.imbalanceDb)} dB`,
      'limits.phase': `${decimal(limits.phaseDeg)} deg`,
      'limits.loss': `${decimal(limits.lossDb)} dB`,
      'limits.yield': `${PREFERRED_YIELD_PERCENT} % if it can`,
      'limits.outline': 'any, or 20 x 12 mm',
      'limits.footprint': 'any, or 20 x 15 mm',
      pour: 'none, or 0.5 mm',
      lid: 'none, or 3 mm',
      mismatch: '1',
      assembly: assemblyOf(spec),
      'tolerance.permittivity': `${decimal(tolerance.permittivityPercent, 2)} %`,
      'tolerance.height': `${decimal(tolerance.heightPercent, 2)} %`,
      'tolerance.etch': `${decimal(1000 * tolerance.etchMm, 1)} um`,
      'tolerance.copper': `${decimal(tolerance.copperPercent ?? 0, 2)} %`,
      'tolerance.model': `${decimal(expectedCentreError(design?.spec ?? spec, 'field'))} %`,
      'substrate.permittivity': decimal(substrate.permittivity, 3),
      'substrate.height': `${decimal(substrate.heightMm)} mm`,
      'substrate.copper': `${decimal(1000 * substrate.copperMm)} um`,
      'substrate.lossTangent': decimal(substrate.lossTangent, 5),
      'loading.esl': "the part's own",
      'loading.esr': "the part's own",
      name: spec.name,
      finish: substrate.finish ?? '',
      ...(design && chosenIn(design)),
    },
    finishes: fab.finishes ?? FINISHES,
    arms: perArm(armHint),
  };
}

const chosenIn = ({ spec: { loading, sections = 1, substrate, pourGapMm }, values }: Drawing) => ({
  mask: substrate.mask ?? 'open',
  finish: substrate.finish ?? '',
  ...(pourGapMm && { pour: formatLength(pourGapMm) }),
  sections: String(sections),
  'arms.fold': String(isFolded(values)),
  'loading.type': loading.type,
  ...('package' in loading && { 'loading.package': loading.package }),
  ...('placement' in loading && loading.placement && { 'loading.placement': loading.placement }),
});
