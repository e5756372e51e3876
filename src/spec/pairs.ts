import { readQuantity } from './quantity.js';

const PAIRS = {
  range: {
    kind: 'frequency',
    between: /(?<!\de|^)\s*(?:[-‐‑‒–—−~…]|\.\.+|\bto\b)\s*/i,
    wants: 'a start and a stop',
    example: '902-928 MHz',
  },
  size: { kind: 'length', between: /[x×*]|\bby\b/i, wants: 'a width and a height', example: '12x18mm' },
} as const;

export const isRange = (typed: unknown): boolean => typeof typed === 'string' && split(typed, 'range').length === 2;

const split = (typed: string, form: keyof typeof PAIRS) =>
  typed
    .trim()
    .split(PAIRS[form].between)
    .map((side) => side.trim());

/** Two values, of which the first may leave its unit to the second: `902 to 928 MHz`, `12x18mm`. */
export function readPair(
  typed: string,
  form: keyof typeof PAIRS,
): { readonly pair: readonly [number, number] } | { readonly problem: string } {
  const { kind, wants, example } = PAIRS[form];
  const sides = split(typed, form);
  if (sides.length !== 2) return { problem: `needs ${wants}; write it like ${example}` };
  const unit = /\d$/.test(sides[0]) ? sides[1].replace(/^[\d.,\s]+(e[+-]?\d+)?/i, '') : '';
  const [second, first] = [sides[1], sides[0] + unit].map((side) => readQuantity(side, kind));
  if ('problem' in second) return second;
  return 'problem' in first ? first : { pair: [first.value, second.value] };
}
