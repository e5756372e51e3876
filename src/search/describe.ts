import { loadOf } from '../couplers/loads/index.js';
import type { Values } from '../couplers/values.js';
import { armKeys, pinKeys } from '../spec/keys.js';
import { ARM_NAMES, isConventional, type Spec } from '../spec/spec.js';

export const flow = (entries: readonly (string | false)[]) => `{ ${entries.filter(Boolean).join(', ')} }`;
export const entriesOf = (keys: object) => Object.entries(keys).map(([key, value]) => `${key}: ${value}`);

/** A design's structure as lines to put in a spec; with its arms' widths unless they are left open, and with any `pins`. */
export function specLines(spec: Spec, { widths = true, pins }: { widths?: boolean; pins?: Values } = {}): string[] {
  const arms = [
    ...(widths && !isConventional(spec)
      ? ARM_NAMES.map((arm) => `${arm}: ${flow(entriesOf(armKeys(spec.arms[arm])))}`)
      : []),
    ...(spec.fold === undefined ? [] : [`fold: ${spec.fold}`]),
  ];
  return [
    ...(spec.sections ? [`sections: ${spec.sections}`] : []),
    ...(arms.length > 0 ? [`arms: ${flow(arms)}`] : []),
    `loading: ${flow(loadOf(spec).words.specKeys())}`,
    ...(pins ? [`fixed: ${flow(entriesOf(pinKeys(pins)))}`] : []),
  ];
}

export const describeChoice = (spec: Spec): string => `It is as if the spec said ${specLines(spec).join(' and ')}.`;
