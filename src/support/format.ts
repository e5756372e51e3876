import { round } from './math/scalar.js';

/** A plain decimal for a file: no exponent, no trailing zeros, and never NaN. */
export function decimal(value: number, places = 6): string {
  const text = fixed(value, places);
  return places > 0 ? text.replace(/\.?0+$/, '') : text;
}

/** Exactly `places` decimals. Every number that reaches a file passes through here or through `toJson`. */
export function fixed(value: number, places: number): string {
  const text = finite(value).toFixed(places);
  return value < 0 && Number(text) === 0 ? text.slice(1) : text;
}

export const signed = (value: number, places: number): string =>
  (round(value, places) > 0 ? '+' : '') + fixed(value, places);

export const significant = (value: number, digits: number): string => String(Number(finite(value).toPrecision(digits)));

export const formatFrequency = (hz: number): string =>
  hz >= 1e9 ? `${decimal(hz / 1e9, 4)} GHz` : `${decimal(hz / 1e6, 2)} MHz`;

/** Such as "902 to 928 MHz", with enough places to tell its width to two figures. With `from`, "from …" or "at …". */
export function formatBand({ startHz, stopHz }: { startHz: number; stopHz: number }, lead?: 'from'): string {
  if (startHz === stopHz) return `${lead ? 'at ' : ''}${formatFrequency(startHz)}`;
  const places = Math.min(4, Math.max(0, 1 - Math.floor(Math.log10((stopHz - startHz) / 1e6))));
  // An edge that was stated, such as 2483.5 MHz, is given as it was.
  const show = (hz: number) => (hz % 5e4 === 0 ? decimal(hz / 1e6, 2) : fixed(hz / 1e6, places));
  return `${lead ? 'from ' : ''}${show(startHz)} to ${show(stopHz)} MHz`;
}

export const formatLength = (mm: number): string => `${decimal(mm, 3)} mm`;

export const formatArea = (mm2: number): string => `${fixed(mm2, mm2 < 10 ? 1 : 0)} mm²`;

/** In whole percent, rounded down, so that it never seems to meet a limit that it misses. */
export const formatYield = (percent: number): string => `${fixed(Math.floor(percent + 1e-9), 0)} %`;

/** Indented JSON. JSON.stringify alone would turn NaN into null without a word. */
export const toJson = (value: unknown): string =>
  `${JSON.stringify(value, (_, item) => (typeof item === 'number' ? finite(item) : item), 2)}\n`;

export const joinLines = (lines: readonly string[]): string => `${lines.join('\n')}\n`;

function finite(value: number): number {
  if (!Number.isFinite(value)) throw new RangeError(`a computed value is ${value}`);
  return value;
}

export const formatSize = (sidesMm: readonly number[]): string =>
  `${sidesMm.map((mm) => decimal(mm, 1)).join(' × ')} mm`;
