/** What a spec's text says, as far as that can be told without checking it. */

import { LIMITS } from '../../spec/input-limits.js';
import { readDocument } from '../../spec/read/document.js';
import { isRange, readPair, readSides } from '../../spec/read/pairs.js';
import { readQuantity } from '../../spec/read/quantity.js';
import { isRecord } from '../../spec/schema/fields.js';
import type { FrequencyRange } from '../../spec/spec.js';
import { valueIn } from '../../spec/write/edit.js';
import { decimal } from '../../support/format.js';
import { remember } from '../../support/math/remember.js';

/** Nothing if the text is not YAML. One change asks many times of the same few texts. */
export const dataOf = remember((text: string): unknown => {
  try {
    return text.length > LIMITS.fileBytes ? undefined : (readDocument(text).data ?? {});
  } catch {
    return undefined;
  }
}, 8);

export function typedAt(data: unknown, key: string): unknown {
  // A range given as `frequency` is the band.
  const frequency = valueIn(data, ['frequency']);
  const isBand = isRange(frequency) || isRecord(frequency);
  if (isBand && key === 'frequency') return undefined;
  return valueIn(data, key.split('.')) ?? (isBand && key === 'band' ? frequency : undefined);
}

export function readBand(typed: unknown): FrequencyRange | undefined {
  const sides = isRecord(typed) ? ['start', 'stop'].map((key) => valueIn(typed, [key])) : typed;
  const reading =
    Array.isArray(sides) && sides.length === 2
      ? readSides(sides.map(String), 'frequency')
      : readPair(String(sides), 'range');
  return 'pair' in reading ? { startHz: reading.pair[0], stopHz: reading.pair[1] } : undefined;
}

export function readFrequency(typed: unknown): number | undefined {
  const reading = readQuantity(String(typed), 'frequency');
  return 'value' in reading ? reading.value : undefined;
}

export function centreOf(data: unknown): number | undefined {
  const band = readBand(typedAt(data, 'band'));
  return readFrequency(typedAt(data, 'frequency')) ?? (band && (band.startHz + band.stopHz) / 2);
}

export const megahertz = (hz: number): string => decimal(hz / 1e6, 6);

export const writeBand = ({ startHz, stopHz }: FrequencyRange): string =>
  `${megahertz(startHz)}-${megahertz(stopHz)} MHz`;
