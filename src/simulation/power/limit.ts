/** Each thing that limits the power into port 1, and its name. */

import { refsOf } from '../../parts/resistors/choice.js';
import { decimal, formatLength } from '../../support/format.js';
import type { Span } from '../models/closed-form.js';

export type PowerLimit = { readonly maxW: number } & (
  | { readonly kind: 'trace heat'; readonly line: Span['name']; readonly widthMm: number }
  | { readonly kind: 'arcing'; readonly place: 'coupler' | 'feeds'; readonly gapMm: number }
  | { readonly kind: 'capacitor voltage'; readonly volts: number }
  | { readonly kind: 'capacitor heat' }
  | { readonly kind: 'load rating'; readonly count: number; readonly ratingW: number }
  | { readonly kind: 'load vias'; readonly count: number }
);

export function describePowerLimit(limit: PowerLimit): string {
  switch (limit.kind) {
    case 'trace heat':
      return `heat in the ${formatLength(limit.widthMm)} ${limit.line}`;
    case 'arcing':
      return `arcing across ${formatLength(limit.gapMm)}`;
    case 'capacitor voltage':
      return `the capacitors' ${decimal(limit.volts)} V rating`;
    case 'capacitor heat':
      return 'heat in the capacitors';
    case 'load rating':
      return `the ${decimal(limit.ratingW, 3)} W rating of ${refsOf(limit.count)}`;
    case 'load vias':
      return `heat in the vias of ${refsOf(limit.count)}`;
  }
}

/** The least of each limit that was worked out at several places or frequencies, in rising order. */
export function leastOfEach(all: readonly PowerLimit[]): PowerLimit[] {
  const least = new Map<string, PowerLimit>();
  for (const limit of all) {
    const key = limit.kind === 'arcing' ? limit.kind : JSON.stringify({ ...limit, maxW: 0 });
    if (limit.maxW < (least.get(key)?.maxW ?? Infinity)) least.set(key, limit);
  }
  return [...least.values()].sort((a, b) => a.maxW - b.maxW);
}
