import { quote } from './nearest.js';

/**
 * A name goes into paths, Gerber attributes, KiCad, SPICE and GDSII, so it keeps to characters that are plain in all.
 * Returns what is wrong with it, if anything.
 */
export function checkName(name: string): string | undefined {
  if (/^[A-Za-z0-9]([A-Za-z0-9 ._+-]{0,62}[A-Za-z0-9_+-])?$/.test(name) && !DEVICE.test(name)) return undefined;
  const rule = 'use up to 64 ASCII letters, digits, spaces and . _ + -, starting with a letter or digit';
  return `${quote(name)} cannot name files; ${rule}, such as "${toName(name)}"`;
}

/** The nearest valid name to any text, such as a file's. */
export function toName(text: string): string {
  const name = text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^A-Za-z0-9 ._+-]+/g, '-')
    .replace(/^[^A-Za-z0-9]+/, '')
    .slice(0, 64)
    .replace(/[ .-]+$/, '');
  return name === '' || DEVICE.test(name) ? 'coupler' : name;
}

/** Names that Windows reserves. */
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;
