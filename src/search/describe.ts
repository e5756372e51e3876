import { loadOf } from '../couplers/loads/index.js';
import { decimal } from '../format.js';
import { ARM_NAMES, type ArmChoice, isConventional, type Spec } from '../spec/spec.js';

function armEntry(choice: ArmChoice): string {
  if (choice.by === 'angle') return `angle: ${decimal(choice.angleDeg)}`;
  return choice.by === 'width' ? `width: ${decimal(choice.widthMm)} mm` : `impedance: ${decimal(choice.impedanceOhm)}`;
}

/** A design's `arms` and `loading`, as lines to put in a spec. */
export const specLines = (spec: Spec): string[] => [
  ...(isConventional(spec)
    ? []
    : [`arms: { ${ARM_NAMES.map((arm) => `${arm}: { ${armEntry(spec.arms[arm])} }`).join(', ')} }`]),
  `loading: { ${loadOf(spec).words.specKeys().filter(Boolean).join(', ')} }`,
];

export const describeChoice = (spec: Spec): string => `It is as if the spec said ${specLines(spec).join(' and ')}.`;
