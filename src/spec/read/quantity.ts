import { significant } from '../../support/format.js';
import { quote } from './nearest.js';

interface Unit {
  readonly example: string;
  /** The unit that values are returned in. */
  readonly base: string;
  /** Lower-case spellings and their size in the base unit. The empty spelling allows a bare number. */
  readonly factors: Readonly<Record<string, number>>;
}

const spelled = (factor: number, names: string): Record<string, number> =>
  Object.fromEntries(names.split('|').map((name) => [name, factor]));

const LENGTHS = {
  mm: 1,
  cm: 10,
  m: 1000,
  nm: 1e-6,
  ...spelled(1e-3, 'um|micron|microns'),
  ...spelled(0.0254, 'mil|mils|thou'),
  ...spelled(25.4, "in|in.|inch|inches|\"|”|''|′′"),
};

const UNITS = {
  frequency: {
    example: '2.45 GHz',
    base: 'Hz',
    factors: { hz: 1, ...spelled(1e3, 'khz|k'), ...spelled(1e6, 'mhz|m'), ...spelled(1e9, 'ghz|g') },
  },
  length: { example: '0.5 mm', base: 'mm', factors: LENGTHS },
  foil: { example: '35 um', base: 'mm', factors: { ...LENGTHS, ...spelled(0.035, 'oz|oz.|ounce|ounces|oz/ft2') } },
  capacitance: {
    example: '1.5 pF',
    base: 'pF',
    factors: { pf: 1, p: 1, ff: 1e-3, nf: 1e3, n: 1e3, uf: 1e6, f: 1e12 },
  },
  inductance: { example: '0.35 nH', base: 'nH', factors: { nh: 1, n: 1, ph: 1e-3, uh: 1e3, h: 1e9 } },
  resistance: {
    example: '50 ohm',
    base: 'ohm',
    factors: { ...spelled(1, '|ohm|ohms|ω|r'), ...spelled(1e-3, 'mohm|mohms|mω') },
  },
  angle: { example: '45 deg', base: 'deg', factors: { ...spelled(1, '|deg|degree|degrees|°|o'), rad: 180 / Math.PI } },
  power: {
    example: '10 W',
    base: 'W',
    factors: { ...spelled(1, 'w|watt|watts'), mw: 1e-3, kw: 1e3, dbm: 1e-3, dbw: 1 },
  },
  voltage: { example: '50 V', base: 'V', factors: { ...spelled(1, '|v|vdc'), kv: 1e3 } },
  thermalConductivity: {
    example: '0.69 W/mK',
    base: 'W/mK',
    factors: spelled(1, '|w/mk|w/m/k|w/(m·k)|w/m·k|w/(m k)|w/m k|w/m-k|w/m.k|w/(m*k)|w/m/°k|w/m°c'),
  },
  decibels: { example: '3 dB', base: 'dB', factors: spelled(1, '|db') },
  percent: { example: '5 %', base: '%', factors: spelled(1, '|%') },
  number: { example: '3.66', base: '', factors: { '': 1 } },
} as const satisfies Record<string, Unit>;

export type QuantityKind = keyof typeof UNITS;
export type Reading = { readonly value: number } | { readonly problem: string };

export const exampleOf = (kind: QuantityKind): string => UNITS[kind].example;
export const baseUnitOf = (kind: QuantityKind): string => UNITS[kind].base;

/** Only of the units that are sold in fractions: `868/915 MHz`, `6/8 mil` and `2/2 oz` are each two values. */
const FRACTION = /^(?:(\d+)[ -]+)?(\d+) ?[/⁄] ?(2|3|4|8|16|32|64)[ -]*(?=oz|ounce|in|w|["”'′])/;

/**
 * Reads a number and its unit as engineers type them, into the kind's base unit. A level in dB may have either sign.
 * The field's `range` picks the unit to suggest for a bare number.
 */
export function readQuantity(typed: string, kind: QuantityKind, range?: readonly [number, number]): Reading {
  const { example, factors }: Unit = UNITS[kind];
  const text = typed
    .replace(/(?<=\d)(?=[¼-¾⅐-⅞])/, ' ')
    .normalize('NFKC')
    .trim()
    .toLowerCase()
    .replace(/μ/g, 'u')
    .replace(/[‐‑‒–—−]/g, '-')
    .replace(/^(±|\+\/?-)\s*/, '')
    .replace(/(\d)[ '’_](?=\d{3}(?!\d))/g, '$1')
    .replace(/^(\d+)([pnr])(\d+)[fh]?$/, '$1.$3 $2')
    .replace(/^(\d+)([kmg])(\d+) ?(?:hz)?$/, '$1.$3 $2hz')
    .replace(FRACTION, (all, whole = 0, above, below) =>
      Number(above) < Number(below) ? `${Number(whole) + above / below} ` : all,
    );
  const match = /^([+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?)\s*([^\d\s.,].*)?$/.exec(text);
  if (!match || /^[/⁄]/.test(match[2] ?? ''))
    return { problem: `cannot read ${quote(typed)}; write it like ${example}` };
  const [, digits, unit = ''] = match;
  if (!Object.hasOwn(factors, unit)) {
    const names = Object.keys(factors).filter(Boolean);
    const known = names.filter((name, index) => factors[name] !== factors[names[index - 1]]).join(', ');
    if (unit === '') return { problem: `${digits} needs a unit; write it like ${suggestUnit(digits, kind, range)}` };
    const remedy = known ? `use one of ${known}` : `write a plain number like ${example}`;
    return { problem: `${quote(unit)} is not a unit for this value; ${remedy}` };
  }
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(digits)) {
    const [whole, fraction] = [digits.replace(',', ''), digits.replace(',', '.')];
    return { problem: `${quote(typed)} could mean ${whole} or ${fraction}; write the one you mean` };
  }
  const number = Number(digits.replace(',', '.'));
  const linear = /^db[mw]$/.test(unit) ? 10 ** (number / 10) : kind === 'decibels' ? Math.abs(number) : number;
  // Twelve digits, so that 0.508 mm and 20 mil are the very same number.
  return { value: Number((linear * factors[unit]).toPrecision(12)) };
}

/** What a bare number is likely to have been meant in, the likeliest first. */
const LIKELY_UNITS: Partial<Record<QuantityKind, readonly string[]>> = {
  length: ['mm', 'mil', 'um', 'm'],
  capacitance: ['pF', 'F'],
  inductance: ['nH', 'pH', 'H'],
};

function suggestUnit(
  digits: string,
  kind: QuantityKind,
  [low, high]: readonly number[] = [-Infinity, Infinity],
): string {
  const [value, { base, example, factors }]: [number, Unit] = [Number(digits.replace(',', '.')), UNITS[kind]];
  if (kind === 'frequency') return `${digits} ${value >= 1e6 ? 'Hz' : value >= 100 ? 'MHz' : 'GHz'}`;
  if (kind === 'foil') return '35 um or 1 oz';
  const inBase = (unit: string) => value * factors[unit.toLowerCase()];
  const fitting = (LIKELY_UNITS[kind] ?? [base]).filter((unit) => inBase(unit) >= low && inBase(unit) <= high);
  if (fitting[0] === base) return `${digits} ${base}`;
  const readings = fitting.map((unit) => `${significant(inBase(unit), 6)} ${base}`);
  return readings.join(', or ') || example;
}
