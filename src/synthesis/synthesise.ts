import { ARM_NAMES, type ArmName, isConventional, type PerArm, perArm, type Spec } from '../spec/spec.js';
import { microstrip, widthFor } from '../substrate/lines/microstrip.js';
import { DesignError, type Problem } from '../support/errors.js';
import { fixed, formatLength } from '../support/format.js';
import { toDegrees, toRadians } from '../support/math/scalar.js';

export interface IdealArm {
  readonly impedanceOhm: number;
  readonly angleDeg: number;
}

/** The paper's circuit: four lossless lines, and a perfect capacitor at each corner. */
export interface IdealCircuit extends PerArm<IdealArm> {
  readonly frequencyHz: number;
  readonly impedanceOhm: number;
  readonly capacitancePf: number;
  /** With two sections: the arm between them, and the capacitor at each of its ends. */
  readonly middle?: IdealArm & { readonly capacitancePf: number };
}

/** Through power over coupled power. "3 dB" stands for 3.0103 dB, the equal split. */
export const powerRatio = (couplingDb: number): number => Math.max(1, 10 ** (couplingDb / 10) - 1);

/** S21 over S31, in dB, that the spec asks for. */
export const targetSplitDb = (spec: Pick<Spec, 'couplingDb'>): number => 10 * Math.log10(powerRatio(spec.couplingDb));

/** The impedances of the conventional hybrid's arms, which the shortened arms stand in for. */
export function quarterWaveImpedances({ impedanceOhm: z0, couplingDb, sections }: Spec): PerArm<number> {
  const k = powerRatio(couplingDb);
  if (sections === 2) return { series: z0 * Math.SQRT1_2, shunt: z0 * (Math.sqrt(k) + Math.sqrt(1 + k)) };
  return { series: z0 * Math.sqrt(k / (1 + k)), shunt: z0 * Math.sqrt(k) };
}

/** Z, θ and C by Nedelchev and Iliev, ICEST 2009. */
export function synthesise(spec: Spec): IdealCircuit {
  const { frequencyHz, impedanceOhm } = spec;
  const zq = quarterWaveImpedances(spec);
  if (spec.sections === 2) return synthesiseTwo(spec, zq);
  if (isConventional(spec)) {
    return {
      frequencyHz,
      impedanceOhm,
      ...perArm((arm) => ({ impedanceOhm: zq[arm], angleDeg: 90 })),
      capacitancePf: 0,
    };
  }
  const z = perArm((arm) => armImpedance(spec, arm, zq[arm]));
  const problems = ARM_NAMES.filter((arm) => !(z[arm] > zq[arm])).map((arm) => explainLowImpedance(spec, arm, zq[arm]));
  if (problems.length > 0) throw new DesignError(problems);

  const theta = perArm((arm) => Math.asin(zq[arm] / z[arm])); // eq. 5
  const susceptance = Math.cos(theta.series) / zq.series + Math.cos(theta.shunt) / zq.shunt; // eq. 4, for two arms
  return {
    frequencyHz,
    impedanceOhm,
    ...perArm((arm) => ({ impedanceOhm: z[arm], angleDeg: toDegrees(theta[arm]) })),
    capacitancePf: (1e12 * susceptance) / (2 * Math.PI * frequencyHz),
  };
}

/**
 * Two sections, each arm a loaded line for that of the maximally flat prototype. The outer arms' impedance is near the
 * highest that can be etched, so they are let off with less where they must be; tuning for a band moves every value anyway.
 */
function synthesiseTwo(spec: Spec, prototype: PerArm<number>): IdealCircuit {
  const { frequencyHz, impedanceOhm: z0 } = spec;
  const highest = microstrip(spec.fab.minTraceMm * 1.01, spec.substrate, frequencyHz).impedanceOhm;
  const plain = isConventional(spec);
  const z = perArm((arm) => (plain ? Math.min(prototype[arm], highest) : armImpedance(spec, arm, prototype[arm])));
  const zq = perArm((arm) => Math.min(prototype[arm], z[arm] * (plain ? 1 : LONGEST_SINE)));
  const theta = perArm((arm) => Math.asin(zq[arm] / z[arm]));
  // The match condition, in admittances over the ports': middle = 2·outer·series² / (1 + outer²).
  const middleZq = (z0 * (1 + (z0 / zq.shunt) ** 2)) / (2 * (z0 / zq.shunt) * (z0 / zq.series) ** 2);
  // A straight middle arm is as long as the outer ones. Between folded ones it is as thin as the series arms, and short.
  const middleTheta =
    spec.fold && !plain ? Math.min(theta.shunt, Math.asin(Math.min(1, middleZq / z.series))) : theta.shunt;
  const toPf = (siemens: number) => (plain ? 0 : (1e12 * siemens) / (2 * Math.PI * frequencyHz));
  const series = Math.cos(theta.series) / zq.series;
  return {
    frequencyHz,
    impedanceOhm: z0,
    ...perArm((arm) => ({ impedanceOhm: z[arm], angleDeg: toDegrees(theta[arm]) })),
    capacitancePf: toPf(series + Math.cos(theta.shunt) / zq.shunt),
    middle: {
      impedanceOhm: middleZq / Math.sin(middleTheta),
      angleDeg: toDegrees(middleTheta),
      capacitancePf: toPf(2 * series + Math.cos(middleTheta) / middleZq),
    },
  };
}

/** A loaded arm of two sections starts no longer than 64°. */
const LONGEST_SINE = 0.9;

function armImpedance(spec: Spec, arm: ArmName, zq: number): number {
  const choice = spec.arms[arm];
  if (choice.by === 'impedance') return choice.impedanceOhm;
  if (choice.by === 'angle') return zq / Math.sin(toRadians(choice.angleDeg)); // eq. 6
  return microstrip(choice.widthMm, spec.substrate, spec.frequencyHz).impedanceOhm;
}

function explainLowImpedance(spec: Spec, arm: ArmName, zq: number): Problem {
  const { by } = spec.arms[arm];
  const message = `a shortened ${arm} arm needs an impedance above the quarter-wave arm's ${fixed(zq, 2)} ohm`;
  const inOwnTerms = {
    impedance: '',
    angle: ', so an angle under 90 deg',
    width: `, so a width under ${formatLength(widthFor(zq, spec.substrate, spec.frequencyHz))}`,
  }[by];
  return { field: `arms.${arm}.${by}`, message: message + inOwnTerms };
}
