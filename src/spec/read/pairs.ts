import { type QuantityKind, readQuantity } from './quantity.js';

const PAIRS = {
  range: {
    kind: 'frequency',
    between: /(?<!\de|^)\s*(?:[-‐‑‒–—−~〜～…]|\.\.+|\bto\b)\s*/i,
    wants: 'a start and a stop',
    example: '902-928 MHz',
  },
  size: { kind: 'length', between: /[x×*]|\bby\b/i, wants: 'a width and a height', example: '12x18mm' },
} as const;

type PairReading = { readonly pair: readonly [number, number] } | { readonly problem: string };

const PLUS_OR_MINUS = /(?<=\S)\s*(?:±|\+\/?[-−])\s*/;

export const isRange = (typed: unknown): boolean =>
  typeof typed === 'string' && (PLUS_OR_MINUS.test(typed) || split(typed, 'range').length === 2);

const split = (typed: string, form: keyof typeof PAIRS) =>
  typed
    .trim()
    .split(PAIRS[form].between)
    .map((side) => side.trim());

/** Two values, of which the first may leave its unit to the second: `902 to 928 MHz`, `915 ± 13 MHz`, `12x18mm`. */
export function readPair(typed: string, form: keyof typeof PAIRS): PairReading {
  const { kind, wants, example } = PAIRS[form];
  const isCentred = form === 'range' && PLUS_OR_MINUS.test(typed);
  const sides = isCentred ? typed.trim().split(PLUS_OR_MINUS) : split(typed, form);
  if (sides.length !== 2) return { problem: `needs ${wants}; write it like ${example}` };
  if (!isCentred) return readSides(sides, kind);
  const isShare = sides[1].endsWith('%');
  const reading = readSides(sides, kind, isShare ? 'percent' : kind);
  if ('problem' in reading) return reading;
  const [centre, spread] = reading.pair;
  const half = isShare ? (centre * spread) / 100 : spread;
  return { pair: [centre - half, centre + half] };
}

export function readSides(sides: readonly string[], firstKind: QuantityKind, secondKind = firstKind): PairReading {
  const isBare = firstKind === secondKind && /^[\p{N}\s.,/+-]+(e[+-]?\d+)?$/iu.test(sides[0]);
  const unit = isBare ? (/[^\p{N}]*$/u.exec(sides[1])?.[0] ?? '') : '';
  const [first, second] = [readQuantity(sides[0] + unit, firstKind), readQuantity(sides[1], secondKind)];
  if ('problem' in second) return second;
  return 'problem' in first ? first : { pair: [first.value, second.value] };
}
